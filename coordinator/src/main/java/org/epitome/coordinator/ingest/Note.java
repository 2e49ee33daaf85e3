package org.epitome.coordinator.ingest;

import org.epitome.io.rdf.problem.GraphCensus;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.rdf.problem.Warning;

/**
 * What a mapper tells the client besides triples, in the order of its pieces. Lines are counted
 * from the start of the piece, since only the client learns how many came before it.
 */
sealed interface Note {
  /** A piece begins; if it is the start of a file, lines are counted anew. */
  record Begun(boolean startOfFile) implements Note {}

  record Warned(Warning kind, long count, Problem first) implements Note {}

  record Rejected(Problem problem) implements Note {}

  record PassedOver(String file) implements Note {}

  record Counted(GraphCensus.Part part) implements Note {}

  record Prefix(String prefix, String iri) implements Note {}

  /** A piece was read to its end. */
  record Ended(long lines, boolean wasRdf) implements Note {}

  /** A line is bad, and the run must end. */
  record BadLine(Problem problem) implements Note {}

  /** A file is bad, and the run must end. */
  record BadFile(String message) implements Note {}

  /** The last note of a file of notes. */
  record Done() implements Note {}
}
