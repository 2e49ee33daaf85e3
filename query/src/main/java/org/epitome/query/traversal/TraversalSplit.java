package org.epitome.query.traversal;

import java.util.ArrayList;
import java.util.List;
import org.epitome.query.path.PathExpr;
import org.epitome.query.path.PathExpr.NodeTest;
import org.epitome.query.summary.Exactness;
import org.epitome.query.summary.Quotient;
import org.jspecify.annotations.Nullable;

/**
 * A traversal cut in two: the longest beginning that is exact on blocks, and the rest.
 *
 * @param onBlocks the beginning, and then a test that the rest may lead anywhere
 * @param obstacle why the whole is not exact, or null if it is
 */
record TraversalSplit(
    PathExpr onBlocks, PathExpr onData, int exactParts, @Nullable String obstacle) {
  static TraversalSplit of(Quotient summary, String start, PathExpr path) {
    List<PathExpr> chain = path.chain();
    int exact = 0;
    String obstacle = "the start, " + start + ", is not a schema node";
    if (summary.schemaNode(start) >= 0) {
      obstacle = Exactness.obstacle(summary, path).orElse(null);
      exact = chain.size();
      while (obstacle != null
          && exact > 0
          && !Exactness.holds(summary, PathExpr.sequence(chain.subList(0, exact)))) {
        exact--;
      }
    }
    PathExpr rest = PathExpr.sequence(chain.subList(exact, chain.size()));
    List<PathExpr> onBlocks = new ArrayList<>(chain.subList(0, exact));
    if (obstacle != null) {
      onBlocks.add(new NodeTest(Exactness.relaxed(summary, rest), false));
    }
    return new TraversalSplit(PathExpr.sequence(onBlocks), rest, exact, obstacle);
  }
}
