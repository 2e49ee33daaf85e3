package org.epitome.io.rdf;

import java.io.IOException;
import org.epitome.io.InputException;

/** Bad RDF at a place in the text that a parser was given. A place below 1 is unknown. */
public final class SyntaxException extends IOException {
  private static final long serialVersionUID = 1L;

  private final long line;
  private final long column;

  SyntaxException(long line, long column, String cause) {
    super(cause);
    this.line = line;
    this.column = column;
  }

  SyntaxException onLine(long newLine) {
    return new SyntaxException(newLine, column, String.valueOf(getMessage()));
  }

  /** The error for the user, given how many lines of the file came before that text. */
  public InputException in(Object file, long linesBefore) {
    String place = line < 1 ? "" : ":" + (linesBefore + line) + (column < 1 ? "" : ":" + column);
    return new InputException(file + place + ": " + getMessage(), this);
  }
}
