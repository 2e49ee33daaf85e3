package org.epitome.io.profile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.LocalDate;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Vocabulary;

/**
 * Orders the valid literals of one datatype by a key of 64 bits. Integers of up to 18 digits are
 * compared exactly, other numbers as doubles, and dates by the millisecond at which they begin, in
 * UTC if they name no zone.
 */
public enum LiteralOrder {
  NONE,
  INTEGERS,
  FRACTIONS,
  DATES;

  /** The key of a literal that has no place in the order, such as NaN. */
  public static final long NO_KEY = Long.MIN_VALUE;

  private static final Set<String> INTEGER_TYPES =
      xsd(
          "integer long int short byte nonNegativeInteger positiveInteger nonPositiveInteger"
              + " negativeInteger unsignedLong unsignedInt unsignedShort unsignedByte");
  private static final Set<String> FRACTION_TYPES = xsd("decimal double float");
  private static final Set<String> DATE_TYPES = xsd("date dateTime dateTimeStamp gYear gYearMonth");
  private static final int EXACT_DIGITS = 18;
  private static final long FIRST_INEXACT = 1_000_000_000_000_000_000L;
  private static final long LAST_EXACT_YEAR = 100_000_000;
  private static final long MINUTE = 60_000;
  private static final long DAY = 24 * 60 * MINUTE;

  private static Set<String> xsd(String names) {
    return Stream.of(names.split(" "))
        .map(name -> "<" + Vocabulary.XSD + name + ">")
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The order of the datatype with this term. */
  public static LiteralOrder of(String datatype) {
    if (INTEGER_TYPES.contains(datatype)) {
      return INTEGERS;
    }
    return FRACTION_TYPES.contains(datatype)
        ? FRACTIONS
        : DATE_TYPES.contains(datatype) ? DATES : NONE;
  }

  static long key(String literal) {
    return of(LiteralParts.of(literal).datatype()).key(new TermSlice().set(literal));
  }

  /** The key of a valid literal of a datatype with this order. */
  public long key(TermSlice literal) {
    byte[] text = literal.bytes();
    int from = literal.start() + 1;
    while (text[from] == ' ') {
      from++;
    }
    int to = from;
    while (text[to] != '"' && text[to] != ' ' && text[to] != '\\') {
      to++;
    }
    if (from == to) {
      return NO_KEY;
    }
    return switch (this) {
      case NONE -> NO_KEY;
      case INTEGERS -> integer(text, from, to);
      case FRACTIONS -> ordered(asDouble(text, from, to));
      case DATES -> instant(text, from, to);
    };
  }

  private static long integer(byte[] text, int from, int to) {
    int first = from;
    while (first < to && (text[first] == '-' || text[first] == '+' || text[first] == '0')) {
      first++;
    }
    long size =
        to - first <= EXACT_DIGITS
            ? digits(text, first, to)
            : FIRST_INEXACT + ordered(asDouble(text, first, to)) / 2;
    return text[from] == '-' ? -size : size;
  }

  private static double asDouble(byte[] text, int from, int to) {
    try {
      return Double.parseDouble(
          new String(text, from, to - from, ISO_8859_1).replace("INF", "Infinity"));
    } catch (NumberFormatException cutShort) {
      return Double.NaN;
    }
  }

  private static long ordered(double value) {
    long bits = Double.doubleToLongBits(Math.abs(value));
    return Double.isNaN(value) ? NO_KEY : value < 0 ? -bits : bits;
  }

  private static long instant(byte[] text, int from, int to) {
    boolean offset = to - from > 6 && text[to - 3] == ':' && text[to - 6] <= '-';
    int end = offset ? to - 6 : text[to - 1] == 'Z' ? to - 1 : to;
    int at = from + 1;
    while (at < end && text[at] != '-') {
      at++;
    }
    long year = integer(text, from, at);
    if (Math.abs(year) > LAST_EXACT_YEAR) { // Beyond the key of any nearer year.
      return Long.signum(year) * (Long.MAX_VALUE / 2 + Math.min(Math.abs(year), FIRST_INEXACT));
    }
    int month = at + 3 <= end ? (int) digits(text, at + 1, at + 3) : 1;
    long day = at + 6 <= end ? digits(text, at + 4, at + 6) : 1;
    if (month < 1 || month > 12) {
      return NO_KEY;
    }
    long millis = (LocalDate.of((int) year, month, 1).toEpochDay() + day - 1) * DAY;
    if (at + 15 <= end) {
      millis += minutes(text, at + 7) * MINUTE + digits(text, at + 13, at + 15) * 1000;
      for (int digit = at + 16, unit = 100; digit < end && unit > 0; digit++, unit /= 10) {
        millis += (text[digit] - '0') * (long) unit;
      }
    }
    return offset ? millis + (text[end] == '-' ? 1 : -1) * minutes(text, end + 1) * MINUTE : millis;
  }

  private static long minutes(byte[] text, int at) {
    return 60 * digits(text, at, at + 2) + digits(text, at + 3, at + 5);
  }

  private static long digits(byte[] text, int from, int to) {
    long number = 0;
    for (int at = from; at < to; at++) {
      number = 10 * number + text[at] - '0';
    }
    return number;
  }
}
