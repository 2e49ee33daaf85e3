package org.epitome.query.expression;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.GregorianCalendar;
import java.util.function.IntPredicate;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.ValueSpace;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;
import org.apache.jena.sparql.util.NodeCmp;

/**
 * Equality and order of values. ARQ takes NaN for the largest number and -0.0 for less than 0.0,
 * orders strings by UTF-16 unit, and has a verdict on {@code <} between IRIs and tagged strings.
 */
public final class ValueComparisons {
  private ValueComparisons() {}

  /** Whether no other term is {@code =} to this one. */
  public static boolean equalsOnlyItself(NodeValue value) {
    return value.isIRI()
        || value.isBlank()
        || value.isLangString()
        || (value.isString() && XSDDatatype.XSDstring.getURI().equals(value.getDatatypeURI()));
  }

  static boolean equal(NodeValue x, NodeValue y) {
    if (x.isNumber() && y.isNumber()) {
      return holds(x, y, order -> order == 0);
    }
    // ARQ takes xsd:token and its like for strings, but the standard's operators do not know them.
    return NodeValue.sameValueAs(x, y) && (!x.isString() || x.asNode().equals(y.asNode()));
  }

  /** Whether the sign of comparing x with y passes the test. Nothing holds of NaN. */
  static boolean holds(NodeValue x, NodeValue y, IntPredicate test) {
    if (x.isNumber() && y.isNumber()) {
      if (x.isDecimal() && y.isDecimal()) {
        return test.test(XSDFuncOp.compareNumeric(x, y));
      }
      double one = x.getDouble();
      double other = y.getDouble();
      return !Double.isNaN(one)
          && !Double.isNaN(other)
          && test.test(one == other ? 0 : XSDFuncOp.compareNumeric(x, y));
    } else if (x.isString() && y.isString()) {
      return test.test(byCodePoint(x.getString(), y.getString()));
    } else if (x.isBoolean() || x.hasDateTime() || x.isDuration()) {
      int order = NodeValue.compare(x, y);
      if (order != NodeValue.CMP_INDETERMINATE) {
        return test.test(order);
      }
    }
    throw new ExprEvalException("the values have no order");
  }

  /**
   * The order of ORDER BY. It agrees with {@code <}, and also places dates without a time zone and
   * durations in months, with which ARQ's order has cycles.
   */
  public static int sortOrder(NodeValue x, NodeValue y) {
    ValueSpace space = x.getValueSpace();
    int order = 0;
    if (space == y.getValueSpace()) {
      if (x.isString()) {
        order = byCodePoint(x.getString(), y.getString());
      } else if (x.hasDateTime()) {
        order = Long.compare(Arithmetic.instant(x), Arithmetic.instant(y));
      } else if (x.isDuration()) {
        order = Long.compare(length(x), length(y));
      } else if (space == ValueSpace.VSPACE_CDT_LIST || space == ValueSpace.VSPACE_CDT_MAP) {
        return NodeCmp.compareRDFTerms(x.asNode(), y.asNode()); // ARQ's lists may fail to compare.
      }
    }
    return order != 0 ? order : NodeValue.compareAlways(x, y);
  }

  private static long length(NodeValue duration) {
    return duration
        .getDuration()
        .getTimeInMillis(GregorianCalendar.from(Instant.EPOCH.atZone(ZoneOffset.UTC)));
  }

  private static int byCodePoint(String one, String other) {
    int shared = Math.min(one.length(), other.length());
    for (int i = 0; i < shared; i++) {
      if (one.charAt(i) != other.charAt(i)) {
        return Integer.compare(one.codePointAt(i), other.codePointAt(i));
      }
    }
    return Integer.compare(one.length(), other.length());
  }
}
