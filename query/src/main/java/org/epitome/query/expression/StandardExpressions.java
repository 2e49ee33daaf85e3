package org.epitome.query.expression;

import static org.apache.jena.sparql.expr.NodeValue.booleanReturn;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Add;
import org.apache.jena.sparql.expr.E_Divide;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_GreaterThan;
import org.apache.jena.sparql.expr.E_GreaterThanOrEqual;
import org.apache.jena.sparql.expr.E_IRI;
import org.apache.jena.sparql.expr.E_LangMatches;
import org.apache.jena.sparql.expr.E_LessThan;
import org.apache.jena.sparql.expr.E_LessThanOrEqual;
import org.apache.jena.sparql.expr.E_NotEquals;
import org.apache.jena.sparql.expr.E_OneOf;
import org.apache.jena.sparql.expr.E_OneOfBase;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrDatatype;
import org.apache.jena.sparql.expr.E_StrLang;
import org.apache.jena.sparql.expr.E_StrLangDir;
import org.apache.jena.sparql.expr.E_StrSubstring;
import org.apache.jena.sparql.expr.E_Subtract;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.util.Context;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.algebra.Operators;
import org.epitome.query.expression.CheckedCall.Body;
import org.epitome.query.graph.Allowance;
import org.jspecify.annotations.Nullable;

/** Prepares one query's expressions: ARQ's functions, held to what the standard defines. */
public final class StandardExpressions {
  private static final Pattern LANGUAGE_TAG = Pattern.compile("[a-zA-Z]++(?:-[a-zA-Z0-9]++)*+");
  private static final Set<String> TAGGED_TYPES =
      Set.of(Vocabulary.RDF + "langString", Vocabulary.RDF + "dirLangString");
  private static final Map<Class<?>, BinaryOperator<NodeValue>> OPERATORS =
      Map.of(
          E_Add.class,
          Arithmetic::add,
          E_Subtract.class,
          Arithmetic::subtract,
          E_Divide.class,
          Arithmetic::divide,
          E_Equals.class,
          (x, y) -> booleanReturn(ValueComparisons.equal(x, y)),
          E_NotEquals.class,
          (x, y) -> booleanReturn(!ValueComparisons.equal(x, y)),
          E_LessThan.class,
          ordered(order -> order < 0),
          E_LessThanOrEqual.class,
          ordered(order -> order <= 0),
          E_GreaterThan.class,
          ordered(order -> order > 0),
          E_GreaterThanOrEqual.class,
          ordered(order -> order >= 0));

  private final @Nullable Allowance allowance = Allowance.current();
  private final Context context;
  private final Consumer<String> warnings;
  private final Set<String> unknownFunctions = new HashSet<>();

  public StandardExpressions(Context context, Consumer<String> warnings) {
    this.context = context;
    this.warnings = warnings;
  }

  /**
   * An expression to evaluate, and not to rewrite any further.
   *
   * @param planner plans the pattern of an EXISTS
   */
  public Expr compile(Expr expression, UnaryOperator<Op> planner) {
    if (expression instanceof ExprFunctionOp exists) {
      Expr planned = exists.copy(new ExprList(), planner.apply(exists.getGraphPattern()));
      return new CheckedCall(exists, false, planned::eval);
    }
    if (!(expression instanceof ExprFunction call)) {
      return expression;
    }
    List<Expr> arguments = new ArrayList<>();
    boolean isConstant = true;
    for (Expr argument : call.getArgs()) {
      Expr compiled = compile(argument, planner);
      arguments.add(compiled);
      isConstant &=
          compiled instanceof CheckedCall inner ? inner.hasOneValue() : compiled.isConstant();
    }
    Body body = body(call, arguments);
    return new CheckedCall(
        call,
        isConstant && Operators.isStable(call),
        allowance == null ? body : new BoundedCalls(allowance).of(call, arguments, body));
  }

  /** The expression's value where {@code =} can hold of no other term, and else an error. */
  public static Expr ifEqualsOnlyItself(Expr value) {
    return restricted(value, ValueComparisons::equalsOnlyItself);
  }

  /** Tests a variable that is bound. */
  public static Expr isNoneOf(Var variable, Set<Node> terms) {
    return new CheckedCall(
        new ExprVar(variable),
        false,
        (row, env) -> booleanReturn(!terms.contains(row.get(variable))));
  }

  private Body body(ExprFunction call, List<Expr> arguments) {
    BinaryOperator<NodeValue> operator = OPERATORS.get(call.getClass());
    if (operator != null) {
      Expr left = arguments.get(0);
      Expr right = arguments.get(1);
      return (row, env) -> operator.apply(left.eval(row, env), right.eval(row, env));
    } else if (call instanceof E_OneOfBase) {
      return in(arguments.get(0), arguments.subList(1, arguments.size()), call instanceof E_OneOf);
    } else if (call instanceof E_StrSubstring) {
      return (row, env) ->
          Substrings.of(arguments.stream().map(one -> one.eval(row, env)).toList());
    } else if (call instanceof E_LangMatches) {
      restrict(arguments, 0, NodeValue::isString);
      restrict(arguments, 1, NodeValue::isString);
    } else if (call instanceof E_Str || call instanceof E_IRI) {
      restrict(arguments, 0, term -> term.isLiteral() || term.isIRI());
    } else if (call instanceof E_StrLang || call instanceof E_StrLangDir) {
      restrict(arguments, 1, tag -> LANGUAGE_TAG.matcher(tag.asString()).matches());
    } else if (call instanceof E_StrDatatype) {
      restrict(arguments, 1, type -> !TAGGED_TYPES.contains(type.asString()));
    }
    Expr copy = Operators.withArguments(call, arguments);
    if (copy instanceof E_Function function) {
      return named(function);
    }
    return copy::eval;
  }

  /** A call with the wrong number of arguments fails here, and not on each row in silence. */
  private Body named(E_Function function) {
    String iri = function.getFunctionIRI();
    if ((allowance == null || BoundedCalls.offers(iri))
        && FunctionRegistry.get().get(iri) != null) {
      function.buildFunction(context);
      // ARQ's cast hands "0"^^xsd:boolean back as it is spelt.
      return iri.equals(Vocabulary.XSD + "boolean")
          ? (row, env) -> booleanReturn(function.eval(row, env).getBoolean())
          : function::eval;
    }
    if (unknownFunctions.add(iri)) {
      warnings.accept("the function <" + iri + "> is unknown, so no call of it has a value");
    }
    return (row, env) -> {
      throw new ExprEvalException("unknown function");
    };
  }

  /** As a chain of {@code =} and {@code ||}, with one lookup for all the IRIs. */
  private static Body in(Expr tested, List<Expr> members, boolean ifFound) {
    Set<Node> iris = new HashSet<>();
    List<Expr> others = new ArrayList<>();
    for (Expr member : members) {
      if (member.isConstant() && member.getConstant().isIRI()) {
        iris.add(member.getConstant().asNode());
      } else {
        others.add(member);
      }
    }
    return (row, env) -> {
      if (members.isEmpty()) {
        return booleanReturn(!ifFound);
      }
      NodeValue value = tested.eval(row, env);
      boolean found = value.isIRI() && iris.contains(value.asNode());
      ExprEvalException error = null;
      for (int i = 0; i < others.size() && !found; i++) {
        try {
          found = ValueComparisons.equal(value, others.get(i).eval(row, env));
        } catch (ExprEvalException e) {
          error = e;
        }
      }
      if (!found && error != null) {
        throw error;
      }
      return booleanReturn(found == ifFound);
    };
  }

  private static void restrict(List<Expr> arguments, int index, Predicate<NodeValue> isAllowed) {
    arguments.set(index, restricted(arguments.get(index), isAllowed));
  }

  private static Expr restricted(Expr expression, Predicate<NodeValue> isAllowed) {
    return new CheckedCall(
        expression,
        expression.isConstant(),
        (row, env) -> {
          NodeValue value = expression.eval(row, env);
          if (!isAllowed.test(value)) {
            throw new ExprEvalException("the value is not allowed here");
          }
          return value;
        });
  }

  private static BinaryOperator<NodeValue> ordered(IntPredicate test) {
    return (x, y) -> booleanReturn(ValueComparisons.holds(x, y, test));
  }
}
