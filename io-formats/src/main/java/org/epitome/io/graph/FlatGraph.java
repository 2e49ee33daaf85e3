package org.epitome.io.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.epitome.io.InputException;
import org.epitome.io.Parallel;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermTable;

/**
 * A whole graph in one piece: nodes numbered in the order of their hashes, and each node's edges
 * sorted by property and object. Immutable.
 */
public record FlatGraph(
    TermTable nodes,
    TermTable properties,
    Adjacency edges,
    Hash128 fingerprint,
    Map<String, String> prefixes) {

  /** Reads all shards of a graph into one piece. */
  public static FlatGraph join(EncodedGraph graph, int threads) throws IOException {
    GraphInfo info = graph.info();
    if (info.nodes() > Hashes.MAX_SIZE) {
      throw new InputException("the graph has too many nodes for one process: " + info.nodes());
    }
    Shard[] shards = MemoryGraph.of(graph, threads).shards().toArray(Shard[]::new);
    int[] firstNodes = new int[shards.length + 1];
    for (Shard shard : shards) {
      firstNodes[shard.index() + 1] = firstNodes[shard.index()] + shard.nodeCount();
    }
    Adjacency[] parts = new Adjacency[shards.length];
    Parallel.forEach(shards.length, threads, i -> parts[i] = globalEdges(shards, i, firstNodes));
    return new FlatGraph(
        TermTable.concat(Arrays.stream(shards).map(Shard::nodes).toList()),
        shards[0].properties(),
        Adjacency.concat(Arrays.asList(parts)),
        info.fingerprint(),
        info.prefixes());
  }

  private static Adjacency globalEdges(Shard[] shards, int index, int[] firstNodes) {
    Shard shard = shards[index];
    int[] nodeOfSlot = new int[shard.slotCount()];
    for (int node = 0; node < shard.nodeCount(); node++) {
      nodeOfSlot[node] = firstNodes[index] + node;
    }
    for (Shard other : shards) {
      int slot = shard.mirrors().slot(other.index(), 0);
      for (int node : other.mirrors().exports()[index]) {
        nodeOfSlot[slot++] = firstNodes[other.index()] + node;
      }
    }
    Adjacency edges = shard.edges();
    int[] targets = new int[edges.edgeCount()];
    Arrays.setAll(targets, edge -> nodeOfSlot[edges.target(edge)]);
    return new Adjacency(edges.starts(), edges.properties(), targets);
  }

  /** Cuts the graph into shards. */
  public MemoryGraph split(int shardCount, int threads) throws IOException {
    GraphInfo info =
        new GraphInfo(shardCount, edges.edgeCount(), nodes.size(), fingerprint, prefixes);
    return new MemoryGraph(info, new Splitter(this, shardCount).split(threads));
  }
}
