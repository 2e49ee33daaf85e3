package org.epitome.io.graph;

import java.util.Arrays;

/**
 * Gives the targets of one shard's edges their slots, where nodes have numbers in the whole graph.
 * {@link #mark} each target, then {@link #seal}, and then ask. It takes a bit and a half for each
 * node of the graph.
 */
final class MirrorSlots {
  private final long[] firstNodes;
  private final long from;
  private final long to;
  private final long[] mirrored;
  private final int[] slotOfWord;

  /** Takes the first node of each shard, and after the last shard their number. */
  MirrorSlots(long[] firstNodes, int index) {
    this.firstNodes = firstNodes;
    this.from = firstNodes[index];
    this.to = firstNodes[index + 1];
    this.mirrored = new long[Math.toIntExact(firstNodes[firstNodes.length - 1] / 64 + 1)];
    this.slotOfWord = new int[mirrored.length];
  }

  void mark(long node) {
    if (node < from || node >= to) {
      mirrored[(int) (node >>> 6)] |= 1L << node;
    }
  }

  void seal() {
    for (int word = 0, slot = (int) (to - from); word < mirrored.length; word++) {
      slotOfWord[word] = slot;
      slot += Long.bitCount(mirrored[word]);
    }
  }

  int slot(long node) {
    return node < from || node >= to ? firstSlotFrom(node) : (int) (node - from);
  }

  /** As {@link Mirrors#starts}. */
  int[] starts() {
    int[] starts = new int[firstNodes.length];
    Arrays.setAll(starts, shard -> firstSlotFrom(firstNodes[shard]));
    return starts;
  }

  /** What another shard exports to this one. */
  int[] exportsOf(int owner) {
    long first = firstNodes[owner];
    int[] nodes = new int[firstSlotFrom(firstNodes[owner + 1]) - firstSlotFrom(first)];
    int word = (int) (first >>> 6);
    long bits = mirrored[word] & (-1L << first);
    for (int i = 0; i < nodes.length; i++, bits &= bits - 1) {
      while (bits == 0) {
        bits = mirrored[++word];
      }
      nodes[i] = (int) (64L * word + Long.numberOfTrailingZeros(bits) - first);
    }
    return nodes;
  }

  /** The slot of the first mirrored node from {@code node} on. */
  private int firstSlotFrom(long node) {
    int word = (int) (node >>> 6);
    return slotOfWord[word] + Long.bitCount(mirrored[word] & ((1L << node) - 1));
  }
}
