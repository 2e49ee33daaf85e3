package org.epitome.io.rdf.turtle;

/**
 * Guesses where statements end: with a line whose last visible character is a dot or a closing
 * brace. A comment or a long string may hold such a line too.
 */
public final class StatementEnds {
  private StatementEnds() {}

  public static boolean isSign(int b) {
    return b == '.' || b == '}';
  }

  /** The last visible character of the line that has its break at a position, or 0. */
  static byte signBefore(byte[] text, int lineBreak) {
    for (int at = lineBreak - 1; at >= 0 && text[at] != '\n'; at--) {
      if (text[at] < 0 || text[at] > ' ') {
        return text[at];
      }
    }
    return 0;
  }

  /** The first guess after {@code from}, or else {@code to}. */
  static int next(byte[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      if (text[at] == '\n' && isSign(signBefore(text, at))) {
        return at + 1;
      }
    }
    return to;
  }

  /**
   * The last guess up to {@code to}, or else the end of the last line, or else 0.
   *
   * @param returns whether a lone CR ends a line. In the very last place it may yet get its LF.
   */
  static int last(byte[] text, int to, boolean returns) {
    int lastLine = 0;
    for (int at = to - 1; at >= 0; at--) {
      if (text[at] == '\n'
          || (returns && text[at] == '\r' && at + 1 < to && text[at + 1] != '\n')) {
        if (isSign(signBefore(text, at))) {
          return at + 1;
        }
        lastLine = Math.max(lastLine, at + 1);
      }
    }
    return lastLine;
  }
}
