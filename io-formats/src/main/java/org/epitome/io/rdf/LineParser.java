package org.epitome.io.rdf;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Parses whole lines of one N-Triples or N-Quads file: ordinary ones itself, the rest by RIOT. */
public final class LineParser {
  private final Syntax syntax;
  private final BlankNodeScope scope;
  private final ReadOptions options;
  private final TripleSink sink;
  private final LineScanner scanner;
  private @Nullable RiotParser riot;

  public LineParser(Syntax syntax, int fileNumber, ReadOptions options, TripleSink sink) {
    this.syntax = syntax;
    this.scope = BlankNodeScope.of(fileNumber, options);
    this.options = options;
    this.sink = sink;
    this.scanner = new LineScanner(syntax, scope);
  }

  /**
   * Parses {@code text[from..to)}, which must end in a line break, and returns its number of lines.
   *
   * @throws SyntaxException with a line counted from {@code from}
   */
  public int parse(byte[] text, int from, int to) throws IOException {
    int lines = 0;
    for (int at = from; at < to; ) {
      lines++;
      int end = parseLine(text, at, lines);
      at = end + (text[end] == '\r' && end + 1 < to && text[end + 1] == '\n' ? 2 : 1);
    }
    return lines;
  }

  private int parseLine(byte[] text, int from, int line) throws IOException {
    int first = LineScanner.blanks(text, from);
    int end = scanner.statement(text, first);
    if (end == LineScanner.UNUSUAL) {
      return parseUnusual(text, from, first, line);
    }
    sink.triple(scanner.subject, scanner.property, scanner.object);
    return end;
  }

  private int parseUnusual(byte[] text, int from, int first, int line) throws IOException {
    int end = first;
    while (!LineScanner.isLineBreak(text[end])) {
      end++;
    }
    if (end > first && text[first] != '#') {
      if (riot == null) {
        riot = new RiotParser(syntax, scope, options, sink);
      }
      try {
        riot.parseLine(Utf8.decode(text, from, end));
      } catch (SyntaxException e) {
        throw e.onLine(line);
      }
    }
    return end;
  }
}
