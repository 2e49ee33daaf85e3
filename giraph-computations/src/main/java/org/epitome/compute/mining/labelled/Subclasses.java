package org.epitome.compute.mining.labelled;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epitome.compute.bsp.Report;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Vocabulary;

/** The rdfs:subClassOf triples between labels, as the direct superclasses of each. */
public record Subclasses(Map<Integer, List<Integer>> above) implements Report<Subclasses> {
  /** Takes, by slot of a shard, its number as a label or -1. */
  static Subclasses of(Shard shard, int[] labels) {
    int property = shard.properties().find(Vocabulary.SUB_CLASS_OF);
    Adjacency edges = shard.edges();
    Map<Integer, List<Integer>> above = new HashMap<>();
    for (int node = 0; node < shard.nodeCount(); node++) {
      for (int edge = edges.start(node); labels[node] >= 0 && edge < edges.end(node); edge++) {
        if (edges.property(edge) == property && labels[edges.target(edge)] >= 0) {
          above
              .computeIfAbsent(labels[node], label -> new ArrayList<>())
              .add(labels[edges.target(edge)]);
        }
      }
    }
    return new Subclasses(above);
  }

  @Override
  public Subclasses merge(Subclasses other) {
    above.putAll(other.above);
    return this;
  }

  /** How many labels a label lies below, itself included. */
  public int ancestors(int label) {
    List<Integer> reached = new ArrayList<>(List.of(label));
    Set<Integer> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size(); i++) {
      above.getOrDefault(reached.get(i), List.of()).stream()
          .filter(seen::add)
          .forEach(reached::add);
    }
    return reached.size();
  }
}
