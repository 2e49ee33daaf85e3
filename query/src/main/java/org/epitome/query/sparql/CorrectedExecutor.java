package org.epitome.query.sparql;

import java.util.function.UnaryOperator;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpReduced;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterRepeatApply;
import org.apache.jena.sparql.engine.iterator.QueryIterRoot;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.sparql.engine.main.OpExecutorFactory;

/**
 * Works around two faults of ARQ 5.6.
 *
 * <ul>
 *   <li>It throws a NullPointerException when it closes a hash join that it has not begun to read,
 *       as it does beside an operand that proves empty. Each such join is begun at once.
 *   <li>It streams the rows to the left of a DISTINCT or REDUCED subquery through it, and so drops
 *       their repeats too. The subquery is run for each of those rows.
 * </ul>
 */
public final class CorrectedExecutor implements OpExecutorFactory {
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

      @Override
      protected QueryIterator execute(OpDistinct distinct, QueryIterator input) {
        return rowByRow(input, context, row -> super.execute(distinct, row));
      }

      @Override
      protected QueryIterator execute(OpReduced reduced, QueryIterator input) {
        return rowByRow(input, context, row -> super.execute(reduced, row));
      }
    };
  }

  private static QueryIterator rowByRow(
      QueryIterator input, ExecutionContext context, UnaryOperator<QueryIterator> operator) {
    if (input instanceof QueryIterRoot) {
      return operator.apply(input);
    }
    return new QueryIterRepeatApply(input, context) {
      @Override
      protected QueryIterator nextStage(Binding row) {
        return operator.apply(QueryIterSingleton.create(row, context));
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
