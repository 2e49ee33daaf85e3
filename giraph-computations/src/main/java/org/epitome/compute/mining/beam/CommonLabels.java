package org.epitome.compute.mining.beam;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.labelled.Fragment;
import org.epitome.compute.mining.labelled.Labelling;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.compute.mining.matching.SlotMatches;
import org.epitome.io.graph.Adjacency;

/**
 * Finds the labels that all matches of a node carry, for prepared patterns numbered from {@code
 * first}.
 */
public record CommonLabels(int first, List<Shape> patterns, int depth) implements Step {
  /** By the pattern's number and its node, packed. */
  public record Shared(Map<Long, BitSet> labels) implements Report<Shared> {
    @Override
    public Shared merge(Shared other) {
      other.labels.forEach(this::retain);
      return this;
    }

    private void retain(long key, BitSet carried) {
      labels.computeIfAbsent(key, absent -> carried).and(carried);
    }

    /**
     * The pattern with one label in turn replaced by each more telling one that its matches share.
     */
    public List<Shape> sharpenings(int number, Shape shape, LabelOrder order, int mostPerNode) {
      List<Shape> shapes = new ArrayList<>();
      for (int node = 0; node < shape.nodeCount(); node++) {
        int at = node;
        requireNonNull(labels.get(Adjacency.pack(number, node))).stream()
            .filter(label -> order.rank(label) < order.rank(shape.label(at)))
            .boxed()
            .sorted(Comparator.comparingInt(label -> order.rank(label)))
            .limit(mostPerNode)
            .forEach(label -> shapes.add(shape.relabelled(at, label)));
      }
      return shapes;
    }
  }

  @Override
  public void compute(ShardVertex vertex) {
    Shared shared = new Shared(new HashMap<>());
    Labelling labelling = vertex.get(Fragment.class).labels();
    for (int i = 0; i < patterns.size(); i++) {
      SlotMatches matches = SlotMatches.of(vertex, depth, patterns.get(i));
      for (int node = 0; node < patterns.get(i).nodeCount(); node++) {
        BitSet sets = new BitSet();
        matches.own(node).forEach(slot -> sets.set(labelling.setOfSlot()[slot]));
        for (int set : sets.stream().toArray()) {
          BitSet carried = new BitSet();
          Arrays.stream(labelling.sets()[set]).forEach(carried::set);
          shared.retain(Adjacency.pack(first + i, node), carried);
        }
      }
    }
    vertex.report(shared);
  }
}
