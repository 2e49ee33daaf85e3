package org.epitome.io.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.epitome.io.Parallel;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hashes;

/** Cuts a {@link FlatGraph} into shards along ranges of term hashes. */
final class Splitter {
  private final FlatGraph graph;
  private final int shardCount;
  private final long[] firstNodes;

  /** By owning shard, then mirroring shard. */
  private final int[][][] exports;

  Splitter(FlatGraph graph, int shardCount) {
    this.graph = graph;
    this.shardCount = shardCount;
    this.exports = new int[shardCount][shardCount][];
    this.firstNodes = new long[shardCount + 1];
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
    int from = (int) firstNodes[index];
    int to = (int) firstNodes[index + 1];
    Adjacency all = graph.edges();
    int firstEdge = all.start(from);
    int[] targets = Arrays.copyOfRange(all.targets(), firstEdge, all.start(to));
    MirrorSlots slots = new MirrorSlots(firstNodes, index);
    for (int target : targets) {
      slots.mark(target);
    }
    slots.seal();
    for (int edge = 0; edge < targets.length; edge++) {
      targets[edge] = slots.slot(targets[edge]);
    }
    for (int owner = 0; owner < shardCount; owner++) {
      exports[owner][index] = slots.exportsOf(owner);
    }

    int[] starts = new int[to - from + 1];
    Arrays.setAll(starts, node -> all.start(from + node) - firstEdge);
    return new Shard(
        index,
        graph.nodes().range(from, to),
        graph.properties(),
        new Adjacency(
            starts, Arrays.copyOfRange(all.properties(), firstEdge, all.start(to)), targets),
        new Mirrors(slots.starts(), exports[index]));
  }
}
