package org.epitome.query.graph;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.NoSuchElementException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.NiceIterator;

/** The encoded graph as a read-only Jena graph that matches by term, not by value. */
public final class ArqGraph extends GraphBase {
  private final Data data;

  public ArqGraph(Data data) {
    this.data = data;
  }

  /** Reads the data if that has not happened yet. */
  public IndexedGraph indexed() {
    try {
      return data.graph();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected int graphBaseSize() {
    return indexed().tripleCount();
  }

  @Override
  protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
    Interrupts.check();
    IndexedGraph graph = indexed();
    return new Triples(
        graph,
        new TripleCursor(graph)
            .open(
                value(graph, pattern.getSubject()),
                value(graph, pattern.getPredicate()),
                value(graph, pattern.getObject())));
  }

  private static int value(IndexedGraph graph, Node term) {
    return term.isConcrete() ? graph.value(term) : TripleCursor.ANY;
  }

  private static final class Triples extends NiceIterator<Triple> {
    private final IndexedGraph graph;
    private final TripleCursor cursor;
    private boolean ready;

    Triples(IndexedGraph graph, TripleCursor cursor) {
      this.graph = graph;
      this.cursor = cursor;
    }

    @Override
    public boolean hasNext() {
      ready = ready || cursor.next();
      return ready;
    }

    @Override
    public Triple next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      ready = false;
      return Triple.create(
          graph.term(cursor.subject()),
          graph.term(cursor.propertyValue()),
          graph.term(cursor.object()));
    }
  }
}
