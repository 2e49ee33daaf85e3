package org.epitome.query.counts;

import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_Datatype;
import org.apache.jena.sparql.expr.E_HasLang;
import org.apache.jena.sparql.expr.E_IsBlank;
import org.apache.jena.sparql.expr.E_IsIRI;
import org.apache.jena.sparql.expr.E_IsLiteral;
import org.apache.jena.sparql.expr.E_IsTriple;
import org.apache.jena.sparql.expr.E_Lang;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprSystem;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.function.FunctionEnvBase;
import org.epitome.query.algebra.Operators;
import org.epitome.query.counts.StandIn.Knowledge;
import org.epitome.query.expression.StandardExpressions;
import org.jspecify.annotations.Nullable;

/**
 * An expression over a row. A stand-in will do for a variable of which the expression asks no more
 * than is known. It is evaluated once for each combination of arguments.
 */
final class Formula {
  private static final int MOST_REMEMBERED = 1 << 16;

  private final Slots row;
  private final List<Var> variables;
  private final List<Knowledge> needs;
  private final int[] slots;
  private final boolean isVariable;
  private final Expr compiled;
  private final FunctionEnv environment = new FunctionEnvBase(ARQ.getContext());
  private final Map<List<@Nullable Node>, Optional<Node>> values = new HashMap<>();
  private final Map<List<@Nullable Node>, Boolean> verdicts = new HashMap<>();

  Formula(Expr expression, Slots row) {
    Map<Var, Knowledge> needed = new LinkedHashMap<>();
    survey(expression, Knowledge.TERM, needed);
    if (!Operators.isStable(expression)) {
      throw new Unanswerable("a function may give each row another value");
    }
    this.row = row;
    variables = new ArrayList<>(needed.keySet());
    needs = new ArrayList<>(needed.values());
    slots = row.of(variables);
    isVariable = expression.isVariable();
    compiled =
        new StandardExpressions(ARQ.getContext(), warning -> {})
            .compile(expression, UnaryOperator.identity());
  }

  private static void survey(Expr expression, Knowledge need, Map<Var, Knowledge> needed) {
    if (expression.isVariable()) {
      needed.merge(expression.asVar(), need, Comparators::max);
    } else if (expression instanceof ExprFunction call
        && !call.isGraphPattern()
        && !(call instanceof ExprSystem)) {
      call.getArgs().forEach(argument -> survey(argument, needOf(call), needed));
    } else if (!expression.isConstant()) {
      throw new Unanswerable("an expression has a pattern, a triple or the time in it");
    }
  }

  private static Knowledge needOf(ExprFunction call) {
    if (call instanceof E_Bound) {
      return Knowledge.BOUND;
    } else if (call instanceof E_IsIRI || call instanceof E_IsBlank) {
      return Knowledge.KIND;
    }
    return call instanceof E_IsLiteral
            || call instanceof E_IsTriple
            || call instanceof E_Datatype
            || call instanceof E_Lang
            || call instanceof E_HasLang
        ? Knowledge.LITERAL
        : Knowledge.TERM;
  }

  /** Whether the row says enough for {@link #term} and {@link #holds}. */
  boolean isKnown() {
    for (int i = 0; i < slots.length; i++) {
      if (row.get(slots[i]) instanceof StandIn some && some.known().compareTo(needs.get(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** As {@link #term}, but a lone variable may give its stand-in. */
  @Nullable Object value() {
    return isVariable ? row.get(slots[0]) : term();
  }

  /** Null for an error. */
  @Nullable Node term() {
    return isVariable ? row.term(slots[0]) : remembered(values, this::evaluate).orElse(null);
  }

  boolean holds() {
    return remembered(verdicts, binding -> compiled.isSatisfied(binding, environment));
  }

  private Optional<Node> evaluate(Binding binding) {
    try {
      return Optional.of(compiled.eval(binding, environment).asNode());
    } catch (ExprEvalException e) {
      return Optional.empty();
    }
  }

  private <T> T remembered(Map<List<@Nullable Node>, T> known, Function<Binding, T> evaluation) {
    if (!isKnown()) {
      throw Unanswerable.needsNodes();
    }
    @Nullable Node[] arguments = new Node[slots.length];
    for (int i = 0; i < slots.length; i++) {
      Object value = row.get(slots[i]);
      arguments[i] = value instanceof StandIn some ? some.sample() : (Node) value;
    }
    if (known.size() == MOST_REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(
        Arrays.asList(arguments), key -> evaluation.apply(binding(variables, key)));
  }

  /** Leaves the variables whose term is null unbound. */
  static Binding binding(List<Var> variables, List<@Nullable Node> terms) {
    BindingBuilder binding = Binding.builder();
    for (int i = 0; i < terms.size(); i++) {
      if (terms.get(i) != null) {
        binding.add(variables.get(i), terms.get(i));
      }
    }
    return binding.build();
  }
}
