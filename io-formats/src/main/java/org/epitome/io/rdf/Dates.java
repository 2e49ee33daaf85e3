package org.epitome.io.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Month;
import java.util.Arrays;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Vocabulary;

/** Checks literals of the XSD date types on their canonical bytes, without allocating. */
public final class Dates {
  private static final byte[] TYPED = ("\"^^<" + Vocabulary.XSD).getBytes(UTF_8);
  private static final String TIME = "dd:dd:dd";

  /** A datatype's local name with the closing bracket, and how many parts its values have. */
  private record Type(byte[] name, int parts) {
    Type(String name, int parts) {
      this((name + ">").getBytes(UTF_8), parts);
    }
  }

  private static final Type[] TYPES = {
    new Type("date", 3),
    new Type("dateTime", 4),
    new Type("gYear", 1),
    new Type("gYearMonth", 2),
    new Type("dateTimeStamp", 4)
  };

  private Dates() {}

  /** Whether a term is a literal of such a type, with a text that the type does not have. */
  public static boolean isInvalid(TermSlice term) {
    byte[] text = term.bytes();
    int end = term.end();
    if (!term.isLiteral() || text[end - 1] != '>') {
      return false;
    }
    for (Type type : TYPES) {
      int name = end - type.name.length;
      int quote = name - TYPED.length;
      if (quote > term.start()
          && text[name - 1] == '#'
          && Arrays.equals(text, name, end, type.name, 0, type.name.length)
          && Arrays.equals(text, quote, name, TYPED, 0, TYPED.length)) {
        return !isValid(text, term.start() + 1, quote, type.parts);
      }
    }
    return false;
  }

  // The closing quote at the end fits no pattern, so nothing is read past it.
  private static boolean isValid(byte[] text, int from, int to, int parts) {
    int first = text[from] == '-' ? from + 1 : from;
    int at = first;
    int year = 0;
    while (isDigit(text[at])) {
      year = (10 * year + text[at++] - '0') % 400;
    }
    if (at - first < 4 || (at - first > 4 && text[first] == '0')) {
      return false;
    }
    if (parts > 1) {
      int month = fits(text, at, "-dd") ? number(text, at + 1) : 0;
      if (month < 1 || month > 12 || (parts > 2 && !isDay(text, at + 3, year, month))) {
        return false;
      }
      at += parts > 2 ? 6 : 3;
    }
    if (parts > 3) {
      at = text[at] == 'T' ? afterTime(text, at + 1) : -1;
    }
    return at == to || (at > 0 && isZone(text, at, to));
  }

  private static boolean isDay(byte[] text, int at, int year, int month) {
    boolean leap = year % 4 == 0 && (year % 100 != 0 || year == 0);
    int day = fits(text, at, "-dd") ? number(text, at + 1) : 0;
    return day >= 1 && day <= Month.of(month).length(leap);
  }

  private static int afterTime(byte[] text, int from) {
    if (!fits(text, from, TIME)) {
      return -1;
    }
    boolean inDay =
        number(text, from) < 24 && number(text, from + 3) < 60 && number(text, from + 6) < 60;
    if (!inDay && !fits(text, from, "24:00:00")) {
      return -1;
    }
    int at = from + TIME.length();
    if (fits(text, at, ".d")) {
      do {
        at++;
      } while (inDay ? isDigit(text[at]) : text[at] == '0');
    }
    return at;
  }

  private static boolean isZone(byte[] text, int at, int to) {
    if (text[at] == 'Z') {
      return at + 1 == to;
    }
    return (text[at] == '+' || text[at] == '-')
        && at + 6 == to
        && fits(text, at + 1, "dd:dd")
        && number(text, at + 4) < 60
        && 60 * number(text, at + 1) + number(text, at + 4) <= 14 * 60;
  }

  /** In the pattern, d is any digit. */
  private static boolean fits(byte[] text, int from, String pattern) {
    for (int i = 0; i < pattern.length(); i++) {
      char wanted = pattern.charAt(i);
      if (wanted == 'd' ? !isDigit(text[from + i]) : text[from + i] != wanted) {
        return false;
      }
    }
    return true;
  }

  private static int number(byte[] text, int at) {
    return 10 * (text[at] - '0') + text[at + 1] - '0';
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
