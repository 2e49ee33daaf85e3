package org.epitome.query.qbs;

import java.util.List;
import java.util.Set;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.syntax.Element;
import org.epitome.query.algebra.Paths;
import org.epitome.query.rewrite.PatternRewriter;

/**
 * Drops the branches of unions and of paths' {@code |} whose predicate a merge has left without
 * triples. Each has a twin with the predicate that took them over, so no union ends up empty.
 *
 * <pre>
 * before:  { ?s :bornIn ?o } UNION { ?s :birthPlace ?o }
 * after:   { ?s :bornIn ?o }
 * </pre>
 */
final class BranchDropper extends PatternRewriter {
  private final Set<String> emptied;

  BranchDropper(Set<String> emptied) {
    this.emptied = emptied;
  }

  @Override
  protected Element union(List<Element> branches, Set<Var> before) {
    return super.union(branches.stream().filter(this::canMatch).toList(), before);
  }

  private boolean canMatch(Element branch) {
    return Interchangeable.triplesOf(branch).stream()
        .noneMatch(triple -> emptied.contains(triple.getPredicate().getURI()));
  }

  @Override
  protected List<Element> block(List<TriplePath> patterns, Set<Var> before) {
    return super.block(patterns.stream().map(one -> Paths.map(one, this::path)).toList(), before);
  }

  private Path path(Path path) {
    return Paths.anyOf(
        Paths.alternatives(path).stream()
            .filter(
                branch -> Interchangeable.predicateOf(branch).filter(emptied::contains).isEmpty())
            .map(branch -> Paths.mapOperands(branch, this::path))
            .toList());
  }
}
