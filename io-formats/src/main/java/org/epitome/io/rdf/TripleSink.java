package org.epitome.io.rdf;

import java.io.IOException;
import org.epitome.io.term.TermSlice;

/** Takes triples from one parsing thread. The slices are valid during the call only. */
public interface TripleSink {
  void triple(TermSlice subject, TermSlice property, TermSlice object) throws IOException;

  /**
   * A triple of a named graph, whose name is a canonical term too. A parser calls this in place of
   * {@link #triple}, which is for the default graph.
   */
  default void quad(TermSlice subject, TermSlice property, TermSlice object, TermSlice graph)
      throws IOException {
    triple(subject, property, object);
  }

  /** A prefix that the input declares. */
  default void prefix(String prefix, String iri) throws IOException {}
}
