package org.epitome.report.diagram;

import com.google.common.collect.Comparators;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.epitome.io.result.EdgeRow;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Vocabulary;

/**
 * Orders schema nodes by importance: first the classes with the most instances, where a class
 * counts as much as its largest subclass, and then the nodes that the schema mentions most. It
 * keeps hashes and no terms, since a schema may have millions of nodes.
 */
final class SchemaRank {
  private static final int WEIGHT_OF_A_SUBCLASS = 10;

  private final Long2LongOpenHashMap instances = new Long2LongOpenHashMap();
  private final Long2LongOpenHashMap mentions = new Long2LongOpenHashMap();
  private final Long2ObjectMap<LongList> parents = new Long2ObjectOpenHashMap<>();
  private final Comparator<Long> order =
      Comparator.comparingLong((Long node) -> -instances.get(node.longValue()))
          .thenComparingLong(node -> -mentions.get(node.longValue()))
          .thenComparingLong(node -> node);

  static long key(String term) {
    return Hash128.of(term).high();
  }

  void addInstances(String type, long count) {
    instances.addTo(key(type), count);
    mentions.addTo(key(type), 0);
  }

  /** Takes an edge that leaves a schema node. */
  void add(EdgeRow edge) {
    long subject = key(edge.subject());
    mentions.addTo(subject, 1);
    if (edge.property().equals(Vocabulary.SUB_CLASS_OF)) {
      mentions.addTo(key(edge.object()), WEIGHT_OF_A_SUBCLASS);
      parents.computeIfAbsent(subject, (long node) -> new LongArrayList(1)).add(key(edge.object()));
    } else if (Vocabulary.SCHEMA_PROPERTIES.contains(edge.property())) {
      mentions.addTo(key(edge.object()), 1);
    }
  }

  /** The keys of the first so many, each with its place. To be called once, at the end. */
  Map<Long, Integer> first(int most) {
    for (long type : instances.keySet().longStream().boxed().sorted(order).toList()) {
      long count = instances.get(type);
      LongList open = LongArrayList.of(type);
      while (!open.isEmpty()) {
        for (long parent : parents.getOrDefault(open.removeLong(open.size() - 1), LongList.of())) {
          if (instances.get(parent) < count) {
            instances.put(parent, count);
            open.add(parent);
          }
        }
      }
    }
    Map<Long, Integer> places = new HashMap<>();
    mentions
        .keySet()
        .longStream()
        .boxed()
        .collect(Comparators.least(most, order))
        .forEach(node -> places.put(node, places.size()));
    return places;
  }
}
