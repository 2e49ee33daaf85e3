package org.epitome.query.expression;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.E_Divide;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_Multiply;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_StrConcat;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.RegexEngine;
import org.apache.jena.sparql.expr.nodevalue.NodeValueOps;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;
import org.apache.jena.sparql.function.FunctionEnv;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.expression.CheckedCall.Body;
import org.epitome.query.graph.Allowance;
import org.epitome.query.graph.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * The calls of a query that has an {@link Allowance}. A regular expression heeds interrupts, no
 * value grows without end, and nothing names a Java class, prints or sleeps.
 */
record BoundedCalls(Allowance allowance) {
  private static final int LONGEST_TEXT = 4_000_000;
  private static final int MOST_DIGITS = 10_000;
  private static final String FN = ARQConstants.fnPrefix;
  private static final String MATH = ARQConstants.mathPrefix;
  private static final String ARQ = ARQConstants.ARQFunctionLibraryURI;
  private static final Set<String> SCALING =
      Set.of(MATH + "pow", MATH + "exp10", FN + "round", FN + "round-half-to-even");

  /** Whether a function that goes by an IRI may be called. */
  static boolean offers(String iri) {
    return iri.startsWith(Vocabulary.XSD)
        || iri.startsWith(MATH)
        || (iri.startsWith(FN) && !iri.equals(FN + "apply"))
        || iri.equals(ARQ + "localname")
        || iri.equals(ARQ + "namespace");
  }

  /** Takes the compiled arguments, and the body that the call would have without bounds. */
  Body of(ExprFunction call, List<Expr> arguments, Body plain) {
    String iri = call instanceof E_Function named ? named.getFunctionIRI() : "";
    if (call instanceof E_Regex || iri.equals(FN + "matches")) {
      Search search = new Search();
      return (row, env) ->
          NodeValue.booleanReturn(search.matcher(values(arguments, row, env), 2).find());
    } else if (call instanceof E_StrReplace || iri.equals(FN + "replace")) {
      Search search = new Search();
      return (row, env) -> replace(search, values(arguments, row, env));
    } else if (call instanceof E_StrConcat) {
      return (row, env) -> concat(values(arguments, row, env));
    } else if (SCALING.contains(iri) && (arguments.size() > 1 || iri.startsWith(MATH))) {
      return (row, env) -> {
        checkScale(values(arguments, row, env));
        return plain.eval(row, env);
      };
    } else if (call instanceof E_Multiply || call instanceof E_Divide || !iri.isEmpty()) {
      return (row, env) -> checked(plain.eval(row, env));
    }
    return plain;
  }

  private static List<NodeValue> values(List<Expr> arguments, Binding row, FunctionEnv env) {
    NodeValue[] values = new NodeValue[arguments.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = arguments.get(i).eval(row, env);
    }
    return List.of(values);
  }

  private NodeValue concat(List<NodeValue> parts) {
    checkLength(parts.stream().mapToLong(part -> part.asString().length()).sum());
    return XSDFuncOp.strConcat(parts);
  }

  /** ARQ's own search cannot be stopped, but takes no longer than this one before it. */
  private NodeValue replace(Search search, List<NodeValue> values) {
    Matcher matcher = search.matcher(values, 3);
    String replacement = values.get(2).asString();
    long references = replacement.chars().filter(c -> c == '$').count();
    long added = 0;
    while (matcher.find()) {
      long longest = 0;
      for (int group = 0; group <= matcher.groupCount(); group++) {
        longest = Math.max(longest, matcher.end(group) - matcher.start(group));
      }
      added += replacement.length() + references * longest;
      checkLength(added);
    }
    return XSDFuncOp.strReplace(values.get(0), matcher.pattern(), values.get(2));
  }

  /** The last value is an exponent, or a number of decimals. Doubles take no time. */
  private void checkScale(List<NodeValue> values) {
    NodeValue scale = values.get(values.size() - 1);
    if (scale.isInteger() && values.get(0).isNumber()) {
      int digits = values.get(0).isInteger() ? values.get(0).getDecimal().precision() : 1;
      checkDigits(Math.abs(scale.getInteger().doubleValue()) * digits);
    }
  }

  private NodeValue checked(NodeValue value) {
    if (value.isString()) {
      checkLength(value.getString().length());
    } else if (value.isDecimal()) {
      BigDecimal number = value.getDecimal();
      checkDigits(Math.max(number.precision(), Math.abs((double) number.scale())));
    }
    return value;
  }

  private void checkLength(long characters) {
    if (characters > LONGEST_TEXT) {
      throw allowance.exceeded("it builds a text of more than " + LONGEST_TEXT + " characters");
    }
  }

  private void checkDigits(double digits) {
    if (digits > MOST_DIGITS) {
      throw allowance.exceeded("it builds a number of more than " + MOST_DIGITS + " digits");
    }
  }

  /** One call's regular expression, which is mostly the same for every row. */
  private static final class Search {
    private @Nullable Pattern pattern;
    private String source = "";
    private @Nullable String sourceFlags;

    /** The values begin with the text and the expression, and may end with flags. */
    Matcher matcher(List<NodeValue> values, int flagsAt) {
      String text =
          NodeValueOps.checkAndGetStringLiteral("REGEX", values.get(0)).getLiteralLexicalForm();
      String expression = string(values.get(1));
      String flags = values.size() > flagsAt ? string(values.get(flagsAt)) : null;
      if (pattern == null || !expression.equals(source) || !Objects.equals(flags, sourceFlags)) {
        pattern = RegexEngine.makePattern("REGEX", expression, flags);
        source = expression;
        sourceFlags = flags;
      }
      return pattern.matcher(new WatchedText(text));
    }

    private static String string(NodeValue value) {
      if (!value.isString()) {
        throw new ExprEvalException("an expression and its flags must be strings");
      }
      return value.getString();
    }
  }

  private static final class WatchedText implements CharSequence {
    private static final int INTERRUPT_MASK = 0xffff;

    private final String text;
    private int reads;

    WatchedText(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if ((++reads & INTERRUPT_MASK) == 0) {
        Interrupts.check();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
