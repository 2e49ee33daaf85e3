package org.epitome.coordinator.ingest;

import java.util.List;

/**
 * One mapper's work.
 *
 * @param number its place in the input
 * @param weight about as many bytes as its triples would take in N-Triples
 * @param hosts those that hold its first bytes
 */
record Assignment(int number, List<Piece> pieces, long weight, List<String> hosts) {
  Assignment with(int otherNumber, List<Piece> others) {
    return new Assignment(otherNumber, List.copyOf(others), weight, hosts);
  }
}
