package org.epitome.io.rdf.problem;

import java.io.IOException;

/** Takes what reading finds besides triples. A reader on several threads calls it from all. */
public interface ProblemSink {
  /** For text that is read again later. */
  ProblemSink NOBODY =
      new ProblemSink() {
        @Override
        public void warned(Warning kind, long count, Problem first) {}

        @Override
        public void rejected(Problem problem) {}

        @Override
        public void passedOver(String file) {}
      };

  /**
   * So many things of one kind were kept, mended or dropped, of which {@code first} is the first.
   */
  void warned(Warning kind, long count, Problem first) throws IOException;

  /** A file was read to its end, and gave no triple. */
  default void withoutTriples(String file) throws IOException {
    warned(Warning.NO_TRIPLES, 1, new Problem(file, 0, 0, "", ""));
  }

  /** A statement, or the rest of a file, was left out because errors are skipped. */
  void rejected(Problem problem) throws IOException;

  /** Some statements of one graph were read. */
  default void counted(GraphCensus.Part part) throws IOException {}

  /** A file in a folder or an archive is not RDF. */
  void passedOver(String file) throws IOException;

  /** This sink, for a piece of a file that follows so many lines. */
  default ProblemSink after(long linesBefore) {
    return new LaterProblems(this, linesBefore);
  }
}
