package org.epitome.query.sparql;

import java.io.IOException;
import java.util.List;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.epitome.query.algebra.Operators;
import org.epitome.query.graph.Data;
import org.epitome.query.match.Candidates;

/**
 * Decides whether to spend work that may or may not shorten a query. All work is counted in triples
 * read in memory.
 */
public final class WorkEstimate {
  /** Work that may be in vain must be so many times less than the plain evaluation. */
  private static final int LEAST_ADVANTAGE = 20;

  private WorkEstimate() {}

  public static boolean isWorthTrying(long work, double plainWork, Data data) throws IOException {
    return data.isSmall() || work * LEAST_ADVANTAGE <= plainWork;
  }

  /**
   * The estimate for evaluating a query on the data, which this reads. It goes by the patterns that
   * are matched once. A path may take any time.
   */
  public static double plainWork(Op algebra, Data data, Candidates candidates) throws IOException {
    List<List<Triple>> patterns = Operators.leading(algebra);
    if (patterns.isEmpty() || hasPath(algebra)) {
      return Double.POSITIVE_INFINITY;
    }
    double work = 0;
    for (List<Triple> pattern : patterns) {
      work += candidates.plan(data.graph(), pattern).order().cost();
    }
    return work;
  }

  private static boolean hasPath(Op op) {
    for (Op operand : Operators.operands(op)) {
      if (hasPath(operand)) {
        return true;
      }
    }
    return op instanceof OpPath;
  }
}
