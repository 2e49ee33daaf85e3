package org.epitome.io.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.TextPages;

/**
 * Builds one shard where no process sees the whole graph, from what the other processes send to it.
 * The result is the shard that {@link FlatGraph#split} gives for the same graph.
 *
 * <p>Give it each triple whose subject it owns, and each own node as often as convenient; for a
 * node that is the object of a triple, with the shard of that triple's subject.
 *
 * <p>A table over a whole shard would miss the processor's cache at every lookup. So all that comes
 * is only dealt to narrow {@link NodeRange}s, and these are worked through one by one.
 */
public final class ShardBuilder {
  private static final int TRIPLES_PER_RANGE = 1 << 13;
  private static final int MOST_RANGES = 256;
  private static final int RANGES_IF_UNKNOWN = 64;

  private final int index;
  private final int shardCount;
  private final TermTable properties;
  private final NodeRange[] ranges;
  private final ObjectSlots objects;

  private final Hashes hashes = new Hashes(0);
  private final LongArrayList addresses = new LongArrayList();
  private final TextPages pages = new TextPages();
  private final TextPages.Appender appender = new TextPages.Appender(pages);
  private final IntArrayList starts = new IntArrayList();
  private final IntArrayList edgeProperties = new IntArrayList();
  private final LongArrayList exports = new LongArrayList();
  private Hash128 fingerprint = new Hash128(0, 0);

  /** Takes all properties of the graph. */
  public ShardBuilder(int index, int shardCount, TermTable properties) {
    this(index, shardCount, properties, new Footprint(0, 0, 0), RANGES_IF_UNKNOWN);
  }

  /** Makes room for a shard of about the expected size. */
  ShardBuilder(int index, int shardCount, TermTable properties, Footprint expected) {
    this(
        index,
        shardCount,
        properties,
        expected,
        (int) Math.min(MOST_RANGES, expected.triples() / TRIPLES_PER_RANGE + 1));
  }

  private ShardBuilder(
      int index, int shardCount, TermTable properties, Footprint expected, int rangeCount) {
    this.index = index;
    this.shardCount = shardCount;
    this.properties = properties;
    this.ranges = new NodeRange[rangeCount];
    Footprint each = expected.ofOneIn(rangeCount);
    Arrays.setAll(ranges, range -> new NodeRange(index, each));
    this.objects = new ObjectSlots(rangeCount, (int) each.triples());
  }

  /** The shard's range of hashes, stretched to that of all. */
  private NodeRange rangeOf(long high) {
    return ranges[Hash128.shardOf(((high >>> 32) * shardCount) << 32, ranges.length)];
  }

  /** Adds an own node that shard {@code usedBy} has as an object; the own index for a subject. */
  public void node(long high, long low, TermSlice text, int usedBy) {
    rangeOf(high).node(high, low, text, usedBy);
  }

  public void triple(
      long subjectHigh, long subjectLow, int property, long objectHigh, long objectLow) {
    rangeOf(subjectHigh).triple(subjectHigh, subjectLow, property, objectHigh, objectLow);
  }

  /** Builds the shard, once. */
  public Shard build() {
    int triples = Arrays.stream(ranges).mapToInt(NodeRange::tripleCount).sum();
    edgeProperties.ensureCapacity(triples);
    objects.expect(triples);
    NodeRange done = new NodeRange(index, new Footprint(0, 0, 0));
    for (int i = 0; i < ranges.length; i++) {
      add(ranges[i]);
      ranges[i] = done;
    }
    starts.add(edgeProperties.size());
    TermTable nodes = new TermTable(hashes.range(0, hashes.size()), addresses.toLongArray(), pages);
    int[] mirrorStarts = new int[shardCount + 1];
    int[] targets = objects.targets(index, nodes.hashes(), mirrorStarts);
    return new Shard(
        index,
        nodes,
        properties,
        new Adjacency(starts.toIntArray(), edgeProperties.toIntArray(), targets),
        new Mirrors(mirrorStarts, sortedExports()));
  }

  private void add(NodeRange range) {
    TermCollector nodes = range.nodes();
    int[] order = nodes.hashes().sortedOrder();
    int[] ranks = Groups.ranks(order);
    LongArrayList uses = range.uses();
    for (int i = 0; i < uses.size(); i++) {
      long use = uses.getLong(i);
      exports.add(Adjacency.pack((int) (use >>> 32), hashes.size() + ranks[(int) use]));
    }
    Groups triples = range.bySubject(ranks);
    TermSlice text = new TermSlice();
    for (int rank = 0; rank < order.length; rank++) {
      hashes.add(nodes.hashes().high(order[rank]), nodes.hashes().low(order[rank]));
      addresses.add(appender.append(nodes.text(order[rank], text)));
      starts.add(edgeProperties.size());
      if (triples.start(rank) < triples.end(rank)) {
        addEdges(range, triples.members(), triples.start(rank), triples.end(rank));
      }
    }
  }

  /** Adds some of a range's triples, which are those of the last node. */
  private void addEdges(NodeRange range, int[] triples, int from, int to) {
    range.sort(triples, from, to);
    Hasher hasher = new Hasher();
    long high = 0;
    long low = 0;
    for (int i = from; i < to; i++) {
      int triple = triples[i];
      if (i == from || range.compare(triples[i - 1], triple) != 0) {
        edgeProperties.add(range.property(triple));
        objects.add(range.objects().high(triple), range.objects().low(triple));
        hasher.start().add(hashes, hashes.size() - 1);
        hasher.add(properties.hashes(), range.property(triple)).add(range.objects(), triple);
        high += hasher.finish().high();
        low += hasher.low();
      }
    }
    fingerprint = fingerprint.plus(new Hash128(high, low));
  }

  /** What the built shard adds to the graph's fingerprint. */
  public Hash128 fingerprint() {
    return fingerprint;
  }

  /** The hashes of the built shard's mirrors, in the order of their slots. */
  Hashes mirrors() {
    return objects.mirrors();
  }

  private int[][] sortedExports() {
    int[] users = new int[exports.size()];
    long[] exported = new long[users.length];
    for (int i = 0; i < users.length; i++) {
      users[i] = (int) (exports.getLong(i) >>> 32);
      exported[i] = (int) exports.getLong(i);
    }
    Adjacency byUser = Adjacency.of(shardCount, users, exported);
    int[][] lists = new int[shardCount][];
    Arrays.setAll(
        lists, user -> Arrays.copyOfRange(byUser.targets(), byUser.start(user), byUser.end(user)));
    return lists;
  }
}
