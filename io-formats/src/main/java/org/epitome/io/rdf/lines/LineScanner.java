package org.epitome.io.rdf.lines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.epitome.io.rdf.scan.Spans.UNUSUAL;

import java.util.Arrays;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.scan.Spans;
import org.epitome.io.rdf.scan.TermRewriter;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Vocabulary;

/**
 * The fast path: reads an ordinary N-Triples or N-Quads line straight from its bytes. It gives up
 * on anything unusual or wrong, and RIOT then decides; so it need not know the whole grammar, only
 * never to accept a line with a meaning other than RIOT's.
 *
 * <p>Every method takes a position and returns the one after what it read, or {@link
 * Spans#UNUSUAL}. The text must end in a line break, which stops each loop.
 */
final class LineScanner {
  private static final byte[] STRING_TYPE = Vocabulary.XSD_STRING.getBytes(UTF_8);

  final TermSlice subject = new TermSlice();
  final TermSlice property = new TermSlice();
  final TermSlice object = new TermSlice();
  final TermSlice graph = new TermSlice();

  /** Whether the last statement named a graph. */
  boolean hasGraph;

  private final TermRewriter[] rewriters = {
    new TermRewriter(), new TermRewriter(), new TermRewriter(), new TermRewriter()
  };
  private final boolean quads;
  private final byte[] blankPrefix;

  LineScanner(Syntax syntax, BlankNodeScope scope) {
    this.quads = syntax == Syntax.N_QUADS;
    this.blankPrefix = ("_:" + scope.labelled()).getBytes(UTF_8);
  }

  /** Reads a statement into the slices and returns the position of its line break. */
  int statement(byte[] text, int from) {
    int at = resource(text, from, subject, rewriters[0]);
    if (at == UNUSUAL || (at = iri(text, blanks(text, at), property, rewriters[1])) == UNUSUAL) {
      return UNUSUAL;
    }
    at = blanks(text, at);
    at = text[at] == '"' ? literal(text, at) : resource(text, at, object, rewriters[2]);
    if (at == UNUSUAL) {
      return UNUSUAL;
    }
    at = blanks(text, at);
    hasGraph = quads && text[at] != '.';
    if (hasGraph) {
      if ((at = resource(text, at, graph, rewriters[3])) == UNUSUAL) {
        return UNUSUAL;
      }
      at = blanks(text, at);
    }
    if (text[at] != '.') {
      return UNUSUAL;
    }
    at = blanks(text, at + 1);
    return isLineBreak(text[at]) ? at : UNUSUAL;
  }

  static boolean isLineBreak(byte b) {
    return b == '\n' || b == '\r';
  }

  static int blanks(byte[] text, int from) {
    int at = from;
    while (text[at] == ' ' || text[at] == '\t') {
      at++;
    }
    return at;
  }

  private int resource(byte[] text, int from, TermSlice into, TermRewriter rewriter) {
    if (text[from] != '_') {
      return iri(text, from, into, rewriter);
    }
    if (text[from + 1] != ':' || text[from + 2] == '-') {
      return UNUSUAL;
    }
    int at = from + 2;
    while (BlankNodeScope.isPlain(text[at])) {
      at++;
    }
    if (at == from + 2 || (text[at] != ' ' && text[at] != '\t')) {
      return UNUSUAL;
    }
    rewriter.clear().copy(blankPrefix, 0, blankPrefix.length).copy(text, from + 2, at).show(into);
    return at;
  }

  private static int iri(byte[] text, int from, TermSlice into, TermRewriter rewriter) {
    if (text[from] != '<' || !Spans.hasScheme(text, from + 1)) {
      return UNUSUAL;
    }
    int at = Spans.inIri(text, from + 1);
    if (text[at] == '>') {
      into.set(text, from, at + 1);
      return at + 1;
    }
    at = rewriter.clear().copy(text, from, at).restOfIri(text, at);
    rewriter.show(into);
    return at;
  }

  private int literal(byte[] text, int from) {
    TermRewriter rewriter = rewriters[2].clear();
    int copied = from;
    int at = Spans.inLiteral(text, from + 1);
    while (text[at] == '\\') {
      if ("\"\\nrtbf".indexOf(text[at + 1]) >= 0) {
        at += 2;
      } else {
        int c = TermRewriter.unicodeEscape(text, at);
        if (c == UNUSUAL) {
          return UNUSUAL;
        }
        rewriter.copy(text, copied, at).inLiteral(c);
        at += TermRewriter.escapeLength(text, at);
        copied = at;
      }
      at = Spans.inLiteral(text, at);
    }
    if (text[at++] != '"') {
      return UNUSUAL;
    }
    int end =
        text[at] == '@' ? Spans.language(text, at) : text[at] == '^' ? datatype(text, at) : at;
    if (end == UNUSUAL) {
      return UNUSUAL;
    }
    int kept = isStringType(text, at, end) ? at : end;
    if (text[at] == '@' && hasUpperCase(text, at, end)) {
      rewriter.copy(text, copied, at).lowerCase(text, at, end).show(object);
    } else if (copied == from) {
      object.set(text, from, kept);
    } else {
      rewriter.copy(text, copied, kept).show(object);
    }
    return end;
  }

  private static int datatype(byte[] text, int from) {
    if (text[from + 1] != '^' || text[from + 2] != '<' || !Spans.hasScheme(text, from + 3)) {
      return UNUSUAL;
    }
    int at = Spans.inIri(text, from + 3);
    return text[at] == '>' ? at + 1 : UNUSUAL;
  }

  private static boolean isStringType(byte[] text, int from, int to) {
    return to - from == STRING_TYPE.length + 2
        && Arrays.equals(text, from + 2, to, STRING_TYPE, 0, STRING_TYPE.length);
  }

  private static boolean hasUpperCase(byte[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      if (text[at] >= 'A' && text[at] <= 'Z') {
        return true;
      }
    }
    return false;
  }
}
