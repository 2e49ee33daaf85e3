package org.epitome.query.explain.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.E_Datatype;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_GreaterThan;
import org.apache.jena.sparql.expr.E_GreaterThanOrEqual;
import org.apache.jena.sparql.expr.E_IsBlank;
import org.apache.jena.sparql.expr.E_IsIRI;
import org.apache.jena.sparql.expr.E_IsLiteral;
import org.apache.jena.sparql.expr.E_Lang;
import org.apache.jena.sparql.expr.E_LessThan;
import org.apache.jena.sparql.expr.E_LessThanOrEqual;
import org.apache.jena.sparql.expr.E_LogicalAnd;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_OneOf;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.E_StrContains;
import org.apache.jena.sparql.expr.E_StrEndsWith;
import org.apache.jena.sparql.expr.E_StrStartsWith;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.function.FunctionEnvBase;
import org.apache.jena.sparql.util.Context;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.expression.StandardExpressions;
import org.epitome.query.expression.ValueComparisons;

/** What can be told of a filter without the values that it tests. */
public final class ValueTests {
  private static final Set<String> NUMBERS =
      Set.of(
          ("integer decimal float double long int short byte nonNegativeInteger positiveInteger"
                  + " nonPositiveInteger negativeInteger unsignedLong unsignedInt unsignedShort"
                  + " unsignedByte")
              .split(" "));
  private static final Set<String> TIMES =
      Set.of("dateTime dateTimeStamp date time gYear gYearMonth gMonth gMonthDay gDay".split(" "));
  private static final List<Class<?>> COMPARISONS =
      List.of(
          E_Equals.class,
          E_LessThan.class,
          E_LessThanOrEqual.class,
          E_GreaterThan.class,
          E_GreaterThanOrEqual.class);
  private static final List<Class<?>> OF_STRINGS =
      List.of(E_Regex.class, E_StrContains.class, E_StrStartsWith.class, E_StrEndsWith.class);
  private static final List<Class<?>> OF_FORM =
      List.of(E_Lang.class, E_Datatype.class, E_IsIRI.class, E_IsBlank.class, E_IsLiteral.class);

  /** No literal compares with one of another family. */
  private enum Family {
    NUMBER,
    TIME,
    TAGGED,
    OTHER
  }

  private ValueTests() {}

  /** The condition as queries evaluate it. */
  static Predicate<Binding> compile(Expr condition) {
    Context context = ARQ.getContext().copy();
    Expr compiled =
        new StandardExpressions(context, warning -> {})
            .compile(condition, UnaryOperator.identity());
    FunctionEnv environment = new FunctionEnvBase(context);
    return row -> compiled.isSatisfied(row, environment);
  }

  /** Whether one without variables fails. */
  static boolean neverHolds(Expr condition) {
    return condition.getVarsMentioned().isEmpty()
        && !compile(condition).test(BindingFactory.empty());
  }

  /** The only terms that pass, if the condition is on that variable alone and lists them. */
  static Optional<List<Node>> listed(Expr condition, Node variable) {
    if (condition instanceof E_LogicalOr either) {
      Optional<List<Node>> left = listed(either.getArg1(), variable).map(ArrayList::new);
      return left.filter(
          terms -> listed(either.getArg2(), variable).map(terms::addAll).orElse(false));
    }
    boolean byTerm = condition instanceof E_SameTerm;
    if (!byTerm && !(condition instanceof E_Equals) && !(condition instanceof E_OneOf)) {
      return Optional.empty();
    }
    return comparedWith((ExprFunction) condition, variable)
        .filter(values -> byTerm || values.stream().allMatch(ValueComparisons::equalsOnlyItself))
        .map(values -> values.stream().map(NodeValue::asNode).toList());
  }

  /** The constants of a call that has nothing else but the variable, which for IN comes first. */
  private static Optional<List<NodeValue>> comparedWith(ExprFunction call, Node variable) {
    List<Expr> others = new ArrayList<>(call.getArgs());
    int at = is(others.get(0), variable) || call instanceof E_OneOf ? 0 : 1;
    return is(others.remove(at), variable) && others.stream().allMatch(Expr::isConstant)
        ? Optional.of(others.stream().map(Expr::getConstant).toList())
        : Optional.empty();
  }

  private static boolean is(Expr expression, Node variable) {
    return expression.isVariable() && expression.asVar().equals(variable);
  }

  /** False only if the condition fails whenever the variable is bound to a term of the sort. */
  static boolean mayPass(Expr condition, Var variable, TermSort sort) {
    if (condition instanceof E_LogicalAnd both) {
      return mayPass(both.getArg1(), variable, sort) && mayPass(both.getArg2(), variable, sort);
    } else if (condition instanceof E_LogicalOr either) {
      return mayPass(either.getArg1(), variable, sort) || mayPass(either.getArg2(), variable, sort);
    }
    if (!(condition instanceof ExprFunction call)
        || !condition.getVarsMentioned().equals(Set.of(variable))) {
      return true;
    }
    if (asksOnlyForForm(call)) {
      List<Node> samples = sort.samples(calls(call, E_Lang.class));
      Predicate<Binding> test = compile(call);
      return samples.isEmpty()
          || samples.stream().anyMatch(term -> test.test(BindingFactory.binding(variable, term)));
    }
    if (isOneOf(call, OF_STRINGS) && is(call.getArg(1), variable)) {
      return sort.isLiteral() && (sort.isTagged() || family(sort) == Family.OTHER);
    }
    return listed(call, variable)
        .map(terms -> terms.stream().anyMatch(sort::admits))
        .orElseGet(() -> mayCompare(call, variable, sort));
  }

  private static boolean mayCompare(ExprFunction call, Var variable, TermSort sort) {
    if (!isOneOf(call, COMPARISONS) && !(call instanceof E_OneOf)) {
      return true;
    }
    return comparedWith(call, variable)
        .map(values -> values.stream().anyMatch(value -> mayCompare(value.asNode(), sort)))
        .orElse(true);
  }

  private static boolean mayCompare(Node constant, TermSort sort) {
    return constant.isLiteral() == sort.isLiteral()
        && (sort.datatype().isEmpty() || family(TermSort.of(constant)) == family(sort));
  }

  private static Family family(TermSort sort) {
    if (!sort.datatype().startsWith("<" + Vocabulary.XSD)) {
      return sort.isTagged() ? Family.TAGGED : Family.OTHER;
    }
    String name = Terms.localName(sort.datatype());
    return NUMBERS.contains(name)
        ? Family.NUMBER
        : TIMES.contains(name) ? Family.TIME : Family.OTHER;
  }

  private static boolean asksOnlyForForm(Expr expression) {
    if (!(expression instanceof ExprFunction call)) {
      return expression.isConstant();
    }
    return (isOneOf(call, OF_FORM) && call.getArg(1).isVariable())
        || call.getArgs().stream().allMatch(ValueTests::asksOnlyForForm);
  }

  /** Whether a function is called anywhere in the expression. */
  public static boolean calls(Expr expression, Class<? extends ExprFunction> function) {
    return expression instanceof ExprFunction call
        && (function.isInstance(call)
            || call.getArgs().stream().anyMatch(argument -> calls(argument, function)));
  }

  private static boolean isOneOf(ExprFunction call, List<Class<?>> functions) {
    return functions.stream().anyMatch(function -> function.isInstance(call));
  }
}
