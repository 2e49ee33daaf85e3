package org.epitome.io.update;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.epitome.io.Parallel;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Cuts RDF Patch into rows of words, and spells each term as N-Triples does. A word's characters
 * are its bytes, since the parser of lines is the one to judge them.
 */
final class PatchRows {
  private static final String XSD = "^^<http://www.w3.org/2001/XMLSchema#";
  private static final String BYTE_ORDER_MARK = new String("\uFEFF".getBytes(UTF_8), ISO_8859_1);
  private static final Pattern INTEGER = Pattern.compile("[+-]?\\d+");
  private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d*\\.\\d+");
  private static final Pattern DOUBLE = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)[eE][+-]?\\d+");
  private static final int END = -1;

  /** A keyword and what follows it, without the dot. A triple term is one word. */
  record Row(long line, String keyword, List<String> words) {}

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private final StringBuilder word = new StringBuilder();
  private int position;
  private int limit;
  private long line = 1;
  private long rowLine;
  private long rowBytes;

  PatchRows(InputStream in) {
    this.in = in;
  }

  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException {
    skipSpace();
    if (peek(0) == END) {
      return null;
    }
    rowLine = line;
    rowBytes = 0;
    List<String> words = new ArrayList<>();
    for (int depth = 0; !atDot(); skipSpace()) {
      if (peek(0) == END) {
        throw error("the row does not end in a dot; the file may be cut short");
      }
      if (depth > 0) {
        word.append(' ');
      } else {
        word.setLength(0);
      }
      depth += readWord();
      if (depth <= 0) {
        words.add(word.toString());
        depth = 0;
      }
    }
    skip();
    if (words.isEmpty()) {
      throw error("a dot without a row");
    }
    return new Row(rowLine, words.get(0), words.subList(1, words.size()));
  }

  /** Appends a word, and returns by how much it changes the depth of triple terms. */
  private int readWord() throws IOException {
    if (at("<<(") || at(")>>")) {
      int deeper = peek(0) == '<' ? 1 : -1;
      take(3);
      return deeper;
    }
    if (at("<_:")) {
      skip();
      readIri();
      word.setLength(word.length() - 1);
    } else if (peek(0) == '<') {
      readIri();
    } else if (peek(0) == '"' || peek(0) == '\'') {
      readLiteral();
    } else {
      int start = word.length();
      take(1);
      readName();
      word.replace(start, word.length(), spelledOut(word.substring(start)));
    }
    return 0;
  }

  private void readIri() throws IOException {
    while (peek(0) != '>') {
      if (isLineEnd(peek(0))) {
        throw error("an IRI has no closing >");
      }
      take(1);
    }
    take(1);
  }

  private void readLiteral() throws IOException {
    String one = Character.toString(peek(0));
    String quote = at(one.repeat(3)) ? one.repeat(3) : one;
    position += quote.length();
    word.append('"');
    while (!at(quote)) {
      int next = peek(0);
      if (next == END || (isLineEnd(next) && quote.length() == 1)) {
        throw error("a string has no closing quote");
      } else if (next == '"' || isLineEnd(next)) {
        word.append(Terms.escapeInLiteral(skip()));
      } else {
        take(next == '\\' && !isLineEnd(peek(1)) ? 2 : 1);
      }
    }
    position += quote.length();
    word.append('"');
    if (at("^^<")) {
      readIri();
    } else if (peek(0) == '@' || peek(0) == '^') {
      readName();
    }
  }

  /** A dot belongs to a name or a number only if more of it follows. */
  private void readName() throws IOException {
    while (isInName(peek(0)) && (peek(0) != '.' || isInName(peek(1)))) {
      take(1);
    }
  }

  private static boolean isInName(int next) {
    return next > ' ' && "<\"')#".indexOf(next) < 0;
  }

  private static String spelledOut(String name) {
    String datatype;
    if (name.equals("true") || name.equals("false")) {
      datatype = "boolean";
    } else if (INTEGER.matcher(name).matches()) {
      datatype = "integer";
    } else if (DECIMAL.matcher(name).matches()) {
      datatype = "decimal";
    } else if (DOUBLE.matcher(name).matches()) {
      datatype = "double";
    } else {
      return name;
    }
    return '"' + name + '"' + XSD + datatype + ">";
  }

  private boolean atDot() throws IOException {
    return peek(0) == '.' && (peek(1) < '0' || peek(1) > '9');
  }

  private void skipSpace() throws IOException {
    for (boolean comment = false; peek(0) != END; ) {
      int next = peek(0);
      comment = next == '#' || (comment && !isLineEnd(next));
      if (comment || next == ' ' || next == '\t' || isLineEnd(next)) {
        skip();
      } else if (at(BYTE_ORDER_MARK)) {
        position += BYTE_ORDER_MARK.length();
      } else {
        return;
      }
    }
  }

  private static boolean isLineEnd(int next) {
    return next == '\n' || next == '\r' || next == END;
  }

  private boolean at(String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      if (peek(i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private void take(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      word.append((char) skip());
    }
    rowBytes += count;
    if (rowBytes > Limits.LENGTH) {
      throw Limits.tooLong(rowLine);
    }
  }

  private int skip() throws IOException {
    int next = peek(0);
    position++;
    if (next == '\n' || (next == '\r' && peek(0) != '\n')) {
      line++;
    }
    return next;
  }

  private int peek(int ahead) throws IOException {
    if (position + ahead >= limit) {
      Parallel.checkInterrupt();
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
      limit += in.readNBytes(buffer, limit, buffer.length - limit);
    }
    return position + ahead < limit ? buffer[position + ahead] & 0xff : END;
  }

  private SyntaxException error(String cause) {
    return new SyntaxException(rowLine, 0, cause);
  }
}
