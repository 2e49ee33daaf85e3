package org.epitome.compute.mining.matching;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.bits.FrameUnion;
import org.epitome.compute.mining.bits.PositionWeights;
import org.epitome.compute.mining.bits.WordFrame;
import org.epitome.compute.mining.labelled.Fragment;
import org.epitome.compute.mining.labelled.SubgraphCopy;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hasher;
import org.jspecify.annotations.Nullable;

/** Works out conditions on one fragment, and keeps their vectors for the patterns to come. */
public final class Matcher {
  private static final long LEAST_CACHE_BYTES = 8 << 20;
  private static final long SMALL_CACHE_BYTES = 128 << 20;

  /** The caches of a small graph may take that part of the heap, on all of a worker's shards. */
  private static final int HEAP_SHARES = 16;

  private static final int CACHE_BYTES_PER_EDGE = 32;
  private static final int VECTOR_OVERHEAD_BYTES = 100;
  private static final long[] PENDING = {};

  private final Layout layout;
  private final EdgeTable out;
  private final EdgeTable in;
  private final PositionWeights weights;
  private final Hash128 identity;
  private final FrameUnion nodeUnion;
  private final FrameUnion edgeUnion;
  private final boolean alone;
  private final long leastCacheBytes;
  private final Conditions conditions;
  private final List<long[]> vectors = new ArrayList<>();
  private final Map<EdgeKind, EdgeCells> links = new HashMap<>();
  private @Nullable BorderRuns border;
  private long vectorBytes;
  private long linkBytes;
  private long work;

  private record OfFragment(Matcher matcher) implements ShardValue {}

  private record OfCopy(Matcher matcher) implements ShardValue {}

  private Matcher(Fragment graph, int depth, boolean alone, int shards) {
    long share = Runtime.getRuntime().maxMemory() / HEAP_SHARES / shards;
    leastCacheBytes = Math.max(LEAST_CACHE_BYTES, Math.min(SMALL_CACHE_BYTES, share));
    this.alone = alone;
    layout = new Layout(graph);
    out = EdgeTable.of(layout, graph.out(), graph.edgeWeights());
    in = EdgeTable.of(layout, graph.in(), new long[0]);
    long[] ofPosition = new long[graph.nodeCount()];
    Hasher hasher = new Hasher().start();
    for (int position = 0; position < ofPosition.length; position++) {
      ofPosition[position] = graph.weights()[layout.slot(position)];
      hasher.add(graph.ids()[layout.slot(position)], 0);
    }
    weights = PositionWeights.of(ofPosition);
    identity = new Hash128(hasher.finish().high(), hasher.low());
    nodeUnion = new FrameUnion(graph.nodeCount(), weights);
    edgeUnion = new FrameUnion(graph.out().edgeCount(), out.weights());
    conditions = new Conditions(depth);
  }

  /** That of a shard's fragment. {@link MatchingRounds} must prepare it for each pattern. */
  public static Matcher spread(ShardVertex vertex, int depth) {
    if (vertex.find(OfFragment.class).isEmpty()) {
      vertex.put(
          new OfFragment(
              new Matcher(vertex.get(Fragment.class), depth, false, vertex.shardCount())));
    }
    return vertex.get(OfFragment.class).matcher;
  }

  /** That of a shard's latest copy, which takes any pattern over the copied labels. */
  public static Matcher dealt(ShardVertex vertex, int depth) {
    if (vertex.find(SubgraphCopy.class).isPresent()) {
      vertex.put(
          new OfCopy(
              new Matcher(
                  vertex.take(SubgraphCopy.class).graph(), depth, true, vertex.shardCount())));
    }
    return vertex.get(OfCopy.class).matcher;
  }

  /** Forgets the matcher of a fragment that is being replaced. */
  public record Discard() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      vertex.find(OfFragment.class).ifPresent(found -> vertex.take(OfFragment.class));
    }
  }

  /** Those of the own nodes, by position. */
  public PositionWeights weights() {
    return weights;
  }

  /** The words and edges visited since the last call. */
  public long takeWork() {
    long done = work;
    work = 0;
    return done;
  }

  void addWork(long visits) {
    work += visits;
  }

  Layout layout() {
    return layout;
  }

  /** That of the shard's fragment. */
  BorderRuns border(ShardVertex vertex) {
    if (border == null) {
      border = new BorderRuns(layout, vertex.get(Fragment.class).mirrors());
    }
    return border;
  }

  EdgeTable table(boolean outgoing) {
    return outgoing ? out : in;
  }

  /** Two matchers share it only if their positions stand for the same nodes. */
  Hash128 identity() {
    return identity;
  }

  FrameUnion nodeUnion() {
    return nodeUnion;
  }

  FrameUnion edgeUnion() {
    return edgeUnion;
  }

  Conditions conditions() {
    return conditions;
  }

  /** By pattern node, its conditions. They are valid until the next call. */
  List<List<Integer>> prepare(Shape shape) {
    if (alone && vectorBytes > cacheBytes()) {
      forget();
    }
    int known = vectors.size();
    List<List<Integer>> byNode = announce(shape);
    for (int number = known; number < vectors.size(); number++) {
      if (!alone) {
        throw new IllegalStateException("no rounds have prepared " + shape);
      }
      evaluate(number);
    }
    return byNode;
  }

  /** Numbers a pattern's conditions, and leaves the new ones to be evaluated. */
  List<List<Integer>> announce(Shape shape) {
    List<List<Integer>> byNode = conditions.of(shape);
    vectors.addAll(Collections.nCopies(conditions.count() - vectors.size(), PENDING));
    return byNode;
  }

  void forget() {
    conditions.clear();
    vectors.clear();
    vectorBytes = 0;
    links.clear();
    linkBytes = 0;
  }

  /** Finds the own nodes that meet a condition. Those that it builds on must be complete. */
  void evaluate(int number) {
    Condition condition = conditions.get(number);
    EdgeKind kind = condition.edge();
    long[] vector = new long[layout.carriers(kind.near()).all().length()];
    EdgeCells link = link(kind);
    link.markNear(vector, nodes(layout.carriers(kind.far()).all(), condition.far()));
    work += link.size();
    vectors.set(number, vector);
    vectorBytes += bytes(vector);
  }

  long[] vector(int condition) {
    return vectors.get(condition);
  }

  /** The nodes in one of a label's frames that meet some conditions. */
  long[] nodes(WordFrame frame, List<Integer> met) {
    long[] set = frame.mask().clone();
    met.forEach(condition -> WordFrame.retain(set, vectors.get(condition)));
    work += (1L + met.size()) * set.length;
    return set;
  }

  /** The edges of a link whose ends meet some conditions. */
  long[] edges(EdgeCells link, List<Integer> nearMet, List<Integer> farMet) {
    long[] set = link.frame().mask().clone();
    nearMet.forEach(condition -> WordFrame.retain(set, meeting(link, false, condition)));
    farMet.forEach(condition -> WordFrame.retain(set, meeting(link, true, condition)));
    work += (1L + nearMet.size() + farMet.size()) * set.length;
    return set;
  }

  private long[] meeting(EdgeCells link, boolean atFar, int condition) {
    int key = 2 * condition + (atFar ? 1 : 0);
    long[] edges = link.meeting().get(key);
    if (edges == null) {
      edges = link.edgesAt(atFar, vectors.get(condition));
      link.meeting().put(key, edges);
      linkBytes += bytes(edges);
      work += link.size();
    }
    return edges;
  }

  EdgeCells link(EdgeKind kind) {
    if (linkBytes > cacheBytes()) {
      links.clear();
      linkBytes = 0;
    }
    EdgeCells link = links.get(kind);
    if (link == null) {
      link = new EdgeCells(layout, table(kind.outgoing()), kind);
      links.put(kind, link);
      linkBytes += link.bytes();
    }
    return link;
  }

  private long cacheBytes() {
    return Math.max(leastCacheBytes, (long) CACHE_BYTES_PER_EDGE * out.near().length);
  }

  private static long bytes(long[] vector) {
    return VECTOR_OVERHEAD_BYTES + (long) Long.BYTES * vector.length;
  }
}
