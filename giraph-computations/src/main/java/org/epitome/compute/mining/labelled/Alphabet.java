package org.epitome.compute.mining.labelled;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epitome.compute.bsp.Report;

/**
 * The node labels and data properties of a graph, as sorted canonical terms. Their positions are
 * their numbers, which therefore do not depend on the shards.
 */
public record Alphabet(List<String> labels, List<String> properties, Map<String, String> prefixes)
    implements Report<Alphabet> {

  /** A label's number; negative if the graph lacks it. */
  public int label(String term) {
    return Collections.binarySearch(labels, term);
  }

  /** A property's number; negative if the graph lacks it. */
  public int property(String term) {
    return Collections.binarySearch(properties, term);
  }

  @Override
  public Alphabet merge(Alphabet other) {
    Map<String, String> both = new TreeMap<>(prefixes);
    both.putAll(other.prefixes);
    return new Alphabet(union(labels, other.labels), union(properties, other.properties), both);
  }

  private static List<String> union(List<String> one, List<String> other) {
    return Stream.concat(one.stream(), other.stream()).sorted().distinct().toList();
  }
}
