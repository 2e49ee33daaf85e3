package org.epitome.io.rdf.turtle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.epitome.io.rdf.scan.Spans.UNUSUAL;

import java.util.ArrayList;
import java.util.List;
import org.epitome.io.rdf.Dates;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.problem.HeldProblems;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.rdf.problem.Warning;
import org.epitome.io.rdf.scan.Spans;
import org.epitome.io.rdf.turtle.Passage.Place;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * The fast path: reads ordinary statements of Turtle and TriG straight from their bytes. It gives
 * up on anything unusual or wrong, and RIOT then decides; so it need not know the whole grammar,
 * only never to accept a statement with a meaning other than RIOT's. Anonymous nodes are numbered
 * in RIOT's order, on which stored fingerprints depend.
 *
 * <p>A method takes the position of a token and returns that of the next, or {@link Spans#UNUSUAL}.
 */
final class StatementScanner {
  private static final int DEEPEST = 64;
  private static final byte[] IN_DEFAULT_BASE = ("<" + ReadOptions.DEFAULT_BASE).getBytes(UTF_8);

  private final Document document;
  private final byte[] text;
  private final int end;
  private final boolean endsFile;
  private final TurtleBatch batch;
  private final Declarations declarations;
  private final PieceProgress progress;
  private final HeldProblems problems;
  private final TermScanner terms;
  private final TermSlice slice = new TermSlice();
  private final List<Problem> invalidDates = new ArrayList<>();
  private @Nullable Problem inDefaultBase;
  private boolean toldOfDefaultBase;
  private final int type;
  private final int first;
  private final int rest;
  private final int nil;

  /** The term that was read last. */
  private int term;

  StatementScanner(
      Document document,
      TurtlePiece piece,
      boolean endsFile,
      TurtleBatch batch,
      Declarations declarations,
      PieceProgress progress,
      HeldProblems problems) {
    this.document = document;
    this.text = piece.text;
    this.end = piece.end;
    this.endsFile = endsFile;
    this.batch = batch;
    this.declarations = declarations;
    this.progress = progress;
    this.problems = problems;
    this.terms = new TermScanner(piece, batch.text, declarations, progress, document.scope());
    this.type = rdf("type");
    this.first = rdf("first");
    this.rest = rdf("rest");
    this.nil = rdf("nil");
    batch.commit();
  }

  private int rdf(String name) {
    batch.text.copy(("<" + Vocabulary.RDF + name + ">").getBytes(UTF_8));
    return batch.endTerm();
  }

  /** Whether the last statement was given up because the text ended inside it. */
  boolean ranOut() {
    return terms.ranOut;
  }

  /**
   * Reads a statement, a directive or a brace into the batch, and returns the position right after
   * it; or the end, if only white space is left. What is unusual leaves no trace.
   */
  int next(int from) {
    long lines = progress.lines;
    long anonymous = progress.anonymous;
    terms.ranOut = false;
    terms.lastIri = -1;
    int at = terms.space(from);
    at = at == end ? at : statement(at);
    if (at == UNUSUAL) {
      progress.lines = lines;
      progress.anonymous = anonymous;
      batch.rollBack();
      invalidDates.clear();
      inDefaultBase = null;
      return UNUSUAL;
    }
    batch.commit();
    if (!invalidDates.isEmpty() || inDefaultBase != null) {
      warn();
    }
    return at;
  }

  private void warn() {
    invalidDates.forEach(date -> problems.warned(Warning.INVALID_DATE, 1, date));
    invalidDates.clear();
    if (inDefaultBase != null) {
      problems.warned(Warning.SHARED_BASE, 1, inDefaultBase);
      toldOfDefaultBase = true;
      inDefaultBase = null;
    }
  }

  private int statement(int from) {
    boolean outside = progress.place != Place.IN_GRAPH;
    return switch (text[from]) {
      case '@' -> outside ? directive(from + 1, "prefix", "base", true) : UNUSUAL;
      case '{' -> openGraph(from, Passage.DEFAULT_GRAPH);
      case '}' -> outside ? UNUSUAL : closeGraph(from);
      case '.' -> progress.place == Place.AFTER_GRAPH && !isStrict() ? dot(from) : UNUSUAL;
      case '[', '(' -> aboutAnonymous(from);
      case 'P', 'B', 'p', 'b', 'G', 'g' ->
          outside && terms.prefix(from) == UNUSUAL ? afterKeyword(from) : aboutResource(from);
      default -> aboutResource(from);
    };
  }

  private boolean isStrict() {
    return document.options().strict();
  }

  private int afterKeyword(int from) {
    boolean upper = text[from] < 'a';
    int at = terms.keyword(from, upper ? "GRAPH" : "graph");
    if (at == UNUSUAL) {
      return directive(from, upper ? "PREFIX" : "prefix", upper ? "BASE" : "base", false);
    }
    at = resource(terms.space(at));
    return at != UNUSUAL && text[at] == '{' ? openGraph(at, termText()) : UNUSUAL;
  }

  private int directive(int from, String prefixWord, String baseWord, boolean dotted) {
    String prefix = null;
    int at = terms.keyword(from, baseWord);
    if (at == UNUSUAL) {
      if ((at = terms.keyword(from, prefixWord)) == UNUSUAL) {
        return UNUSUAL;
      }
      int name = terms.space(at);
      if ((at = terms.prefix(name)) == UNUSUAL) {
        return UNUSUAL;
      }
      prefix = new String(text, name, at++ - name, ISO_8859_1);
    }
    int open = terms.space(at);
    if (text[open] != '<' || (at = terms.iri(open)) == UNUSUAL) {
      return UNUSUAL;
    }
    if (dotted && (at = dot(terms.space(at))) == UNUSUAL) {
      return UNUSUAL;
    }
    if (!Spans.hasScheme(text, open + 1)) {
      declarations.relyOnBase();
    }
    term = batch.endTerm();
    String bracketed = termText();
    declare(prefix, bracketed.substring(1, bracketed.length() - 1));
    return at;
  }

  private void declare(@Nullable String prefix, String iri) {
    if (prefix == null) {
      declarations.declareBase(iri);
    } else {
      declarations.declare(prefix, iri);
      batch.prefix(prefix, iri);
    }
    progress.place = Place.OUTSIDE;
  }

  private String termText() {
    return batch.show(term, slice).toString();
  }

  private int openGraph(int brace, String name) {
    if (document.syntax() != Syntax.TRIG
        || progress.place == Place.IN_GRAPH
        || text[brace + 1] == '|'
        || isCutShort(brace + 1)) {
      return UNUSUAL;
    }
    progress.place = Place.IN_GRAPH;
    progress.graph = name;
    batch.enterGraph(name);
    return brace + 1;
  }

  private int closeGraph(int brace) {
    if (text[peek(brace + 1)] == '}') { // RIOT's error names the first of the two.
      return UNUSUAL;
    }
    progress.place = Place.AFTER_GRAPH;
    batch.enterGraph(Passage.DEFAULT_GRAPH);
    return brace + 1;
  }

  /** Whether the file ends here, in a graph. RIOT's error needs the last token. */
  private boolean isCutShort(int from) {
    return endsFile && peek(from) == end;
  }

  private int peek(int from) {
    long lines = progress.lines;
    int next = terms.space(from);
    progress.lines = lines;
    return next;
  }

  private int dot(int at) {
    if (text[at] != '.' || Spans.isDigit(text[at + 1])) {
      return UNUSUAL;
    }
    if (progress.place == Place.IN_GRAPH) {
      return isCutShort(at + 1) ? UNUSUAL : at + 1;
    }
    progress.place = Place.OUTSIDE;
    return at + 1;
  }

  private int endOfTriples(int at) {
    if (at == UNUSUAL) {
      return UNUSUAL;
    }
    return text[at] == '}' && progress.place == Place.IN_GRAPH ? closeGraph(at) : dot(at);
  }

  private int aboutResource(int from) {
    int at = resource(from);
    if (at == UNUSUAL) {
      return UNUSUAL;
    }
    return text[at] == '{' ? openGraph(at, termText()) : endOfTriples(properties(at, term, 0));
  }

  private int aboutAnonymous(int from) {
    int triples = batch.size();
    int at = object(from, 0);
    if (at == UNUSUAL) {
      return UNUSUAL;
    }
    boolean whole = text[from] == '[' && batch.size() > triples && endsProperties(at);
    return endOfTriples(whole ? at : properties(at, term, 0));
  }

  private boolean endsProperties(int at) {
    return text[at] == '.' || text[at] == ']' || text[at] == '}';
  }

  private int properties(int from, int subject, int depth) {
    int at = from;
    while (true) {
      if ((at = property(at)) == UNUSUAL) {
        return UNUSUAL;
      }
      int property = term;
      while (true) {
        if ((at = object(at, depth)) == UNUSUAL) {
          return UNUSUAL;
        }
        batch.add(subject, property, term);
        if (text[at] != ',') {
          break;
        }
        at = terms.space(at + 1);
      }
      if (text[at] != ';') {
        return at;
      }
      while (text[at] == ';') {
        at = terms.space(at + 1);
      }
      if (endsProperties(at)) {
        return at;
      }
    }
  }

  private int property(int from) {
    int at = text[from] == 'a' ? terms.keyword(from, "a") : UNUSUAL;
    if (at == UNUSUAL) {
      return ended(terms.iri(from));
    }
    term = type;
    return terms.space(at);
  }

  private int resource(int from) {
    return ended(text[from] == '_' ? terms.blankNode(from) : terms.iri(from));
  }

  private int object(int from, int depth) {
    return switch (text[from]) {
      case '"', '\'' -> literal(from);
      case '[' -> depth < DEEPEST ? anonymous(terms.space(from + 1), depth + 1) : UNUSUAL;
      case '(' -> depth < DEEPEST ? list(terms.space(from + 1), depth + 1) : UNUSUAL;
      case '+', '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> ended(terms.number(from));
      case 't', 'f' -> {
        int at = terms.truthValue(from);
        yield at == UNUSUAL ? resource(from) : ended(at);
      }
      default -> resource(from);
    };
  }

  /** Makes the term that the scanner has written, and goes on to the next token. */
  private int ended(int at) {
    return ended(at, progress.lines);
  }

  private int ended(int at, long linesBefore) {
    int iri = terms.lastIri;
    terms.lastIri = -1;
    if (at == UNUSUAL || batch.isFull()) {
      return UNUSUAL;
    }
    term = batch.endTerm();
    if (declarations.sawRelative() && !toldOfDefaultBase && inDefaultBase == null) {
      checkBase(iri, linesBefore);
    }
    return terms.space(at);
  }

  private void checkBase(int iri, long linesBefore) {
    if (iri >= 0 && batch.text.hasAt(iri, IN_DEFAULT_BASE)) {
      inDefaultBase = problem(slice.set(batch.text.bytes(), iri, batch.text.size()), linesBefore);
    }
  }

  private int literal(int from) {
    long linesBefore = progress.lines;
    int at = ended(terms.literal(from), linesBefore);
    if (at != UNUSUAL && Dates.isInvalid(batch.show(term, slice))) {
      invalidDates.add(problem(slice, linesBefore));
    }
    return at;
  }

  private Problem problem(TermSlice example, long linesBefore) {
    return new Problem(document.name(), linesBefore + 1, 0, "", example.toString());
  }

  private int newAnonymous() {
    return ~(int) progress.anonymous++;
  }

  private int anonymous(int from, int depth) {
    int node = newAnonymous();
    int at = text[from] == ']' ? from : properties(from, node, depth);
    term = node;
    return at != UNUSUAL && text[at] == ']' ? terms.space(at + 1) : UNUSUAL;
  }

  private int list(int from, int depth) {
    int head = nil;
    int last = nil;
    int at = from;
    while (text[at] != ')') {
      if ((at = object(at, depth)) == UNUSUAL) {
        return UNUSUAL;
      }
      int cell = newAnonymous();
      if (last == nil) {
        head = cell;
      } else {
        batch.add(last, rest, cell);
      }
      batch.add(cell, first, term);
      last = cell;
    }
    if (last != nil) {
      batch.add(last, rest, nil);
    }
    term = head;
    return terms.space(at + 1);
  }
}
