package org.epitome.query.sparql;

import java.util.Locale;
import org.epitome.io.InputException;

/** Words a syntax error as its place, its cause, and the line with a caret under the column. */
public final class SyntaxErrors {
  private static final int CONTEXT = 70;

  private SyntaxErrors() {}

  /** Lines and columns count from 1. */
  public static InputException at(String source, String text, int line, int column, String cause) {
    String whole = text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
    int at = Math.max(0, Math.min(column - 1, whole.length()));
    int from = Math.max(0, at - CONTEXT);
    String shown = whole.substring(from, Math.min(whole.length(), at + CONTEXT)).replace('\t', ' ');
    return new InputException(
        String.format(
            Locale.ROOT,
            "%s: line %d, column %d: %s\n  %s\n  %s^",
            source,
            line,
            column,
            cause,
            shown,
            " ".repeat(at - from)));
  }
}
