package org.epitome.query.expression;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.TimeZone;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.XMLGregorianCalendar;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.nodevalue.NodeValueOps;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;

/** Arithmetic on numbers, and on dates and durations as XPath defines them. */
final class Arithmetic {
  private static final TimeZone UTC = TimeZone.getTimeZone(ZoneOffset.UTC);

  private Arithmetic() {}

  /** ARQ would join two strings. */
  static NodeValue add(NodeValue x, NodeValue y) {
    if (x.isString()) {
      throw new ExprEvalException("strings cannot be added");
    }
    return NodeValueOps.additionNV(x, y);
  }

  /** ARQ would give the time between two dates in years and months, counted from 1970. */
  static NodeValue subtract(NodeValue x, NodeValue y) {
    if (!x.hasDateTime() || !y.hasDateTime()) {
      return NodeValueOps.subtractionNV(x, y);
    }
    if (x.isTime() != y.isTime() || hasZone(x) != hasZone(y)) {
      throw new ExprEvalException("the time between the values is not determined");
    }
    long millis = instant(x) - instant(y);
    Duration span = Duration.ofMillis(Math.abs(millis));
    Duration rest = span.minusDays(span.toDays());
    String days = span.toDays() == 0 ? "" : span.toDays() + "D";
    String time = rest.isZero() && !days.isEmpty() ? "" : rest.toString().substring(1);
    return NodeValue.makeNode(
        (millis < 0 ? "-P" : "P") + days + time, XSDDatatype.XSDdayTimeDuration);
  }

  /** ARQ would drop the signs of two durations. */
  static NodeValue divide(NodeValue x, NodeValue y) {
    NodeValue quotient = NodeValueOps.divisionNV(x, y);
    boolean lacksMinus =
        x.isDuration()
            && y.isDuration()
            && x.getDuration().getSign() * y.getDuration().getSign() < 0;
    return lacksMinus ? XSDFuncOp.unaryMinus(quotient) : quotient;
  }

  /** In milliseconds since 1970. A value without a time zone is taken to be in UTC. */
  static long instant(NodeValue value) {
    XMLGregorianCalendar fields = value.getDateTime();
    return fields
        .toGregorianCalendar(hasZone(value) ? null : UTC, Locale.ROOT, null)
        .getTimeInMillis();
  }

  private static boolean hasZone(NodeValue value) {
    return value.getDateTime().getTimezone() != DatatypeConstants.FIELD_UNDEFINED;
  }
}
