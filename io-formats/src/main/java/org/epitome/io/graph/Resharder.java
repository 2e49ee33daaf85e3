package org.epitome.io.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.epitome.io.InputException;
import org.epitome.io.Parallel;
import org.epitome.io.graph.ParkedShard.Slice;
import org.epitome.io.spill.Parked;
import org.epitome.io.spill.SpillOutput;
import org.epitome.io.spill.SpillSpace;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.ParkedTerms;
import org.epitome.io.term.TermSlice;

/**
 * Cuts a graph on disk into another number of shards, which are those that {@link Splitter} gives.
 * It holds the edges of an old shard at a time and never a new one, so these may outgrow the heap.
 */
final class Resharder {
  /** For the edges of an old shard, the numbers of its slots, and a slice of them. */
  private static final int BYTES_PER_TRIPLE = 48;

  private final DiskGraph graph;
  private final SpillSpace space;
  private final int shardCount;
  private final long[] oldFirstNodes;
  private final long[] firstNodes;
  private final Parked[][] exports;

  /** A slice for a new shard. Its targets are longs: the numbers of nodes in the whole graph. */
  private record Cut(int shard, Slice slice) {}

  private Resharder(DiskGraph graph, int shardCount, SpillSpace space) {
    this.graph = graph;
    this.space = space;
    this.shardCount = shardCount;
    this.firstNodes = new long[shardCount + 1];
    this.exports = new Parked[shardCount][shardCount];
    this.oldFirstNodes = new long[graph.shards().size() + 1];
    for (ParkedShard shard : graph.shards()) {
      oldFirstNodes[shard.index() + 1] = oldFirstNodes[shard.index()] + shard.nodeCount();
    }
  }

  /** Uses up the graph, each of whose shards is one slice. */
  static DiskGraph reshard(DiskGraph graph, int shardCount, HeapBudget budget, SpillSpace space)
      throws IOException {
    GraphInfo info = graph.info();
    if (shardCount == info.shards()) {
      return graph;
    }
    long bytesEach = BYTES_PER_TRIPLE * (info.triples() / info.shards()) + info.nodes() / 2 + 1;
    int threads = (int) Math.max(1, Math.min(budget.threads(), budget.bytes() / bytesEach));
    return new DiskGraph(
        new GraphInfo(
            shardCount, info.triples(), info.nodes(), info.fingerprint(), info.prefixes()),
        new Resharder(graph, shardCount, space).run(threads),
        graph.footprint());
  }

  private List<ParkedShard> run(int threads) throws IOException {
    List<List<Cut>> cuts = lists(graph.shards().size());
    Parallel.forEach(cuts.size(), threads, old -> cut(graph.shards().get(old), cuts.get(old)));
    List<List<Slice>> slices = lists(shardCount);
    for (Cut cut : cuts.stream().flatMap(List::stream).toList()) {
      slices.get(cut.shard).add(cut.slice);
      firstNodes[cut.shard + 1] += cut.slice.nodes().size();
    }
    for (int shard = 0; shard < shardCount; shard++) {
      long edges = slices.get(shard).stream().mapToLong(Slice::edgeCount).sum();
      if (firstNodes[shard + 1] + edges > Hashes.MAX_SIZE) {
        throw new InputException("the graph is too large for " + shardCount + " shards");
      }
      firstNodes[shard + 1] += firstNodes[shard];
    }
    ParkedShard[] shards = new ParkedShard[shardCount];
    Parallel.forEach(shardCount, threads, index -> shards[index] = join(index, slices.get(index)));
    return List.of(shards);
  }

  private static <T> List<List<T>> lists(int count) {
    return Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
  }

  private void cut(ParkedShard old, List<Cut> cuts) throws IOException {
    Slice whole = old.slices().get(0);
    TermCutter terms = new TermCutter();
    terms.cut(whole.nodes(), old.index());
    long[] nodeOfSlot = nodesOfSlots(old);
    Adjacency edges = whole.edges();
    SpillOutput layout = ParkedShard.layoutOutput(space);
    SpillOutput far = new SpillOutput(space.lane(Resharder.class));
    int from = 0;
    for (int i = 0; i < terms.pieces.size(); i++) {
      ParkedTerms nodes = terms.pieces.get(i);
      int firstNode = from;
      int firstEdge = edges.start(from);
      from += nodes.size();
      int[] starts = new int[nodes.size() + 1];
      Arrays.setAll(starts, node -> edges.start(firstNode + node) - firstEdge);
      long[] targets = new long[starts[nodes.size()]];
      Arrays.setAll(targets, edge -> nodeOfSlot[edges.target(firstEdge + edge)]);
      far.writeLongs(targets);
      Parked parkedStarts = ParkedShard.park(starts, layout);
      layout.writeInts(edges.properties(), firstEdge, firstEdge + targets.length);
      Slice slice = new Slice(nodes, targets.length, parkedStarts, layout.finish(), far.finish());
      cuts.add(new Cut(terms.shards.get(i), slice));
    }
    whole.starts().free();
    whole.properties().free();
    whole.targets().free();
  }

  private long[] nodesOfSlots(ParkedShard old) throws IOException {
    long[] nodes = new long[old.mirrorStarts()[graph.shards().size()]];
    int slot = 0;
    for (; slot < old.nodeCount(); slot++) {
      nodes[slot] = oldFirstNodes[old.index()] + slot;
    }
    for (ParkedShard owner : graph.shards()) {
      for (int node : owner.exportsTo(old.index())) {
        nodes[slot++] = oldFirstNodes[owner.index()] + node;
      }
      owner.exports()[old.index()].free();
      owner.exports()[old.index()] = Parked.EMPTY;
    }
    return nodes;
  }

  private ParkedShard join(int index, List<Slice> slices) throws IOException {
    MirrorSlots slots = new MirrorSlots(firstNodes, index);
    for (Slice slice : slices) {
      for (long node : slice.targets().open().readLongs()) {
        slots.mark(node);
      }
    }
    slots.seal();
    List<Slice> joined = new ArrayList<>();
    for (Slice slice : slices) {
      long[] nodes = slice.targets().open().readLongs();
      slice.targets().free();
      int[] targets = new int[nodes.length];
      Arrays.setAll(targets, edge -> slots.slot(nodes[edge]));
      joined.add(slice.withTargets(ParkedShard.park(targets, ParkedShard.targetOutput(space))));
    }
    SpillOutput out = ParkedShard.exportOutput(space);
    for (int owner = 0; owner < shardCount; owner++) {
      exports[owner][index] = ParkedShard.park(slots.exportsOf(owner), out);
    }
    return new ParkedShard(
        index, graph.shards().get(0).properties(), joined, slots.starts(), exports[index], space);
  }

  /** Cuts an old shard's terms where the new shards begin. */
  private final class TermCutter implements ParkedTerms.Sink {
    final List<ParkedTerms> pieces = new ArrayList<>();
    final List<Integer> shards = new ArrayList<>();
    private ParkedTerms.Writer writer = new ParkedTerms.Writer(space);
    private int shard = -1;

    void cut(ParkedTerms terms, int old) throws IOException {
      int oldCount = graph.shards().size();
      int first = (int) ((long) old * shardCount / oldCount);
      if ((old + 1L) * shardCount <= (first + 1L) * oldCount) { // It lies within one new shard.
        pieces.add(terms);
        shards.add(first);
      } else {
        terms.forEach(this);
        endPiece();
        terms.free();
      }
    }

    @Override
    public void add(long high, long low, TermSlice text) throws IOException {
      if (Hash128.shardOf(high, shardCount) != shard) {
        endPiece();
        shard = Hash128.shardOf(high, shardCount);
      }
      writer.add(high, low, text);
    }

    private void endPiece() throws IOException {
      if (shard >= 0) {
        pieces.add(writer.finish());
        shards.add(shard);
        writer = new ParkedTerms.Writer(space);
      }
    }
  }
}
