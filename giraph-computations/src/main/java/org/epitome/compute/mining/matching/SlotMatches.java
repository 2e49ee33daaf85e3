package org.epitome.compute.mining.matching;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.mining.bits.WordFrame;
import org.epitome.compute.mining.labelled.Fragment;

/**
 * A prepared pattern's matches as slots of a shard's fragment, for looking at them one by one.
 *
 * @param slots by pattern node; mirrors are included
 */
public record SlotMatches(Fragment graph, Shape shape, BitSet[] slots) {
  public static SlotMatches of(ShardVertex vertex, int depth, Shape shape) {
    Matcher matcher = Matcher.spread(vertex, depth);
    List<List<Integer>> conditions = matcher.prepare(shape);
    BitSet[] slots = new BitSet[shape.nodeCount()];
    for (int node = 0; node < slots.length; node++) {
      WordFrame frame = matcher.layout().carriers(shape.label(node)).all();
      long[] set = matcher.nodes(frame, conditions.get(node));
      slots[node] = new BitSet();
      for (int word = 0; word < set.length; word++) {
        for (long rest = set[word]; rest != 0; rest &= rest - 1) {
          int position = frame.keys()[word] * Long.SIZE + Long.numberOfTrailingZeros(rest);
          slots[node].set(matcher.layout().slot(position));
        }
      }
    }
    return new SlotMatches(vertex.get(Fragment.class), shape, slots);
  }

  /** The own nodes that match a pattern node, in the order of their ids. */
  public IntStream own(int node) {
    return slots[node].stream().takeWhile(slot -> slot < graph.nodeCount());
  }

  /** Whether an own node lies on a matched edge. */
  public boolean isOnEdge(int slot) {
    for (int edge = 0; edge < shape.edgeCount(); edge++) {
      BitSet sources = slots[shape.from(edge)];
      BitSet targets = slots[shape.to(edge)];
      int property = shape.property(edge);
      if ((sources.get(slot) && graph.hasNeighbour(slot, true, property, targets::get))
          || (targets.get(slot) && graph.hasNeighbour(slot, false, property, sources::get))) {
        return true;
      }
    }
    return false;
  }
}
