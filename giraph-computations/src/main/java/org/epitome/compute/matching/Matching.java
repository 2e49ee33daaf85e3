package org.epitome.compute.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * The d-matching of one pattern on one fragment, a round at a time.
 *
 * <p>The rounds before the last refine the downward and the upward sets apart, and only for inner
 * pattern nodes: any other node's set is either never read, or just the carriers of its label. The
 * last round yields the matches.
 *
 * <p>Adding an edge to a pattern only shrinks its nodes' matches, so the last round may start from
 * the parent's. The earlier ones may not: a witness need not itself be a match.
 */
public final class Matching {
  private final Shape shape;
  private final int depth;
  private final RoaringBitmap[] parent;
  // Null stands for the carriers of the node's label.
  private @Nullable RoaringBitmap[] down;
  private @Nullable RoaringBitmap[] up;
  private RoaringBitmap[] latest = new RoaringBitmap[0];
  private int rounds;
  private long work;

  /** Takes the matches of the pattern without its last edge, or none if they are not at hand. */
  Matching(Shape shape, int depth, RoaringBitmap[] parent) {
    this.shape = shape;
    this.depth = depth;
    this.parent = parent;
    down = new RoaringBitmap[shape.nodeCount()];
    up = new RoaringBitmap[shape.nodeCount()];
  }

  /** How many rounds a matching takes. Even at depth 0 there is a last one. */
  public static int rounds(int depth) {
    return Math.max(1, depth);
  }

  /** Runs all rounds on a graph that holds every carrier of the pattern's labels. */
  public static Matching alone(Scan scan, Shape shape, int depth, RoaringBitmap... parent) {
    Matching matching = new Matching(shape, depth, parent);
    for (int round = 0; round < rounds(depth); round++) {
      matching.advance(scan);
    }
    return matching;
  }

  Shape shape() {
    return shape;
  }

  /** The visits that its rounds took. */
  long work() {
    return work;
  }

  /**
   * The sets that the last call of {@link #advance} made, of own nodes until their mirrors are
   * added. After the last round these are the matches, by pattern node.
   */
  public RoaringBitmap[] sets() {
    return latest;
  }

  void advance(Scan scan) {
    long before = scan.work();
    latest = ++rounds < depth ? refine(scan) : intersect(scan);
    work += scan.work() - before;
  }

  private RoaringBitmap[] refine(Scan scan) {
    @Nullable RoaringBitmap[] nextDown = new RoaringBitmap[down.length];
    @Nullable RoaringBitmap[] nextUp = new RoaringBitmap[up.length];
    List<RoaringBitmap> made = new ArrayList<>();
    for (int node = 0; node < shape.nodeCount(); node++) {
      if (shape.isInner(node)) {
        int[] below = downward(scan, node, scan.own(set(scan, down, node)), 0);
        int[] above = upward(scan, node, scan.own(set(scan, up, node)), 0);
        nextDown[node] = RoaringBitmap.bitmapOf(below);
        nextUp[node] = RoaringBitmap.bitmapOf(above);
        made.add(nextDown[node]);
        made.add(nextUp[node]);
      }
    }
    down = nextDown;
    up = nextUp;
    return made.toArray(new RoaringBitmap[0]);
  }

  private RoaringBitmap[] intersect(Scan scan) {
    RoaringBitmap[] matches = new RoaringBitmap[shape.nodeCount()];
    for (int node = 0; node < matches.length; node++) {
      boolean inherited = node < parent.length;
      int[] nodes = scan.own(inherited ? parent[node] : carriers(scan, node));
      if (depth > 0) {
        int checked = inherited ? shape.edgeCount() - 1 : 0;
        nodes = upward(scan, node, downward(scan, node, nodes, checked), checked);
      }
      matches[node] = RoaringBitmap.bitmapOf(nodes);
    }
    Arrays.fill(down, null);
    Arrays.fill(up, null);
    return matches;
  }

  /**
   * Keeps the nodes that have each outgoing edge of a pattern node. The parent has checked the
   * first {@code checked} edges, which suffices where the far end is known by its label alone.
   */
  private int[] downward(Scan scan, int node, int[] nodes, int checked) {
    int[] kept = nodes;
    for (int edge = 0; edge < shape.edgeCount(); edge++) {
      int far = shape.to(edge);
      if (shape.from(edge) == node && (edge >= checked || down[far] != null)) {
        kept = scan.linked(kept, scan.graph().out(), shape.property(edge), set(scan, down, far));
      }
    }
    return kept;
  }

  private int[] upward(Scan scan, int node, int[] nodes, int checked) {
    int[] kept = nodes;
    for (int edge = 0; edge < shape.edgeCount(); edge++) {
      int far = shape.from(edge);
      if (shape.to(edge) == node && (edge >= checked || up[far] != null)) {
        kept = scan.linked(kept, scan.graph().in(), shape.property(edge), set(scan, up, far));
      }
    }
    return kept;
  }

  private RoaringBitmap set(Scan scan, @Nullable RoaringBitmap[] sets, int node) {
    RoaringBitmap set = sets[node];
    return set == null ? carriers(scan, node) : set;
  }

  private RoaringBitmap carriers(Scan scan, int node) {
    return scan.graph().labels().carriers(shape.label(node));
  }
}
