package org.epitome.query.sparql;

import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.sparql.engine.main.OpExecutorFactory;

/**
 * ARQ 5.6 throws a NullPointerException when it closes a hash join that it has not begun to read,
 * as it does beside an operand that proves empty. This begins each such join at once.
 */
public final class StartedJoins implements OpExecutorFactory {
  @Override
  public OpExecutor create(ExecutionContext context) {
    return new OpExecutor(context) {
      @Override
      protected QueryIterator execute(OpJoin join, QueryIterator input) {
        return started(super.execute(join, input));
      }

      @Override
      protected QueryIterator execute(OpLeftJoin join, QueryIterator input) {
        return started(super.execute(join, input));
      }

      @Override
      protected QueryIterator execute(OpTable table, QueryIterator input) {
        return started(super.execute(table, input));
      }
    };
  }

  private static QueryIterator started(QueryIterator rows) {
    if (!rows.hasNext()) {
      rows.close();
    }
    return rows;
  }
}
