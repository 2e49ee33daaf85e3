package org.epitome.io.rdf.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import org.epitome.io.rdf.Dates;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.problem.Warning;
import org.epitome.io.rdf.scan.Spans;
import org.epitome.io.rdf.scan.Utf8;
import org.epitome.io.term.TermSlice;
import org.jspecify.annotations.Nullable;

/** Parses whole lines of one N-Triples or N-Quads file: ordinary ones itself, the rest by RIOT. */
public final class LineParser {
  private final Document document;
  private final TripleSink sink;
  private final ProblemSink problems;
  private final LineScanner scanner;
  private final TermSlice literal = new TermSlice();

  // As (start, end, line). They are checked after the loop, whose compiled code every odd date
  // would otherwise throw away.
  private final IntArrayList typedLiterals = new IntArrayList();

  private @Nullable RiotLines riot;
  private int emptyLines;

  public LineParser(Document document, TripleSink sink, ProblemSink problems) {
    this.document = document;
    this.sink = sink;
    this.problems = problems;
    this.scanner = new LineScanner(document.syntax(), document.scope());
  }

  /**
   * Parses {@code text[from..to)}, which must end in a line break, and returns its number of lines.
   * The lines of problems and errors are counted from {@code from}; see {@link Problem#after}.
   *
   * @throws SyntaxException at the first bad line, unless errors are skipped
   */
  public int parse(byte[] text, int from, int to) throws IOException {
    typedLiterals.clear();
    int lines = parseLines(text, from, to);
    for (int i = 0; i < typedLiterals.size(); i += 3) {
      literal.set(text, typedLiterals.getInt(i), typedLiterals.getInt(i + 1));
      checkDate(literal, typedLiterals.getInt(i + 2));
    }
    return lines;
  }

  /** How many of the lines so far held at most a comment. */
  public int emptyLines() {
    return emptyLines;
  }

  private void checkDate(TermSlice term, int line) throws IOException {
    if (Dates.isInvalid(term)) {
      problems.warned(
          Warning.INVALID_DATE, 1, new Problem(document.name(), line, 0, "", term.toString()));
    }
  }

  private int parseLines(byte[] text, int from, int to) throws IOException {
    int lines = 0;
    for (int at = from; at < to; ) {
      lines++;
      int end = parseLine(text, at, lines);
      at = end + (text[end] == '\r' && end + 1 < to && text[end + 1] == '\n' ? 2 : 1);
    }
    return lines;
  }

  private int parseLine(byte[] text, int from, int line) throws IOException {
    int end = scanner.statement(text, LineScanner.blanks(text, from));
    if (end == Spans.UNUSUAL) {
      return parseUnusual(text, from, line);
    }
    TermSlice object = scanner.object;
    if (object.isLiteral() && object.bytes()[object.end() - 1] == '>') {
      if (object.bytes() == text) {
        typedLiterals.add(object.start());
        typedLiterals.add(object.end());
        typedLiterals.add(line);
      } else {
        checkDate(object, line);
      }
    }
    if (scanner.hasGraph) {
      sink.quad(scanner.subject, scanner.property, object, scanner.graph);
    } else {
      sink.triple(scanner.subject, scanner.property, object);
    }
    return end;
  }

  private int parseUnusual(byte[] text, int from, int line) throws IOException {
    // Any line may have a byte-order mark: files get concatenated.
    if (text[from] == (byte) 0xef
        && text[from + 1] == (byte) 0xbb
        && text[from + 2] == (byte) 0xbf) {
      int start = from + 3;
      if (text[start] != (byte) 0xef) {
        return parseLine(text, start, line);
      }
    }
    int first = LineScanner.blanks(text, from);
    int end = first;
    while (!LineScanner.isLineBreak(text[end])) {
      end++;
    }
    try {
      String decoded = Utf8.decode(text, from, end, document);
      if (end > first && text[first] != '#') {
        if (riot == null) {
          riot = new RiotLines(document, sink, problems);
        }
        riot.parse(decoded, line);
      } else {
        emptyLines++;
      }
    } catch (SyntaxException e) {
      if (!document.options().skipErrors()) {
        throw e.onLine(line);
      }
      problems.rejected(
          e.onLine(line).toProblem(document.name(), new String(text, from, end - from, UTF_8)));
    }
    return end;
  }
}
