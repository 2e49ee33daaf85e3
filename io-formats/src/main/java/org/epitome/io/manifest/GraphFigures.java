package org.epitome.io.manifest;

import java.util.Map;
import java.util.TreeMap;
import org.epitome.io.term.Hash128;

/**
 * What every stored folder says of the graph that it was made from.
 *
 * @param fingerprint ties the folder to its data
 * @param prefixes those that the input declared, by prefix
 */
@Inline
public record GraphFigures(
    long triples, long nodes, Hash128 fingerprint, Map<String, String> prefixes) {
  public GraphFigures {
    prefixes = new TreeMap<>(prefixes);
  }
}
