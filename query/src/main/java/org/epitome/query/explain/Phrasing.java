package org.epitome.query.explain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.vocabulary.RDF;
import org.epitome.io.term.PrefixedNames;
import org.epitome.io.term.Terms;
import org.epitome.query.explain.evidence.Lexicon;
import org.epitome.query.explain.outline.Clause;
import org.epitome.query.explain.outline.Conjunction;
import org.epitome.query.explain.outline.Edit;
import org.epitome.query.explain.outline.Notation;
import org.epitome.query.explain.repair.Mistake;
import org.epitome.query.explain.repair.Remedy;
import org.epitome.query.graph.TermNodes;

/** Words the terms and remedies of one finding, and keeps the labels that it has used. */
final class Phrasing {
  private static final int MOST_LISTED = 4;
  private static final List<String> STANDARD_PREFIXES = List.of("rdf", "rdfs", "xsd", "owl");

  private final Notation notation;
  private final Lexicon lexicon;
  private final Map<String, String> labels = new LinkedHashMap<>();

  Phrasing(Query query, Lexicon lexicon) {
    this.lexicon = lexicon;
    PrefixMapping standard = PrefixMapping.Factory.create();
    STANDARD_PREFIXES.forEach(
        name -> standard.setNsPrefix(name, PrefixedNames.WELL_KNOWN.get(name)));
    notation =
        new Notation(
            PrefixMapping.Factory.create()
                .setNsPrefixes(query.getPrefixMapping())
                .withDefaultMappings(standard));
  }

  /** By the terms as they are written. */
  Map<String, String> labels() {
    return labels;
  }

  /** A term in canonical form, with its label if that says more than its name. */
  String term(String term) {
    return term(TermNodes.parse(term));
  }

  String term(Node term) {
    return notation.of(term) + label(term).map(label -> " (" + label + ")").orElse("");
  }

  private Optional<String> label(Node term) {
    if (!term.isURI() || term.equals(RDF.Nodes.type)) {
      return Optional.empty();
    }
    String name = letters(Terms.localName(Terms.format(term)));
    Optional<String> label =
        lexicon
            .label(Terms.format(term))
            .filter(text -> !name.contains(letters(text)) || letters(text).isEmpty());
    label.ifPresent(text -> labels.put(notation.of(term), text));
    return label;
  }

  private static String letters(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  String clause(Clause clause) {
    clause.constants().forEach(this::label);
    return notation.of(clause);
  }

  /** Such as "a, b and 3 more". */
  static String list(List<String> items) {
    int shown = items.size() > MOST_LISTED + 1 ? MOST_LISTED : items.size() - 1;
    String last =
        shown == items.size() - 1
            ? items.get(shown)
            : String.format(Locale.ROOT, "%,d more", items.size() - shown);
    return shown == 0 ? last : String.join(", ", items.subList(0, shown)) + " and " + last;
  }

  /** The same for terms in canonical form, of which only the first get their labels looked up. */
  String terms(List<String> terms) {
    int shown = terms.size() > MOST_LISTED + 1 ? MOST_LISTED : terms.size();
    return list(
        Stream.concat(terms.stream().limit(shown).map(this::term), terms.stream().skip(shown))
            .toList());
  }

  String remedy(Remedy remedy) {
    return remedy.mistake().phrase() + ": write " + change(remedy);
  }

  private String change(Remedy remedy) {
    Edit first = remedy.edits().get(0);
    if (first instanceof Edit.Redeclare prefix) {
      return "<%s> for the namespace <%s>".formatted(prefix.to(), prefix.from());
    }
    if (first instanceof Edit.Replace replace) {
      return term(replace.to()) + " for " + term(replace.from());
    }
    Clause after = remedy.apply(remedy.clause());
    String text = notation.of(after);
    if (remedy.mistake() == Mistake.REVERSED_PROPERTY && after instanceof Clause.Edge edge) {
      List<TriplePath> steps = Conjunction.steps(edge);
      text = steps.size() == 1 ? notation.of(steps.get(0)) : text;
    }
    List<Node> before = remedy.clause().constants().toList();
    String legend =
        after
            .constants()
            .filter(term -> !before.contains(term))
            .flatMap(term -> label(term).map(label -> notation.of(term) + ": " + label).stream())
            .limit(MOST_LISTED)
            .collect(Collectors.joining(", "));
    return legend.isEmpty() ? text : text + " (" + legend + ")";
  }
}
