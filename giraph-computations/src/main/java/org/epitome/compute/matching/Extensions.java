package org.epitome.compute.matching;

import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.Optional;
import org.epitome.compute.labelled.Labelling;
import org.epitome.io.graph.Adjacency;
import org.roaringbitmap.RoaringBitmap;

/**
 * The edges that could be added to a pattern: those that some match of it has in the graph. No
 * other extension is a d-summary.
 *
 * @param keys each packs the ends, the property and the label of a new node; ascending
 * @param witnesses by extension, how many edges of the fragments suggest it
 */
public record Extensions(long[] keys, long[] witnesses) {
  /** The largest pattern whose nodes the keys can number. */
  public static final int MOST_SIZE = 30;

  private static final int NODE_BITS = 4;
  private static final int NUMBER_BITS = 27;

  /** Looks around the own nodes among a pattern's matches, which include the mirrors. */
  public static Extensions find(Scan scan, Shape shape, RoaringBitmap[] matches, int maxSize) {
    Long2LongOpenHashMap found = new Long2LongOpenHashMap();
    int fresh = shape.nodeCount();
    for (int node = 0; node < matches.length; node++) {
      int[] own = scan.own(matches[node]);
      findClosing(scan, own, node, matches, found);
      if (shape.size() + 2 <= maxSize) {
        findOpening(scan, own, scan.graph().out(), key(node, fresh, 0, 0), found);
        findOpening(scan, own, scan.graph().in(), key(fresh, node, 0, 0), found);
      }
    }
    return of(found);
  }

  private static void findClosing(
      Scan scan, int[] nodes, int from, RoaringBitmap[] matches, Long2LongOpenHashMap found) {
    Adjacency out = scan.graph().out();
    for (int node : nodes) {
      for (int edge = out.start(node); edge < out.end(node); edge++) {
        for (int to = 0; to < matches.length; to++) {
          if (matches[to].contains(out.target(edge))) {
            found.addTo(key(from, to, out.property(edge), 0), 1);
          }
        }
      }
      scan.addWork(1L + out.end(node) - out.start(node));
    }
  }

  private static void findOpening(
      Scan scan, int[] nodes, Adjacency edges, long ends, Long2LongOpenHashMap found) {
    Labelling labels = scan.graph().labels();
    Long2LongOpenHashMap bySet = new Long2LongOpenHashMap();
    for (int node : nodes) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        bySet.addTo(Adjacency.pack(edges.property(edge), labels.setOf(edges.target(edge))), 1);
      }
      scan.addWork(1L + edges.end(node) - edges.start(node));
    }
    for (Long2LongMap.Entry entry : bySet.long2LongEntrySet()) {
      int property = (int) (entry.getLongKey() >>> 32);
      for (int label : labels.set((int) entry.getLongKey())) {
        found.addTo(ends | key(0, 0, property, label), entry.getLongValue());
      }
    }
  }

  private static long key(long from, int to, int property, int label) {
    return ((from << NODE_BITS | to) << NUMBER_BITS | property) << NUMBER_BITS | label;
  }

  private static Extensions of(Long2LongOpenHashMap found) {
    long[] keys = found.keySet().toLongArray();
    Arrays.sort(keys);
    long[] witnesses = new long[keys.length];
    Arrays.setAll(witnesses, i -> found.get(keys[i]));
    return new Extensions(keys, witnesses);
  }

  Extensions plus(Extensions other) {
    Long2LongOpenHashMap both = new Long2LongOpenHashMap(keys, witnesses);
    for (int i = 0; i < other.count(); i++) {
      both.addTo(other.keys[i], other.witnesses[i]);
    }
    return of(both);
  }

  public int count() {
    return keys.length;
  }

  /** The pattern with the i-th extension as its last edge; empty if it has that edge already. */
  public Optional<Shape> apply(int i, Shape shape) {
    int from = bits(i, 2 * NUMBER_BITS + NODE_BITS, NODE_BITS);
    int to = bits(i, 2 * NUMBER_BITS, NODE_BITS);
    int property = bits(i, NUMBER_BITS, NUMBER_BITS);
    return shape.hasEdge(from, property, to)
        ? Optional.empty()
        : Optional.of(shape.with(from, property, to, bits(i, 0, NUMBER_BITS)));
  }

  private int bits(int i, int shift, int width) {
    return (int) (keys[i] >>> shift) & ((1 << width) - 1);
  }
}
