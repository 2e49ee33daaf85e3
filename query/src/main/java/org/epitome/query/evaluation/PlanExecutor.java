package org.epitome.query.evaluation;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpDisjunction;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpTopN;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.binding.BindingProject;
import org.apache.jena.sparql.engine.iterator.QueryIterGroup;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.iterator.QueryIterProcessBinding;
import org.apache.jena.sparql.engine.iterator.QueryIterRepeatApply;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.engine.iterator.QueryIterSort;
import org.apache.jena.sparql.engine.iterator.QueryIterTopN;
import org.apache.jena.sparql.engine.join.Join;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.sparql.engine.main.OpExecutorFactory;
import org.epitome.query.dataset.NamedGraphs;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan. Rows are fed into an operator as rows, and never written into it as constants as ARQ
 * does, which changes what paths, subqueries and MINUS mean.
 */
public final class PlanExecutor extends OpExecutor {
  /** ARQ asks for an executor for the query, and for each row that an EXISTS is run on. */
  public static final OpExecutorFactory FACTORY =
      context ->
          new OpExecutor(context) {
            @Override
            protected QueryIterator exec(Op plan, QueryIterator oneRow) {
              Binding row = oneRow.next();
              oneRow.close();
              return new PlanExecutor(context, row).on(row, plan);
            }
          };

  /** The row of the enclosing EXISTS, from which every part of its pattern starts. */
  private final Binding constants;

  private PlanExecutor(ExecutionContext context, Binding constants) {
    super(context);
    this.constants = constants;
  }

  @Override
  protected QueryIterator root() {
    return QueryIterSingleton.create(constants, execCxt);
  }

  @Override
  protected QueryIterator execute(OpPath path, QueryIterator input) {
    PathMatcher matcher =
        new PathMatcher(execCxt.getActiveGraph(), path.getTriplePath(), constants);
    return forEach(input, row -> rows(matcher.matches(row)));
  }

  @Override
  protected QueryIterator execute(OpTable table, QueryIterator input) {
    return table.isJoinIdentity()
        ? input
        : started(Join.join(table.getTable().iterator(execCxt), input, execCxt));
  }

  @Override
  protected QueryIterator execute(OpJoin join, QueryIterator input) {
    HeldRows held = new HeldRows(execCxt);
    QueryIterator left = held.all(exec(join.getLeft(), input));
    return started(held.until(Join.join(left, exec(join.getRight(), root()), execCxt)));
  }

  @Override
  protected QueryIterator execute(OpLeftJoin join, QueryIterator input) {
    HeldRows held = new HeldRows(execCxt);
    QueryIterator left = exec(join.getLeft(), input);
    QueryIterator right = held.all(exec(join.getRight(), root()));
    return started(held.until(Join.leftJoin(left, right, join.getExprs(), execCxt)));
  }

  @Override
  protected QueryIterator execute(OpGroup group, QueryIterator input) {
    HeldRows held = new HeldRows(execCxt);
    QueryIterator rows = held.grouped(exec(group.getSubOp(), input), group);
    return held.until(
        new QueryIterGroup(rows, group.getGroupVars(), group.getAggregators(), execCxt));
  }

  @Override
  protected QueryIterator execute(OpConditional optional, QueryIterator input) {
    return forEach(
        exec(optional.getLeft(), input),
        row -> {
          QueryIterator extended = on(row, optional.getRight());
          return extended.hasNext() ? extended : QueryIterSingleton.create(row, execCxt);
        });
  }

  @Override
  protected QueryIterator execute(OpDisjunction union, QueryIterator input) {
    return forEach(input, row -> rows(Iter.flatMap(union.iterator(), branch -> on(row, branch))));
  }

  /** The pattern does not see the graph's name, unless the row has it already. */
  @Override
  protected QueryIterator execute(OpGraph op, QueryIterator input) {
    NamedGraphs graphs = NamedGraphs.of(execCxt);
    List<Triple> required = RequiredTriples.of(op.getSubOp());
    return forEach(
        input,
        row -> {
          Node given = Var.lookup(row, op.getNode());
          if (!given.isVariable()) {
            return in(graphs.graph(given), row, op.getSubOp());
          }
          Iterator<Node> names =
              graphs.names(required.stream().map(one -> Substitute.substitute(one, row)).toList());
          Var variable = Var.alloc(given);
          return forEach(
              rows(Iter.map(names, name -> BindingFactory.binding(variable, name))),
              name ->
                  map(
                      in(graphs.graph(name.get(variable)), row, op.getSubOp()),
                      found -> Algebra.merge(found, name)));
        });
  }

  private QueryIterator in(@Nullable Graph graph, Binding row, Op plan) {
    return graph == null
        ? rows(Iter.nullIterator())
        : new PlanExecutor(ExecutionContext.copyChangeActiveGraph(execCxt, graph), constants)
            .on(row, plan);
  }

  /** The right side is a projection on the variables to compare. */
  @Override
  protected QueryIterator execute(OpMinus minus, QueryIterator input) {
    QueryIterator left = exec(minus.getLeft(), input);
    OpProject right = (OpProject) minus.getRight();
    if (right.getVars().isEmpty() || !left.hasNext()) {
      return left;
    }
    HeldRows held = new HeldRows(execCxt);
    Subtrahend subtrahend = new Subtrahend(on(constants, right.getSubOp()), right.getVars(), held);
    return held.until(keep(left, row -> !subtrahend.removes(row)));
  }

  /** ARQ's filter would take any failure, even of a SERVICE, for a false condition. */
  @Override
  protected QueryIterator execute(OpFilter filter, QueryIterator input) {
    return keep(exec(filter.getSubOp(), input), row -> filter.getExprs().isSatisfied(row, execCxt));
  }

  @Override
  protected QueryIterator execute(OpExtend bind, QueryIterator input) {
    return map(
        exec(bind.getSubOp(), input), row -> ExtendedRow.of(row, bind.getVarExprList(), execCxt));
  }

  /** A subquery sees nothing of the rows around it but the variables that it projects. */
  @Override
  protected QueryIterator execute(OpProject project, QueryIterator input) {
    List<Var> kept = project.getVars();
    PlanExecutor inner = new PlanExecutor(execCxt, new BindingProject(kept, constants));
    return forEach(
        input,
        row -> {
          QueryIterator rows = inner.on(new BindingProject(kept, row), project.getSubOp());
          return row.isEmpty()
              ? map(rows, found -> new BindingProject(kept, found))
              : map(rows, found -> Algebra.merge(row, new BindingProject(kept, found)));
        });
  }

  @Override
  protected QueryIterator execute(OpDistinct distinct, QueryIterator input) {
    return forEach(
        input,
        row -> {
          Set<Binding> seen = new HashSet<>();
          HeldRows held = new HeldRows(execCxt);
          return held.until(
              keep(on(row, distinct.getSubOp()), found -> seen.add(found) && held.add(found)));
        });
  }

  @Override
  protected QueryIterator execute(OpOrder order, QueryIterator input) {
    HeldRows held = new HeldRows(execCxt);
    QueryIterator rows = held.all(exec(order.getSubOp(), input));
    return held.until(new QueryIterSort(rows, new RowOrder(order.getConditions()), execCxt));
  }

  @Override
  protected QueryIterator execute(OpTopN top, QueryIterator input) {
    RowOrder order = new RowOrder(top.getConditions());
    return new QueryIterTopN(exec(top.getSubOp(), input), order, top.getLimit(), false, execCxt);
  }

  private QueryIterator on(Binding row, Op plan) {
    return exec(plan, QueryIterSingleton.create(row, execCxt));
  }

  private QueryIterator rows(Iterator<Binding> rows) {
    return QueryIterPlainWrapper.create(rows, execCxt);
  }

  private QueryIterator forEach(QueryIterator input, Function<Binding, QueryIterator> stage) {
    return new QueryIterRepeatApply(input, execCxt) {
      @Override
      protected QueryIterator nextStage(Binding row) {
        return stage.apply(row);
      }
    };
  }

  private QueryIterator keep(QueryIterator input, Predicate<Binding> test) {
    return map(input, row -> test.test(row) ? row : null);
  }

  /** Drops the rows that are mapped to null. */
  private QueryIterator map(QueryIterator input, Function<Binding, @Nullable Binding> change) {
    return new QueryIterProcessBinding(input, execCxt) {
      @Override
      public @Nullable Binding accept(Binding row) {
        return change.apply(row);
      }
    };
  }

  /** ARQ throws a NullPointerException when it closes a hash join that it has not begun to read. */
  private static QueryIterator started(QueryIterator rows) {
    if (!rows.hasNext()) {
      rows.close();
    }
    return rows;
  }
}
