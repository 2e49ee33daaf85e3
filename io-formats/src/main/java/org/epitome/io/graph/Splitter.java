package org.epitome.io.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.epitome.io.Parallel;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hashes;

/** Cuts a {@link FlatGraph} into shards along ranges of term hashes. */
final class Splitter {
  private final FlatGraph graph;
  private final int shardCount;
  private final int[] firstNodes;

  /** By owning shard, then mirroring shard. */
  private final int[][][] exports;

  Splitter(FlatGraph graph, int shardCount) {
    this.graph = graph;
    this.shardCount = shardCount;
    this.exports = new int[shardCount][shardCount][];
    this.firstNodes = new int[shardCount + 1];
    Hashes hashes = graph.nodes().hashes();
    for (int node = 0; node < hashes.size(); node++) {
      firstNodes[Hash128.shardOf(hashes.high(node), shardCount) + 1]++;
    }
    for (int shard = 0; shard < shardCount; shard++) {
      firstNodes[shard + 1] += firstNodes[shard];
    }
  }

  List<Shard> split(int threads) throws IOException {
    Shard[] shards = new Shard[shardCount];
    Parallel.forEach(shardCount, threads, index -> shards[index] = cut(index));
    return List.of(shards);
  }

  private Shard cut(int index) {
    int from = firstNodes[index];
    int to = firstNodes[index + 1];
    Adjacency all = graph.edges();
    int firstEdge = all.start(from);
    int[] targets = Arrays.copyOfRange(all.targets(), firstEdge, all.start(to));
    long[] mirrored = new long[graph.nodes().size() / 64 + 1];
    for (int target : targets) {
      if (target < from || target >= to) {
        mirrored[target >>> 6] |= 1L << target;
      }
    }
    int[] slotOfWord = new int[mirrored.length];
    for (int word = 0, slot = to - from; word < mirrored.length; word++) {
      slotOfWord[word] = slot;
      slot += Long.bitCount(mirrored[word]);
    }
    for (int edge = 0; edge < targets.length; edge++) {
      int target = targets[edge];
      targets[edge] =
          target < from || target >= to ? slotOf(target, mirrored, slotOfWord) : target - from;
    }
    int[] mirrorStarts = new int[shardCount + 1];
    Arrays.setAll(mirrorStarts, shard -> slotOf(firstNodes[shard], mirrored, slotOfWord));
    listExports(index, BitSet.valueOf(mirrored), mirrorStarts);
    int[] starts = new int[to - from + 1];
    Arrays.setAll(starts, node -> all.start(from + node) - firstEdge);
    return new Shard(
        index,
        graph.nodes().range(from, to),
        graph.properties(),
        new Adjacency(
            starts, Arrays.copyOfRange(all.properties(), firstEdge, all.start(to)), targets),
        new Mirrors(mirrorStarts, exports[index]));
  }

  /** The slot of the first mirrored node from {@code node} on. */
  private static int slotOf(int node, long[] mirrored, int[] slotOfWord) {
    return slotOfWord[node >>> 6] + Long.bitCount(mirrored[node >>> 6] & ((1L << node) - 1));
  }

  private void listExports(int index, BitSet mirrored, int[] mirrorStarts) {
    int node = -1;
    for (int owner = 0; owner < shardCount; owner++) {
      int[] nodes = new int[mirrorStarts[owner + 1] - mirrorStarts[owner]];
      for (int i = 0; i < nodes.length; i++) {
        node = mirrored.nextSetBit(node + 1);
        nodes[i] = node - firstNodes[owner];
      }
      exports[owner][index] = nodes;
    }
  }
}
