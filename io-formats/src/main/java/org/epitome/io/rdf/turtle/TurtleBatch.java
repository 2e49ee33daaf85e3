package org.epitome.io.rdf.turtle;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.scan.TermRewriter;
import org.epitome.io.term.TermSlice;

/**
 * The triples of a piece, held until it is confirmed. A term is its number in the batch. A negative
 * one is the complement of an anonymous node's number in the piece, whose label is not known yet.
 */
final class TurtleBatch implements TripleSink {
  private static final int DIGITS = 19;
  private static final int MOST_TEXT = 32 << 20;

  /** The terms of a piece take too much memory to be held. */
  static final class Overflow extends IOException {
    private static final long serialVersionUID = 1L;
  }

  /** The triples from a position on are in a graph, named as in a {@link Passage}. */
  private record GraphRun(int start, String graph) {}

  /** The texts of all terms, and of the one being written. */
  final TermRewriter text = new TermRewriter();

  private final TermSlice[] slices = {new TermSlice(), new TermSlice(), new TermSlice()};
  private final byte[][] labels = new byte[3][];
  private final TermSlice graphName = new TermSlice();
  private final List<GraphRun> graphs = new ArrayList<>();
  private final List<Map.Entry<String, String>> prefixes = new ArrayList<>();
  private int[] bounds = new int[64];
  private int terms;
  private int[] triples = new int[96];
  private int used;
  private int keptTerms;
  private int keptUsed;
  private int keptGraphs;
  private int keptPrefixes;

  TurtleBatch(Document document) {
    byte[] label = ("_:" + document.scope().anonymous()).getBytes(UTF_8);
    Arrays.setAll(labels, i -> Arrays.copyOf(label, label.length + DIGITS));
  }

  void clear() {
    keptTerms = 0;
    keptUsed = 0;
    keptGraphs = 0;
    keptPrefixes = 0;
    rollBack();
  }

  /** Keeps what was added so far. */
  void commit() {
    keptTerms = terms;
    keptUsed = used;
    keptGraphs = graphs.size();
    keptPrefixes = prefixes.size();
  }

  /** Forgets what was added since the last commit. */
  void rollBack() {
    terms = keptTerms;
    used = keptUsed;
    text.truncate(bounds[terms]);
    graphs.subList(keptGraphs, graphs.size()).clear();
    prefixes.subList(keptPrefixes, prefixes.size()).clear();
  }

  /** The number of triples. */
  int size() {
    return used / 3;
  }

  boolean isFull() {
    return text.size() > MOST_TEXT;
  }

  /** Makes a term of what was written to {@link #text} since the last one. */
  int endTerm() {
    if (terms + 1 == bounds.length) {
      bounds = IntArrays.grow(bounds, 2 * bounds.length);
    }
    bounds[terms + 1] = text.size();
    return terms++;
  }

  TermSlice show(int term, TermSlice into) {
    return into.set(text.bytes(), bounds[term], bounds[term + 1]);
  }

  void add(int subject, int property, int object) {
    if (used == triples.length) {
      triples = Arrays.copyOf(triples, 2 * used);
    }
    triples[used] = subject;
    triples[used + 1] = property;
    triples[used + 2] = object;
    used += 3;
  }

  void enterGraph(String graph) {
    if (graphs.isEmpty() || !graphs.get(graphs.size() - 1).graph().equals(graph)) {
      graphs.add(new GraphRun(used, graph));
    }
  }

  @Override
  public void triple(TermSlice subject, TermSlice property, TermSlice object) throws Overflow {
    enterGraph(Passage.DEFAULT_GRAPH);
    add(copy(subject), copy(property), copy(object));
  }

  @Override
  public void quad(TermSlice subject, TermSlice property, TermSlice object, TermSlice graph)
      throws Overflow {
    enterGraph(graph.toString());
    add(copy(subject), copy(property), copy(object));
  }

  @Override
  public void prefix(String prefix, String iri) {
    prefixes.add(Map.entry(prefix, iri));
  }

  private int copy(TermSlice term) throws Overflow {
    if (isFull()) {
      throw new Overflow();
    }
    text.copy(term.bytes(), term.start(), term.end());
    return endTerm();
  }

  /** Passes everything on, now that the text before the piece is known. */
  void release(Passage before, TripleSink sink) throws IOException {
    for (Map.Entry<String, String> prefix : prefixes) {
      sink.prefix(prefix.getKey(), prefix.getValue());
    }
    for (int i = 0; i < graphs.size(); i++) {
      GraphRun run = graphs.get(i);
      String graph = run.graph().equals(Passage.SAME_GRAPH) ? before.graph() : run.graph();
      boolean named = !graph.equals(Passage.DEFAULT_GRAPH);
      graphName.set(graph);
      int end = i + 1 < graphs.size() ? graphs.get(i + 1).start() : used;
      for (int at = run.start(); at < end; at += 3) {
        releaseTriple(at, before.anonymous(), named, sink);
      }
    }
  }

  private void releaseTriple(int at, long anonymous, boolean named, TripleSink sink)
      throws IOException {
    TermSlice subject = term(at, 0, anonymous);
    TermSlice property = term(at, 1, anonymous);
    TermSlice object = term(at, 2, anonymous);
    if (named) {
      sink.quad(subject, property, object, graphName);
    } else {
      sink.triple(subject, property, object);
    }
  }

  private TermSlice term(int triple, int role, long anonymousBefore) {
    int term = triples[triple + role];
    return term >= 0 ? show(term, slices[role]) : label(anonymousBefore + ~term, role);
  }

  private TermSlice label(long number, int role) {
    byte[] label = labels[role];
    int end = label.length - DIGITS + 1;
    for (long rest = number; rest >= 10; rest /= 10) {
      end++;
    }
    long rest = number;
    for (int at = end - 1; at >= label.length - DIGITS; at--, rest /= 10) {
      label[at] = (byte) ('0' + rest % 10);
    }
    return slices[role].set(label, 0, end);
  }
}
