package org.epitome.query.explain.repair;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.epitome.io.term.Terms;
import org.epitome.query.explain.evidence.Evidence;
import org.epitome.query.explain.evidence.Lexicon;
import org.epitome.query.explain.outline.Clause;
import org.epitome.query.explain.outline.Conjunction;
import org.epitome.query.explain.outline.Edit;
import org.epitome.query.explain.outline.QuerySource;
import org.epitome.query.explain.repair.WrittenIri.Likeness;
import org.epitome.query.graph.TermNodes;

/**
 * A clause that may hold the mistake.
 *
 * @param context other clauses, which can match without it
 */
record Suspect(Clause clause, List<Clause> context, Evidence evidence, QuerySource source) {
  /** A slip seldom gives a term that the graph has too, but another namespace often does. */
  private static final double SLIP_TO_KNOWN = 3.5;

  private static final double PREFIX_TO_KNOWN = 1;

  /** One declaration is likelier to be wrong than each of its uses. */
  private static final double ONE_DECLARATION = 0.1;

  Lexicon lexicon() {
    return evidence.lexicon();
  }

  /** The clause with its context. */
  Conjunction whole() {
    return Conjunction.of(Cores.with(context, clause));
  }

  Remedy remedy(Mistake mistake, double cost, Edit... edits) {
    return new Remedy(mistake, clause, List.of(edits), cost);
  }

  Remedy replacing(Mistake mistake, double cost, Node from, Node to) {
    return remedy(mistake, cost, new Edit.Replace(clause.site(), from, to));
  }

  WrittenIri written(Node iri) {
    return WrittenIri.of(iri, source.query().getPrefixMapping().getNsPrefixMap().values());
  }

  /** Puts each term of a vocabulary that is like an IRI in its place, the likeliest first. */
  List<Remedy> renamings(Node iri, Collection<String> vocabulary, boolean isKnown) {
    WrittenIri written = written(iri);
    List<Remedy> remedies = new ArrayList<>();
    for (String term : vocabulary) {
      if (WrittenIri.isIri(term)) {
        written
            .to(WrittenIri.ofTerm(term), lexicon().label(term))
            .ifPresent(likeness -> remedies.addAll(renaming(iri, term, likeness, isKnown)));
      }
    }
    remedies.sort(Comparator.comparingDouble(Remedy::cost));
    return remedies;
  }

  /** A term that the graph lacks is wrong wherever it stands, and its prefix may be. */
  List<Remedy> renaming(Node iri, String term, Likeness likeness, boolean isKnown) {
    Node meant = TermNodes.parse(term);
    Mistake mistake = likeness.mistake();
    if (isKnown) {
      double more = mistake == Mistake.WRONG_PREFIX ? PREFIX_TO_KNOWN : SLIP_TO_KNOWN;
      return meant.equals(iri)
          ? List.of()
          : List.of(replacing(mistake, likeness.cost() + more, iri, meant));
    }
    List<Remedy> remedies = new ArrayList<>();
    redeclaration(iri, meant)
        .ifPresent(edit -> remedies.add(remedy(mistake, likeness.cost() - ONE_DECLARATION, edit)));
    remedies.add(remedy(mistake, likeness.cost(), new Edit.Replace(Edit.EVERYWHERE, iri, meant)));
    return remedies;
  }

  private Optional<Edit> redeclaration(Node iri, Node meant) {
    WrittenIri from = written(iri);
    WrittenIri to = WrittenIri.of(meant.getURI());
    Collection<String> declared = source.query().getPrefixMapping().getNsPrefixMap().values();
    if (!from.name().equals(to.name()) || !declared.contains(from.namespace())) {
      return Optional.empty();
    }
    Set<String> uses =
        source.outline().sites().stream()
            .flatMap(Clause::constants)
            .filter(term -> term.isURI() && term.getURI().startsWith(from.namespace()))
            .map(Terms::format)
            .collect(Collectors.toSet());
    boolean isWorthIt = uses.size() > 1 || !declared.contains(to.namespace());
    return isWorthIt && uses.stream().noneMatch(lexicon()::has)
        ? Optional.of(new Edit.Redeclare(from.namespace(), to.namespace()))
        : Optional.empty();
  }
}
