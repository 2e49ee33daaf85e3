package org.epitome.query.counts;

import static org.epitome.query.algebra.Scopes.intersection;
import static org.epitome.query.algebra.Scopes.union;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.epitome.query.algebra.Operators;
import org.epitome.query.algebra.Scopes;
import org.epitome.query.counts.Slots.Matcher;
import org.epitome.query.counts.Slots.Next;
import org.epitome.query.planning.Feeding;
import org.jspecify.annotations.Nullable;

/**
 * Turns a pattern's algebra into matchers. Each part is looked up by the row before it, so a
 * pattern in which that would change the answer is unanswerable.
 *
 * @param isTest whether this is the right side of an OPTIONAL, a MINUS or an EXISTS
 */
record PatternMatchers(
    Holdings holdings, Resolution resolution, Scopes scopes, Slots row, boolean isTest) {

  /** {@code fed} has the variables that the row may bind already. */
  Matcher of(Op op, Set<Var> fed) {
    if (op instanceof OpBGP bgp) {
      return triples().of(bgp.getPattern().getList());
    } else if (op instanceof OpPath path) {
      return triples().of(path.getTriplePath());
    } else if (op instanceof OpTable table) {
      return table(table, fed);
    } else if (op instanceof OpJoin || op instanceof OpSequence) {
      return join(op, fed);
    } else if (op instanceof OpUnion) {
      List<Matcher> branches = Operators.branches(op).stream().map(one -> of(one, fed)).toList();
      return (portion, next) -> branches.forEach(branch -> branch.match(portion, next));
    } else if (op instanceof OpLeftJoin optional) {
      Matcher right = right(op, fed).then(test().filter(Operators.expressions(op)));
      return of(optional.getLeft(), fed).then(optional(right));
    } else if (op instanceof OpMinus minus) {
      return minus(minus, fed);
    }
    return ofOneOperand(op, fed);
  }

  private Matcher ofOneOperand(Op op, Set<Var> fed) {
    if (op instanceof OpFilter filter) {
      return of(filter.getSubOp(), fed).then(filter(Operators.expressions(op)));
    } else if (op instanceof OpExtend bind) {
      return bind(bind, fed);
    } else if (op instanceof OpOrder order) {
      return of(order.getSubOp(), fed);
    } else if (op instanceof OpProject project) {
      return new PatternMatchers(holdings, resolution, scopes, row.inner(project.getVars()), isTest)
          .of(project.getSubOp(), intersection(fed, Set.copyOf(project.getVars())));
    } else if (fed.isEmpty() && !isTest && (op instanceof OpDistinct || isPlainGrouping(op))) {
      List<Var> kept = scopes.possible(op).stream().filter(one -> Var.isNamedVar(one)).toList();
      Op rows = new OpProject(Operators.operands(op).get(0), kept);
      return new DistinctRows(holdings, row, row.of(kept), of(rows, fed));
    }
    throw new Unanswerable("the pattern has GRAPH or SERVICE, or a subquery that needs the data");
  }

  private static boolean isPlainGrouping(Op op) {
    return op instanceof OpGroup group
        && group.getAggregators().isEmpty()
        && group.getGroupVars().getExprs().isEmpty()
        && !group.getGroupVars().isEmpty();
  }

  private TripleMatchers triples() {
    return new TripleMatchers(holdings, resolution, row, !isTest);
  }

  private PatternMatchers test() {
    return new PatternMatchers(holdings, resolution, scopes, row, true);
  }

  private Matcher fed(Op op, Set<Var> fed) {
    if (!fed.isEmpty() && !new Feeding(scopes).suits(op, fed)) {
      throw new Unanswerable("a part of the pattern has to be evaluated on its own");
    }
    return of(op, fed);
  }

  private Matcher right(Op op, Set<Var> fed) {
    List<Op> sides = Operators.operands(op);
    return test().fed(sides.get(1), union(fed, scopes.possible(sides.get(0))));
  }

  /** A first part that is a group of its own stays first. Then come triples, and tables last. */
  private Matcher join(Op op, Set<Var> fed) {
    List<Op> parts = new ArrayList<>();
    flatten(op, parts);
    OpBGP triples = new OpBGP();
    List<Op> ordered = new ArrayList<>();
    List<Op> late = new ArrayList<>();
    for (Op part : parts) {
      if (part instanceof OpBGP bgp) {
        if (triples.getPattern().isEmpty()) {
          ordered.add(triples);
        }
        for (Triple triple : bgp.getPattern()) {
          triples.getPattern().add(triple);
        }
      } else if (part instanceof OpPath || part instanceof OpTable) {
        late.add(part);
      } else {
        ordered.add(part);
      }
    }
    ordered.addAll(late);
    Matcher all = (portion, next) -> next.accept(portion);
    Set<Var> before = fed;
    for (Op part : ordered) {
      all = all.then(fed(part, before));
      before = union(before, scopes.possible(part));
    }
    return all;
  }

  private static void flatten(Op op, List<Op> parts) {
    if (op instanceof OpJoin || op instanceof OpSequence) {
      Operators.operands(op).forEach(operand -> flatten(operand, parts));
    } else if (!(op instanceof OpBGP bgp && bgp.getPattern().isEmpty())) {
      parts.add(op);
    }
  }

  private Matcher table(OpTable table, Set<Var> fed) {
    List<Var> columns = table.getTable().getVars();
    int[] slots = row.of(columns);
    List<Binding> all = new ArrayList<>();
    table.getTable().rows().forEachRemaining(all::add);
    Var key = intersection(scopes.certain(table), fed).stream().findFirst().orElse(null);
    Map<Node, List<Binding>> byKey = new HashMap<>();
    if (key != null) {
      all.forEach(one -> byKey.computeIfAbsent(one.get(key), k -> new ArrayList<>()).add(one));
    }
    return (portion, next) -> {
      List<Binding> rows =
          key != null && row.get(row.of(key)) instanceof Node value
              ? byKey.getOrDefault(value, List.of())
              : all;
      rows.forEach(one -> joinFrom(0, one, columns, slots, portion, next));
    };
  }

  private void joinFrom(
      int column,
      Binding given,
      List<Var> columns,
      int[] slots,
      @Nullable Portion portion,
      Next next) {
    if (column == slots.length) {
      next.accept(portion);
      return;
    }
    Next rest = same -> joinFrom(column + 1, given, columns, slots, same, next);
    Node term = given.get(columns.get(column));
    if (term == null) {
      rest.accept(portion);
    } else {
      row.join(slots[column], term, portion, rest);
    }
  }

  private Matcher bind(OpExtend bind, Set<Var> fed) {
    Matcher all = of(bind.getSubOp(), fed);
    for (Var target : bind.getVarExprList().getVars()) {
      Formula formula = new Formula(bind.getVarExprList().getExpr(target), row);
      int slot = row.of(target);
      all =
          all.then(
              (portion, next) -> {
                Node value = formula.term();
                if (value == null) {
                  next.accept(portion);
                } else {
                  row.join(slot, value, portion, next);
                }
              });
    }
    return all;
  }

  /** One condition that fails settles a row, even if nothing is known of another. */
  private Matcher filter(List<Expr> conditions) {
    List<Formula> formulas = new ArrayList<>();
    List<Matcher> patterns = new ArrayList<>();
    for (Expr condition : ExprList.splitConjunction(new ExprList(conditions))) {
      boolean negated = condition instanceof E_LogicalNot;
      Expr plain = negated ? ((E_LogicalNot) condition).getArg() : condition;
      if (plain instanceof ExprFunctionOp exists) {
        patterns.add(exists(exists.getGraphPattern(), (exists instanceof E_Exists) != negated));
      } else {
        formulas.add(new Formula(condition, row));
      }
    }
    Matcher values =
        (portion, next) -> {
          boolean unknown = false;
          for (Formula formula : formulas) {
            if (!formula.isKnown()) {
              unknown = true;
            } else if (!formula.holds()) {
              return;
            }
          }
          if (unknown) {
            throw Unanswerable.needsNodes();
          }
          next.accept(portion);
        };
    return patterns.stream().reduce(values, Matcher::then);
  }

  private Matcher exists(Op pattern, boolean wanted) {
    if (Operators.any(
        pattern, op -> op instanceof OpMinus || op instanceof OpProject || op instanceof OpPath)) {
      throw new Unanswerable("an EXISTS has a subquery, a MINUS or a path in it");
    }
    return keeping(test().of(pattern, Set.of()), wanted);
  }

  /** It is a NOT EXISTS where the sides surely share a variable. */
  private Matcher minus(OpMinus minus, Set<Var> fed) {
    if (intersection(scopes.certain(minus.getLeft()), scopes.certain(minus.getRight())).isEmpty()) {
      throw new Unanswerable("the sides of a MINUS need not share a variable");
    }
    return of(minus.getLeft(), fed).then(keeping(right(minus, fed), false));
  }

  private static Matcher optional(Matcher right) {
    return (portion, next) -> {
      Matched matched = new Matched(portion);
      right.match(
          portion,
          found -> {
            matched.add(found);
            next.accept(found);
          });
      matched.pass(false, next);
    };
  }

  private static Matcher keeping(Matcher pattern, boolean wanted) {
    return (portion, next) -> {
      Matched matched = new Matched(portion);
      pattern.match(portion, matched::add);
      matched.pass(wanted, next);
    };
  }

  /** What part of a row's portion has found a match. Only a whole crowd can be split. */
  private static final class Matched {
    private final @Nullable Portion portion;
    private @Nullable DistinctNodes some;
    private boolean all;

    Matched(@Nullable Portion portion) {
      this.portion = portion;
    }

    void add(@Nullable Portion found) {
      if (portion instanceof Crowd crowd && found != null && found != crowd) {
        some = some == null ? new DistinctNodes(crowd) : some;
        some.add(found);
      } else {
        all = true;
      }
    }

    /** Passes on the part with a match, or that without. */
    void pass(boolean withMatch, Next next) {
      if (all || some == null) {
        if (all == withMatch) {
          next.accept(portion);
        }
        return;
      }
      Portion part = withMatch ? some.inside() : some.outside();
      if (part != null) {
        next.accept(part);
      }
    }
  }
}
