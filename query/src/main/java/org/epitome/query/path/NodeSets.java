package org.epitome.query.path;

import java.util.BitSet;

/** Turns one form of a set of nodes into the other: a bit each, or distinct numbers. */
public final class NodeSets {
  private NodeSets() {}

  public static int[] toArray(BitSet nodes) {
    int[] array = new int[nodes.cardinality()];
    for (int i = 0, node = -1; i < array.length; i++) {
      node = nodes.nextSetBit(node + 1);
      array[i] = node;
    }
    return array;
  }

  public static BitSet toBits(int[] nodes) {
    BitSet bits = new BitSet();
    for (int node : nodes) {
      bits.set(node);
    }
    return bits;
  }
}
