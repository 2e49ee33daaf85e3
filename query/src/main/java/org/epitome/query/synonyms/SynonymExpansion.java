package org.epitome.query.synonyms;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.syntax.Element;
import org.epitome.query.algebra.Paths;
import org.epitome.query.rewrite.PatternRewriter;
import org.epitome.query.sparql.Explanation;

/**
 * Lets every predicate match its synonyms too, and drops the branches that become equal.
 *
 * <pre>
 * before:  { ?s :bornIn ?o } UNION { ?s :birthPlace ?o }
 * after:   { ?s :birthPlace|:bornIn|:placeOfBirth ?o }
 * </pre>
 *
 * <p>This changes answers. A pattern keeps each match as often as it had it, and gains one for each
 * triple with a synonym. Only a path under {@code * + ?}, which gives each match once, can end with
 * fewer copies than the branches that it replaces. Variable predicates and negated sets stay as
 * they are.
 */
public final class SynonymExpansion extends PatternRewriter {
  private final Synonyms synonyms;

  private SynonymExpansion(Synonyms synonyms) {
    this.synonyms = synonyms;
  }

  /** Rewrites the query, and tells the user which synonyms it took. */
  public static Query expand(Query query, Synonyms synonyms, Explanation explanation) {
    synonyms
        .groups()
        .forEach(group -> explanation.warn("taken as synonyms: " + Synonyms.text(group)));
    if (synonyms.groups().isEmpty()) {
      explanation.warn("no synonyms found for the query's predicates; see 'epitome similar'");
    }
    return new SynonymExpansion(synonyms).rewrite(query);
  }

  @Override
  protected List<Element> block(List<TriplePath> patterns, Set<Var> before) {
    return super.block(patterns.stream().map(one -> Paths.map(one, this::widen)).toList(), before);
  }

  @Override
  protected Element union(List<Element> branches, Set<Var> before) {
    return unionOf(
        widenAll(branches, branch -> element(branch, before), PatternRewriter::canonical));
  }

  private Path widen(Path path) {
    if (path instanceof P_Link link) {
      return Paths.anyOf(
          synonyms.groupOf(link.getNode().getURI()).stream()
              .map(iri -> new P_Link(NodeFactory.createURI(iri)))
              .toList());
    }
    return path instanceof P_Alt
        ? Paths.anyOf(widenAll(Paths.alternatives(path), this::widen, Path::toString))
        : Paths.mapOperands(path, this::widen);
  }

  /** Of branches that become equal, keeps as many as there were copies of any one of them. */
  private static <T> List<T> widenAll(
      List<T> branches, UnaryOperator<T> widen, Function<T, String> text) {
    Multiset<String> seen = HashMultiset.create();
    Multiset<String> keptTexts = HashMultiset.create();
    List<T> kept = new ArrayList<>();
    for (T branch : branches) {
      T widened = widen.apply(branch);
      String widenedText = text.apply(widened);
      int earlierCopies = seen.add(text.apply(branch), 1);
      if (earlierCopies == keptTexts.count(widenedText)) {
        keptTexts.add(widenedText);
        kept.add(widened);
      }
    }
    return kept;
  }
}
