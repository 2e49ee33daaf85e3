package org.epitome.io.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/**
 * Builds one shard where no process sees the whole graph, from what the other processes send to it.
 * The result is the shard that {@link FlatGraph#split} gives for the same graph.
 *
 * <p>Give it each triple whose subject it owns, and each own node as often as convenient; for a
 * node that is the object of a triple, with the shard of that triple's subject.
 */
public final class ShardBuilder {
  private final int index;
  private final int shardCount;
  private final TermTable properties;
  private final TermCollector nodes = new TermCollector();
  private final HashIndex ends = new HashIndex();
  private final IntArrayList subjects = new IntArrayList();
  private final LongArrayList edges = new LongArrayList();
  private final LongArrayList exports = new LongArrayList();
  private Hash128 fingerprint = new Hash128(0, 0);

  /** Takes all properties of the graph. */
  public ShardBuilder(int index, int shardCount, TermTable properties) {
    this.index = index;
    this.shardCount = shardCount;
    this.properties = properties;
  }

  /** Adds an own node that shard {@code usedBy} has as an object; the own index for a subject. */
  public void node(long high, long low, TermSlice text, int usedBy) {
    int node = nodes.add(high, low, text);
    if (usedBy != index) {
      exports.add(Adjacency.pack(usedBy, node));
    }
  }

  public void triple(
      long subjectHigh, long subjectLow, int property, long objectHigh, long objectLow) {
    subjects.add(ends.intern(subjectHigh, subjectLow));
    edges.add(Adjacency.pack(property, ends.intern(objectHigh, objectLow)));
  }

  public Shard build() {
    int[] nodeOrder = nodes.hashes().sortedOrder();
    int[] nodeRanks = Groups.ranks(nodeOrder);
    Hashes hashes = ends.hashes();
    int[] endOrder = hashes.sortedOrder();
    int[] endRanks = Groups.ranks(endOrder);
    int[] mirrorStarts = new int[shardCount + 1];
    int[] slotOfRank = new int[endOrder.length];
    int nextMirror = nodeOrder.length;
    for (int rank = 0; rank < endOrder.length; rank++) {
      long high = hashes.high(endOrder[rank]);
      int owner = Hash128.shardOf(high, shardCount);
      if (owner == index) {
        slotOfRank[rank] = nodeRanks[nodes.find(high, hashes.low(endOrder[rank]))];
      } else {
        slotOfRank[rank] = nextMirror++;
        mirrorStarts[owner + 1]++;
      }
    }
    mirrorStarts[0] = nodeOrder.length;
    for (int shard = 0; shard < shardCount; shard++) {
      mirrorStarts[shard + 1] += mirrorStarts[shard];
    }
    int[] sources = new int[subjects.size()];
    Arrays.setAll(sources, i -> slotOfRank[endRanks[subjects.getInt(i)]]);
    long[] packed = edges.elements();
    for (int i = 0; i < sources.length; i++) {
      packed[i] = Adjacency.pack((int) (packed[i] >>> 32), endRanks[(int) packed[i]]);
    }
    Adjacency grouped = Adjacency.of(nodeOrder.length, sources, packed);
    TermTable table = nodes.toTable(nodeOrder);
    fingerprint =
        GraphInfo.fingerprint(
            grouped, table.hashes(), 0, properties.hashes(), hashes.inOrder(endOrder));
    Arrays.setAll(grouped.targets(), edge -> slotOfRank[grouped.target(edge)]);
    return new Shard(
        index, table, properties, grouped, new Mirrors(mirrorStarts, sortedExports(nodeRanks)));
  }

  /** What the built shard adds to the graph's fingerprint. */
  public Hash128 fingerprint() {
    return fingerprint;
  }

  private int[][] sortedExports(int[] nodeRanks) {
    int[] users = new int[exports.size()];
    long[] exported = new long[users.length];
    for (int i = 0; i < users.length; i++) {
      users[i] = (int) (exports.getLong(i) >>> 32);
      exported[i] = nodeRanks[(int) exports.getLong(i)];
    }
    Adjacency byUser = Adjacency.of(shardCount, users, exported);
    int[][] lists = new int[shardCount][];
    Arrays.setAll(
        lists, user -> Arrays.copyOfRange(byUser.targets(), byUser.start(user), byUser.end(user)));
    return lists;
  }
}
