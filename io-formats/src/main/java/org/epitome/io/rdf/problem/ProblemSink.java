package org.epitome.io.rdf.problem;

import java.io.IOException;

/** Takes what reading finds besides triples. A reader on several threads calls it from all. */
public interface ProblemSink {
  /** So many terms of one kind were kept, of which {@code first} is the first. */
  void warned(Warning kind, long count, Problem first) throws IOException;

  /** A statement, or the rest of a file, was left out because errors are skipped. */
  void rejected(Problem problem) throws IOException;

  /** A file in a folder or an archive is not RDF. */
  void passedOver(String file) throws IOException;
}
