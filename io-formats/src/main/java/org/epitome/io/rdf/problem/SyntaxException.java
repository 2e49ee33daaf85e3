package org.epitome.io.rdf.problem;

import java.io.IOException;
import org.epitome.io.InputException;

/** Bad RDF at a place in the text that a parser was given. A place below 1 is unknown. */
public final class SyntaxException extends IOException {
  private static final long serialVersionUID = 1L;

  private final long line;
  private final long column;
  private final boolean skippable;

  public SyntaxException(long line, long column, String cause) {
    this(line, column, cause, true);
  }

  private SyntaxException(long line, long column, String cause, boolean skippable) {
    super(cause);
    this.line = Math.max(0, line);
    this.column = Math.max(0, column);
    this.skippable = skippable;
  }

  public SyntaxException onLine(long newLine) {
    return new SyntaxException(newLine, column, String.valueOf(getMessage()), skippable);
  }

  /** The error in its file, if it was found in a piece that follows so many lines. */
  public SyntaxException after(long linesBefore) {
    return line == 0 ? this : onLine(line + linesBefore);
  }

  /** The same error, at the given place unless it has one. */
  public SyntaxException orAt(long otherLine, long otherColumn) {
    return line > 0
        ? this
        : new SyntaxException(otherLine, otherColumn, String.valueOf(getMessage()), skippable);
  }

  /** The same error, with a note that nothing after it was read. */
  public SyntaxException losingTheRest(boolean wholeDocument) {
    String cause = Problem.shortened(String.valueOf(getMessage()), 300).replaceFirst("\\.$", "");
    String lost =
        wholeDocument
            ? "this JSON document and the rest of the file are lost"
            : "the rest of the file is lost";
    return new SyntaxException(line, column, cause + "; " + lost, skippable);
  }

  /** The same error, as one that ends the run even where errors are skipped. */
  public SyntaxException forGood() {
    return new SyntaxException(line, column, String.valueOf(getMessage()), false);
  }

  public boolean isSkippable() {
    return skippable;
  }

  /** The error with the text that caused it. */
  public Problem toProblem(Object file, String text) {
    return new Problem(file.toString(), line, column, String.valueOf(getMessage()), text);
  }

  /** The error for the user, given how many lines of the file came before that text. */
  public InputException in(Object file, long linesBefore) {
    return new InputException(toProblem(file, "").after(linesBefore).toString(), this);
  }
}
