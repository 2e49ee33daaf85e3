package org.epitome.io.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.Prefetcher;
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
  private static final int RUN = 64;

  /** Where nothing is expected, repeats are first dropped at so many triples. */
  private static final int FIRST_LIMIT = 1 << 24;

  private final int index;
  private final int shardCount;
  private final TermTable properties;
  private final Prefetcher prefetcher = new Prefetcher();

  private final TermCollector nodes;
  private final LongArrayList exports = new LongArrayList();
  private final WaitingTerms waitingNodes = new WaitingTerms();
  private final int[] waitingUsers = new int[WaitingTerms.MOST];

  private HashIndex ends;
  private final IntArrayList subjects;
  private final LongArrayList edges;
  private final Hashes waitingEnds = new Hashes(0);
  private final int[] waitingProperties = new int[RUN];

  /** For each waiting triple, where its subject and its object stand among the waiting ends. */
  private final int[] waitingPlaces = new int[2 * RUN];

  private final int[] endNumbers = new int[2 * RUN];
  private int waitingTriples;

  /** The number of triples at which repeats are dropped. */
  private long limit;

  private Hash128 fingerprint = new Hash128(0, 0);
  private Hashes sortedEnds = new Hashes(0);

  /** Takes all properties of the graph. */
  public ShardBuilder(int index, int shardCount, TermTable properties) {
    this(index, shardCount, properties, new Footprint(0, 0, 0));
    limit = FIRST_LIMIT;
  }

  /** Makes room for a shard of about the expected size. */
  ShardBuilder(int index, int shardCount, TermTable properties, Footprint expected) {
    this.index = index;
    this.shardCount = shardCount;
    this.properties = properties;
    int triples = (int) Math.min(expected.triples() / 4 * 5 + RUN, FIRST_LIMIT);
    this.nodes = new TermCollector((int) Math.min(expected.nodes(), FIRST_LIMIT));
    this.ends = new HashIndex(triples / 2);
    this.subjects = new IntArrayList(triples + RUN);
    this.edges = new LongArrayList(triples + RUN);
    this.limit = triples;
  }

  /** Adds an own node that shard {@code usedBy} has as an object; the own index for a subject. */
  public void node(long high, long low, TermSlice text, int usedBy) {
    waitingUsers[waitingNodes.add(high, low, text)] = usedBy;
    if (!waitingNodes.hasRoom()) {
      fileNodes();
    }
  }

  private void fileNodes() {
    Hashes hashes = waitingNodes.hashes();
    nodes.prefetch(hashes, waitingNodes.count(), prefetcher);
    for (int i = 0; i < waitingNodes.count(); i++) {
      int node = nodes.add(hashes.high(i), hashes.low(i), waitingNodes.text(i));
      if (waitingUsers[i] != index) {
        exports.add(Adjacency.pack(waitingUsers[i], node));
      }
    }
    waitingNodes.clear();
  }

  public void triple(
      long subjectHigh, long subjectLow, int property, long objectHigh, long objectLow) {
    int at = 2 * waitingTriples;
    boolean sameSubject = at > 0 && waitingEnds.is(waitingPlaces[at - 2], subjectHigh, subjectLow);
    waitingPlaces[at] =
        sameSubject ? waitingPlaces[at - 2] : waitingEnds.add(subjectHigh, subjectLow);
    waitingPlaces[at + 1] = waitingEnds.add(objectHigh, objectLow);
    waitingProperties[waitingTriples++] = property;
    if (waitingTriples == RUN) {
      fileTriples();
      if (edges.size() >= limit) {
        dropRepeats();
      }
    }
  }

  private void fileTriples() {
    ends.prefetch(waitingEnds, 0, waitingEnds.size(), prefetcher);
    for (int end = 0; end < waitingEnds.size(); end++) {
      endNumbers[end] = ends.intern(waitingEnds.high(end), waitingEnds.low(end));
    }
    for (int i = 0; i < waitingTriples; i++) {
      subjects.add(endNumbers[waitingPlaces[2 * i]]);
      edges.add(Adjacency.pack(waitingProperties[i], endNumbers[waitingPlaces[2 * i + 1]]));
    }
    waitingEnds.clear();
    waitingTriples = 0;
  }

  private void dropRepeats() {
    Adjacency distinct = Adjacency.of(ends.size(), subjects.toIntArray(), edges.elements());
    subjects.clear();
    edges.clear();
    for (int subject = 0; subject < distinct.nodeCount(); subject++) {
      for (int edge = distinct.start(subject); edge < distinct.end(subject); edge++) {
        subjects.add(subject);
        edges.add(Adjacency.pack(distinct.property(edge), distinct.target(edge)));
      }
    }
    limit = Math.max(limit, edges.size() / 2 * 3L);
  }

  /** Builds the shard, once. */
  public Shard build() {
    fileNodes();
    fileTriples();
    int[] nodeOrder = nodes.hashes().sortedOrder();
    TermTable table = nodes.toTable(nodeOrder);
    int[] endRanks = sortEnds();

    int[] mirrorStarts = new int[shardCount + 1];
    int[] slotOfRank = slots(table.hashes(), mirrorStarts);
    int[] sources = new int[subjects.size()];
    long[] packed = edges.elements();
    for (int i = 0; i < sources.length; i++) {
      sources[i] = slotOfRank[endRanks[subjects.getInt(i)]];
      packed[i] = Adjacency.pack((int) (packed[i] >>> 32), endRanks[(int) packed[i]]);
    }
    Adjacency grouped = Adjacency.of(table.size(), sources, packed);
    fingerprint =
        GraphInfo.fingerprint(grouped, table.hashes(), 0, properties.hashes(), sortedEnds);
    int[] targets = grouped.targets();
    for (int edge = 0; edge < targets.length; edge++) {
      targets[edge] = slotOfRank[targets[edge]];
    }
    return new Shard(
        index, table, properties, grouped, new Mirrors(mirrorStarts, sortedExports(nodeOrder)));
  }

  /** Returns the rank of each. */
  private int[] sortEnds() {
    int[] order = ends.hashes().sortedOrder();
    sortedEnds = ends.hashes().inOrder(order);
    ends = new HashIndex();
    return Groups.ranks(order);
  }

  /** The slot of each of the sorted ends. Fills in where each shard's mirrors start. */
  private int[] slots(Hashes own, int[] mirrorStarts) {
    int[] slots = new int[sortedEnds.size()];
    int nextMirror = own.size();
    for (int rank = 0, node = 0; rank < slots.length; rank++) {
      long high = sortedEnds.high(rank);
      int owner = Hash128.shardOf(high, shardCount);
      if (owner == index) {
        while (!own.is(node, high, sortedEnds.low(rank))) {
          node++;
        }
        slots[rank] = node;
      } else {
        slots[rank] = nextMirror++;
        mirrorStarts[owner + 1]++;
      }
    }
    mirrorStarts[0] = own.size();
    for (int shard = 0; shard < shardCount; shard++) {
      mirrorStarts[shard + 1] += mirrorStarts[shard];
    }
    return slots;
  }

  /** What the built shard adds to the graph's fingerprint. */
  public Hash128 fingerprint() {
    return fingerprint;
  }

  /** The subjects and objects of the built shard's triples, ascending. */
  Hashes ends() {
    return sortedEnds;
  }

  private int[][] sortedExports(int[] nodeOrder) {
    int[] nodeRanks = exports.isEmpty() ? new int[0] : Groups.ranks(nodeOrder);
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
