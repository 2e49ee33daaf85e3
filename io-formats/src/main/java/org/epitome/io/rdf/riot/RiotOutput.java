package org.epitome.io.rdf.riot;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.epitome.io.rdf.Dates;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.problem.Warning;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Terms;

/** Turns RIOT's triples into canonical terms for a sink, and counts what deserves a warning. */
public final class RiotOutput extends StreamRDFBase {
  private static final boolean[] PLAIN_IN_IRI = new boolean[0x80];

  static {
    for (int c = 0; c < PLAIN_IN_IRI.length; c++) {
      PLAIN_IN_IRI[c] = !Terms.isEscapedInIri(c);
    }
  }

  private final Document document;
  private final TripleSink sink;
  private final ProblemSink problems;
  private final LongSupplier line;
  private final Runnable progress;
  private final TermSlice subject = new TermSlice();
  private final TermSlice property = new TermSlice();
  private final TermSlice object = new TermSlice();
  private final List<Triple> held = new ArrayList<>();
  private boolean holding;

  /**
   * Prepares for one document.
   *
   * @param line tells where the parser is
   * @param progress told of each triple
   */
  public RiotOutput(
      Document document,
      TripleSink sink,
      ProblemSink problems,
      LongSupplier line,
      Runnable progress) {
    this.document = document;
    this.sink = sink;
    this.problems = problems;
    this.line = line;
    this.progress = progress;
  }

  /** Runs a parser, and passes its triples on only if it succeeds and gave at most so many. */
  public void allOrNothing(int most, Runnable parser) throws IOException {
    held.clear();
    holding = true;
    try {
      RiotErrors.translating(parser);
    } finally {
      holding = false;
    }
    if (held.size() > most) {
      throw new SyntaxException(line.getAsLong(), 0, "more than one statement on a line");
    }
    for (Triple triple : held) {
      emit(triple);
    }
  }

  @Override
  public void triple(Triple triple) {
    progress.run();
    if (!(triple.getSubject().isURI() || triple.getSubject().isBlank())) {
      throw new RiotParseException(
          "the subject is neither an IRI nor a blank node", line.getAsLong(), 0);
    }
    if (!triple.getPredicate().isURI()) {
      throw new RiotParseException("the property is not an IRI", line.getAsLong(), 0);
    }
    if (holding) {
      held.add(triple);
      return;
    }
    try {
      emit(triple);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void emit(Triple triple) throws IOException {
    format(triple.getSubject(), subject);
    format(triple.getPredicate(), property);
    format(triple.getObject(), object);
    if (Dates.isInvalid(object)) {
      warn(Warning.INVALID_DATE, object.toString());
    }
    sink.triple(subject, property, object);
  }

  private void format(Node node, TermSlice into) throws IOException {
    if (node.isURI() && setPlainIri(node.getURI(), into)) {
      return;
    }
    String term = Terms.format(node);
    // In canonical form an IRI has escapes for its illegal characters and for nothing else.
    if (!node.isTripleTerm()
        && term.indexOf('\\', node.isLiteral() ? term.lastIndexOf('"') : 0) >= 0) {
      warn(Warning.ILLEGAL_IRI, term);
    }
    into.set(term);
  }

  /** Most terms are IRIs that need no escape, and formatting those took half of a parse's time. */
  private static boolean setPlainIri(String iri, TermSlice into) {
    int length = iri.length();
    byte[] bytes = into.bytes().length >= length + 2 ? into.bytes() : new byte[2 * length + 2];
    bytes[0] = '<';
    for (int i = 0; i < length; i++) {
      char c = iri.charAt(i);
      if (c >= PLAIN_IN_IRI.length || !PLAIN_IN_IRI[c]) {
        return false;
      }
      bytes[i + 1] = (byte) c;
    }
    bytes[length + 1] = '>';
    into.set(bytes, 0, length + 2);
    return true;
  }

  private void warn(Warning kind, String term) throws IOException {
    problems.warned(
        kind, 1, new Problem(document.name(), Math.max(0, line.getAsLong()), 0, "", term));
  }

  @Override
  public void quad(Quad quad) {
    triple(quad.asTriple());
  }

  @Override
  public void prefix(String prefix, String iri) {
    try {
      sink.prefix(prefix, iri);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
