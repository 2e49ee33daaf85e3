package org.epitome.io.rdf.riot;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import org.jspecify.annotations.Nullable;

/**
 * Turns the triples of one document into canonical terms for a sink, and counts what deserves a
 * warning. Where a part of the document may yet prove bad, both can be held back.
 */
public final class RiotOutput extends StreamRDFBase {
  private static final boolean[] PLAIN_IN_IRI = new boolean[0x80];

  static {
    for (int c = 0; c < PLAIN_IN_IRI.length; c++) {
      PLAIN_IN_IRI[c] = !Terms.isEscapedInIri(c);
    }
  }

  private record Held(Triple triple, @Nullable Node graph, long line) {}

  private final Document document;
  private final TripleSink sink;
  private final ProblemSink problems;
  private final RiotProfile profile;
  private final Runnable progress;
  private final TermSlice subject = new TermSlice();
  private final TermSlice property = new TermSlice();
  private final TermSlice object = new TermSlice();
  private final TermSlice graphName = new TermSlice();
  private final List<Held> held = new ArrayList<>();
  private final List<Map.Entry<Warning, Problem>> heldWarnings = new ArrayList<>();
  private @Nullable Node currentGraph;
  private @Nullable Node formattedGraph;
  private boolean holding;
  private boolean empty = true;
  private long fixedLine;

  /** Prepares for one document, and tells {@code progress} of each triple. */
  public RiotOutput(Document document, TripleSink sink, ProblemSink problems, Runnable progress) {
    this.document = document;
    this.sink = sink;
    this.problems = problems;
    this.progress = progress;
    this.profile = RiotProfile.of(document, this);
  }

  /** What makes the terms of the triples. */
  public RiotProfile profile() {
    return profile;
  }

  public boolean skipsErrors() {
    return document.options().skipErrors();
  }

  /** Sets the line of all that follows, for a parser that is given one line at a time. */
  public void setLine(long line) {
    fixedLine = line;
  }

  /** Sets the graph of the triples that follow; null is the default graph. */
  public void setGraph(@Nullable Node name) {
    currentGraph = name;
  }

  /** Holds back what follows, until it is released or rejected. */
  public void hold() {
    discard();
    holding = true;
  }

  public void release() throws IOException {
    holding = false;
    for (Map.Entry<Warning, Problem> warning : heldWarnings) {
      problems.warned(warning.getKey(), 1, warning.getValue());
    }
    for (Held next : held) {
      emit(next.triple(), next.graph(), next.line());
    }
    discard();
  }

  private void discard() {
    holding = false;
    held.clear();
    heldWarnings.clear();
  }

  /**
   * Leaves out what was held back, and lists {@code text}; or throws, unless errors are skipped.
   */
  public void reject(SyntaxException error, String text) throws IOException {
    discard();
    if (!skipsErrors() || !error.isSkippable()) {
      throw error;
    }
    problems.rejected(error.toProblem(document.name(), text));
  }

  /** Runs a parser, and passes its triples on only if it succeeds and gave at most so many. */
  public void allOrNothing(int most, RiotErrors.Parsing parser) throws IOException {
    hold();
    try {
      RiotErrors.translating(parser);
      if (held.size() > most) {
        throw new SyntaxException(profile.line(), 0, "more than one statement on a line");
      }
      release();
    } finally {
      discard();
    }
  }

  /** Runs the making of one triple, which is rejected as {@code text} if it fails. */
  public void statement(String text, RiotErrors.Parsing maker) throws IOException {
    try {
      allOrNothing(1, maker);
    } catch (SyntaxException e) {
      reject(e, text);
    }
  }

  /** Counts something that was kept, mended or dropped. */
  public void warn(Warning kind, String example, long line) {
    if (holding) {
      heldWarnings.add(Map.entry(kind, problem(example, line)));
    } else {
      warnOfFile(kind, example, line);
    }
  }

  /** Warns whether or not what is held back proves good. */
  void warnOfFile(Warning kind, String example, long line) {
    try {
      problems.warned(kind, 1, problem(example, line));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Problem problem(String example, long line) {
    return new Problem(
        document.name(), fixedLine > 0 ? fixedLine : Math.max(0, line), 0, "", example);
  }

  public boolean isEmpty() {
    return empty;
  }

  /** At the end of the document, warns if it gave no triple. */
  public void warnIfEmpty() throws IOException {
    if (empty) {
      problems.withoutTriples(document.name());
    }
  }

  @Override
  public void triple(Triple triple) {
    take(triple, currentGraph);
  }

  private void take(Triple triple, @Nullable Node graph) {
    progress.run();
    check(triple);
    if (holding) {
      held.add(new Held(triple, graph, profile.line()));
      return;
    }
    try {
      emit(triple, graph, profile.line());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void check(Triple triple) {
    if (!(triple.getSubject().isURI() || triple.getSubject().isBlank())) {
      throw new RiotParseException(
          "the subject is neither an IRI nor a blank node", profile.line(), 0);
    }
    if (!triple.getPredicate().isURI()) {
      throw new RiotParseException("the property is not an IRI", profile.line(), 0);
    }
  }

  private void emit(Triple triple, @Nullable Node graph, long line) throws IOException {
    format(triple.getSubject(), subject, line);
    format(triple.getPredicate(), property, line);
    format(triple.getObject(), object, line);
    if (Dates.isInvalid(object)) {
      warn(Warning.INVALID_DATE, object.toString(), line);
    }
    empty = false;
    if (graph == null) {
      sink.triple(subject, property, object);
      return;
    }
    if (!graph.equals(formattedGraph)) {
      formattedGraph = graph;
      graphName.set(Terms.format(graph));
    }
    sink.quad(subject, property, object, graphName);
  }

  private void format(Node node, TermSlice into, long line) {
    if (node.isURI() && setPlainIri(node.getURI(), into)) {
      return;
    }
    String term = Terms.format(node);
    // In canonical form an IRI has escapes for its illegal characters and for nothing else.
    if (!node.isTripleTerm()
        && term.indexOf('\\', node.isLiteral() ? term.lastIndexOf('"') : 0) >= 0) {
      warn(Warning.ILLEGAL_IRI, term, line);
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

  @Override
  public void quad(Quad quad) {
    take(quad.asTriple(), quad.isDefaultGraph() ? null : quad.getGraph());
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
