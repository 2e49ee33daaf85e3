package org.epitome.io.rdf;

import java.io.IOException;
import org.epitome.io.term.TermSlice;

/** Takes triples from one parsing thread. The slices are valid during the call only. */
public interface TripleSink {
  void triple(TermSlice subject, TermSlice property, TermSlice object) throws IOException;

  /** A prefix that the input declares. */
  default void prefix(String prefix, String iri) throws IOException {}
}
