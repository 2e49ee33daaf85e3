package org.epitome.query.planning;

import static java.util.Collections.disjoint;
import static org.epitome.query.algebra.Scopes.union;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpDisjunction;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpModifier;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.epitome.query.algebra.Operators;
import org.epitome.query.algebra.Scopes;
import org.epitome.query.expression.StandardExpressions;

/**
 * Turns algebra into a plan for {@link org.epitome.query.evaluation.PlanExecutor}. It chooses for
 * each join between {@link Feeding} and hashing, and moves each condition down to where it is first
 * {@linkplain Conjunct#isSettled settled}.
 *
 * <p>A plan takes rows and gives their join with the operator's own. It feeds the rows on in a
 * sequence, a disjunction (UNION) and a conditional (OPTIONAL). The right side of a join, a left
 * join and a minus is evaluated alone.
 */
public final class QueryPlanner {
  private final Scopes scopes;
  private final StandardExpressions expressions;
  private final Set<Var> outer;
  private final Feeding feeding;

  private QueryPlanner(Scopes scopes, StandardExpressions expressions, Set<Var> outer) {
    this.scopes = scopes;
    this.expressions = expressions;
    this.outer = outer;
    feeding = new Feeding(scopes);
  }

  public static Op plan(Op algebra, StandardExpressions expressions) {
    return new QueryPlanner(new Scopes(), expressions, Set.of()).alone(algebra);
  }

  Op alone(Op op) {
    return plan(op, Set.of(), List.of());
  }

  /**
   * Plans an operator that either suits feeding or is evaluated alone.
   *
   * @param fed the variables that the incoming rows may bind
   * @param conditions what the outgoing rows must pass
   */
  Op plan(Op op, Set<Var> fed, List<Conjunct> conditions) {
    if (op instanceof OpBGP || op instanceof OpPath) {
      return new PatternPlanner(scopes, this).plan(op, union(outer, fed), conditions);
    } else if (op instanceof OpFilter filter) {
      List<Conjunct> all = Conjunct.of(filter.getExprs().getList(), scopes);
      all.addAll(conditions);
      return plan(filter.getSubOp(), fed, all);
    } else if (op instanceof OpUnion) {
      OpDisjunction branches = OpDisjunction.create();
      Operators.branches(op).forEach(branch -> branches.add(plan(branch, fed, conditions)));
      return branches;
    }
    List<Conjunct> pending = new ArrayList<>(conditions);
    return filter(planTaking(op, fed, pending), union(fed, scopes.possible(op)), pending);
  }

  /** Takes from the pending conditions those that it tests. */
  private Op planTaking(Op op, Set<Var> fed, List<Conjunct> pending) {
    if (op instanceof OpJoin || op instanceof OpSequence) {
      return join(joined(op), fed, pending);
    } else if (op instanceof OpLeftJoin optional) {
      return optional(optional, fed, pending);
    } else if (op instanceof OpMinus minus) {
      Op left = plan(minus.getLeft(), fed, take(pending, Conjunct::isStable));
      // Only the variables that both sides name are compared, and none that an EXISTS hands in.
      Set<Var> shared = Scopes.intersection(scopes.possible(op), scopes.possible(minus.getRight()));
      return OpMinus.create(left, new OpProject(alone(minus.getRight()), List.copyOf(shared)));
    } else if (op instanceof OpExtend bind) {
      return bind(bind, fed, pending);
    } else if (op instanceof OpModifier || op instanceof OpGroup) {
      return new ModifierPlanner(scopes, this).plan(op, fed, pending);
    }
    return op instanceof OpGraph graph ? inGraph(graph, fed, pending) : op;
  }

  /** An EXISTS stays outside, where it reads another graph. */
  private Op inGraph(OpGraph op, Set<Var> fed, List<Conjunct> pending) {
    Set<Var> certain = scopes.certain(op.getSubOp());
    List<Conjunct> inside =
        take(
            pending,
            one ->
                one.isSettled(certain, scopes.possible(op)) && !Operators.hasPattern(one.test()));
    return op.copy(plan(op.getSubOp(), fed, inside));
  }

  /** The operands from left to right, but for VALUES that the first can be looked up by. */
  private List<Op> joined(Op op) {
    List<Op> parts = new ArrayList<>(Operators.operands(op));
    while (parts.get(0) instanceof OpJoin || parts.get(0) instanceof OpSequence) {
      parts.addAll(0, Operators.operands(parts.remove(0)));
    }
    Op first = parts.get(0);
    Op leading = first;
    while (!Operators.operands(leading).isEmpty()) {
      leading = Operators.operands(leading).get(0);
    }
    for (int i = 1; i < parts.size() && !(leading instanceof OpTable); i++) {
      if (parts.get(i) instanceof OpTable table
          && !disjoint(scopes.certain(table), scopes.possible(leading))
          && feeding.suits(first, scopes.possible(table))) {
        parts.add(0, parts.remove(i));
        break;
      }
    }
    return parts;
  }

  private Op join(List<Op> parts, Set<Var> fed, List<Conjunct> pending) {
    Op plan = OpTable.unit();
    Set<Var> before = new HashSet<>(fed);
    Set<Var> certain = new HashSet<>();
    for (int i = 0; i < parts.size(); i++) {
      Op part = parts.get(i);
      certain.addAll(scopes.certain(part));
      Set<Var> later = new HashSet<>();
      parts.subList(i + 1, parts.size()).forEach(other -> later.addAll(scopes.possible(other)));
      List<Conjunct> ready = take(pending, one -> one.isSettled(certain, later));
      if (i == 0) {
        plan = plan(part, fed, ready);
      } else if (feeding.suits(part, before)) {
        plan = OpSequence.create(plan, plan(part, before, ready));
      } else {
        Op hashed = OpJoin.create(plan, aloneTaking(part, before, ready));
        plan = filter(hashed, union(before, scopes.possible(part)), ready);
      }
      before.addAll(scopes.possible(part));
    }
    return plan;
  }

  private Op optional(OpLeftJoin op, Set<Var> fed, List<Conjunct> pending) {
    Set<Var> certain = scopes.certain(op.getLeft());
    Set<Var> added = scopes.possible(op.getRight());
    Op left = plan(op.getLeft(), fed, take(pending, one -> one.isSettled(certain, added)));
    Set<Var> before = union(fed, scopes.possible(op.getLeft()));
    List<Conjunct> own = Conjunct.of(Operators.expressions(op), scopes);
    if (feeding.suits(op.getRight(), before)) {
      return new OpConditional(left, plan(op.getRight(), before, own));
    }
    Op right = aloneTaking(op.getRight(), before, own);
    return OpLeftJoin.createLeftJoin(left, right, compile(own, union(before, added)));
  }

  /** Plans the right side of a hash join, with the conditions that the left cannot change. */
  private Op aloneTaking(Op op, Set<Var> left, List<Conjunct> pending) {
    return plan(op, Set.of(), take(pending, one -> one.isSettled(scopes.certain(op), left)));
  }

  /** A run of BINDs becomes one, so that BNODE("a") is the same node throughout a row. */
  private Op bind(OpExtend op, Set<Var> fed, List<Conjunct> pending) {
    List<OpExtend> run = new ArrayList<>();
    Op below = op;
    while (below instanceof OpExtend next) {
      run.add(0, next);
      below = next.getSubOp();
    }
    VarExprList values = new VarExprList();
    Set<Var> visible = union(fed, scopes.possible(op));
    for (OpExtend one : run) {
      one.getVarExprList()
          .forEachExpr((target, value) -> values.add(target, compile(value, visible)));
    }
    Set<Var> targets = Set.copyOf(values.getVars());
    return OpExtend.create(
        plan(below, fed, take(pending, one -> one.isSettled(Set.of(), targets))), values);
  }

  /** {@code visible} has the variables that the rows may bind. */
  Op filter(Op plan, Set<Var> visible, List<Conjunct> conditions) {
    return conditions.isEmpty() ? plan : OpFilter.filterDirect(compile(conditions, visible), plan);
  }

  private ExprList compile(List<Conjunct> conditions, Set<Var> visible) {
    return new ExprList(conditions.stream().map(one -> compile(one.test(), visible)).toList());
  }

  /** In the pattern of an EXISTS the row's variables count as constants, and so are not fed. */
  Expr compile(Expr expression, Set<Var> visible) {
    return expressions.compile(
        expression,
        pattern -> new QueryPlanner(scopes, expressions, union(outer, visible)).alone(pattern));
  }

  /** Removes the conditions that pass the test, and returns them. */
  static List<Conjunct> take(List<Conjunct> conditions, Predicate<Conjunct> test) {
    List<Conjunct> taken = new ArrayList<>(conditions.stream().filter(test).toList());
    conditions.removeIf(test);
    return taken;
  }
}
