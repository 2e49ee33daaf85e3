package org.epitome.query.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op0;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtendAssign;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpModifier;
import org.apache.jena.sparql.algebra.op.OpN;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunction3;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.Unstable;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.match.EncodedPattern;
import org.jspecify.annotations.Nullable;

/** Looks through algebra that has not been planned yet, with the patterns in its expressions. */
public final class Operators {
  private Operators() {}

  /** Whether any operator passes the test, be it in an EXISTS in an aggregate or a sort key. */
  public static boolean any(Op op, Predicate<Op> test) {
    for (Op operand : operands(op)) {
      if (any(operand, test)) {
        return true;
      }
    }
    return test.test(op)
        || anyCall(
            op,
            call -> call instanceof ExprFunctionOp exists && any(exists.getGraphPattern(), test));
  }

  /** Whether a function call in the operator's own expressions passes the test. */
  public static boolean anyCall(Op op, Predicate<ExprFunction> test) {
    for (Expr expression : expressions(op)) {
      if (anyCall(expression, test)) {
        return true;
      }
    }
    return false;
  }

  private static boolean anyCall(Expr expression, Predicate<ExprFunction> test) {
    if (!(expression instanceof ExprFunction call)) {
      return false;
    }
    for (Expr argument : call.getArgs()) {
      if (anyCall(argument, test)) {
        return true;
      }
    }
    return test.test(call);
  }

  /** Whether it has an EXISTS in it. */
  public static boolean hasPattern(Expr expression) {
    return anyCall(expression, ExprFunction::isGraphPattern);
  }

  /** Whether equal rows always give it equal values, unlike RAND() or a function unknown to us. */
  public static boolean isStable(Expr expression) {
    return !anyCall(expression, Operators::isUnstable);
  }

  private static boolean isUnstable(ExprFunction call) {
    if (call instanceof E_Function function) {
      String iri = function.getFunctionIRI();
      return !iri.startsWith(Vocabulary.XSD) && !iri.startsWith(ARQConstants.fnPrefix);
    }
    return call instanceof Unstable
        || (call.isGraphPattern()
            && any(call.getGraphPattern(), op -> anyCall(op, Operators::isUnstable)));
  }

  /** The same function on other arguments. */
  public static Expr withArguments(ExprFunction call, List<Expr> arguments) {
    if (call instanceof ExprFunction1 unary) {
      return unary.copy(arguments.get(0));
    } else if (call instanceof ExprFunction2 binary) {
      return binary.copy(arguments.get(0), arguments.get(1));
    } else if (call instanceof ExprFunction3 ternary) {
      return ternary.copy(arguments.get(0), arguments.get(1), arguments.get(2));
    }
    return call instanceof ExprFunctionN any ? any.copy(new ExprList(arguments)) : call;
  }

  /** The branches of a union and of the unions that it begins with, from left to right. */
  public static List<Op> branches(Op op) {
    Deque<Op> all = new ArrayDeque<>();
    Op rest = op;
    while (rest instanceof OpUnion union) {
      all.addFirst(union.getRight());
      rest = union.getLeft();
    }
    all.addFirst(rest);
    return List.copyOf(all);
  }

  public static List<Op> operands(Op op) {
    if (op instanceof Op1 unary) {
      return List.of(unary.getSubOp());
    }
    if (op instanceof Op2 binary) {
      return List.of(binary.getLeft(), binary.getRight());
    }
    return op instanceof OpN many ? many.getElements() : List.of();
  }

  /** The expressions that the operator itself evaluates. */
  public static List<Expr> expressions(Op op) {
    List<Expr> all = new ArrayList<>();
    if (op instanceof OpFilter filter) {
      add(filter.getExprs(), all);
    } else if (op instanceof OpLeftJoin optional) {
      add(optional.getExprs(), all);
    } else if (op instanceof OpExtendAssign bind) {
      all.addAll(bind.getVarExprList().getExprs().values());
    } else if (op instanceof OpOrder order) {
      order.getConditions().stream().map(SortCondition::getExpression).forEach(all::add);
    } else if (op instanceof OpGroup group) {
      all.addAll(group.getGroupVars().getExprs().values());
      for (ExprAggregator aggregate : group.getAggregators()) {
        add(aggregate.getAggregator().getExprList(), all);
      }
    }
    return all;
  }

  private static void add(@Nullable ExprList expressions, List<Expr> all) {
    if (expressions != null) {
      all.addAll(expressions.getList());
    }
  }

  /** Whether evaluating it here, as against at a SERVICE, may read any triple. */
  public static boolean readsGraph(Op op) {
    if (op instanceof OpService || op instanceof OpGraph) {
      return op instanceof OpGraph; // Even an empty pattern asks which graphs there are.
    }
    return (op instanceof Op0 && !(op instanceof OpTable))
        || (op instanceof OpUnion ? branches(op) : operands(op))
            .stream().anyMatch(Operators::readsGraph)
        || anyCall(op, call -> call.isGraphPattern() && readsGraph(call.getGraphPattern()));
  }

  /** The basic graph patterns that are matched once, rather than once for each row of another. */
  public static List<List<Triple>> leading(Op op) {
    if (op instanceof OpBGP bgp) {
      List<Triple> triples = bgp.getPattern().getList();
      return triples.isEmpty() || !EncodedPattern.accepts(triples) ? List.of() : List.of(triples);
    }
    if (op instanceof OpService || op instanceof OpGraph) {
      return List.of();
    }
    List<Op> operands = operands(op);
    if (op instanceof OpUnion) {
      return branches(op).stream().flatMap(operand -> leading(operand).stream()).toList();
    }
    return operands.isEmpty() ? List.of() : leading(operands.get(0));
  }

  /** Whether it has a LIMIT or OFFSET with no ORDER BY, and so depends on which rows come first. */
  public static boolean takesFirstRows(Op op) {
    return any(op, each -> each instanceof OpSlice slice && !isSorted(slice.getSubOp()));
  }

  private static boolean isSorted(Op op) {
    return op instanceof OpOrder || (op instanceof OpModifier above && isSorted(above.getSubOp()));
  }
}
