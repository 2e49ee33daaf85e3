package org.epitome.query.path;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * Passes the nodes from which zero or more moves reach a goal. A question settles every node that
 * it comes across, so that all questions together read each move once.
 */
final class Reachability implements IntPredicate {
  private final IntFunction<int[]> moves;
  private final IntPredicate goal;
  private final BitSet seen = new BitSet();
  private final BitSet reaches = new BitSet();

  Reachability(IntFunction<int[]> moves, IntPredicate goal) {
    this.moves = moves;
    this.goal = goal;
  }

  @Override
  public boolean test(int node) {
    if (!seen.get(node)) {
      settle(node);
    }
    return reaches.get(node);
  }

  /** Explores forwards as far as goals and settled nodes, then marks the ways back from them. */
  private void settle(int start) {
    Int2ObjectMap<IntList> predecessors = new Int2ObjectOpenHashMap<>();
    IntArrayList arrived = new IntArrayList();
    IntArrayList open = IntArrayList.of(start);
    seen.set(start);
    while (!open.isEmpty()) {
      int node = open.popInt();
      if (goal.test(node)) {
        arrived.add(node);
        continue;
      }
      for (int next : moves.apply(node)) {
        predecessors.computeIfAbsent(next, unused -> new IntArrayList()).add(node);
        if (reaches.get(next)) {
          arrived.add(node);
        } else if (!seen.get(next)) {
          seen.set(next);
          open.add(next);
        }
      }
    }
    while (!arrived.isEmpty()) {
      int node = arrived.popInt();
      if (!reaches.get(node)) {
        reaches.set(node);
        arrived.addAll(predecessors.getOrDefault(node, IntList.of()));
      }
    }
  }
}
