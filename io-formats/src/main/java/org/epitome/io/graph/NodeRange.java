package org.epitome.io.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.epitome.io.term.FrontCoder;
import org.epitome.io.term.Groups;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;

/**
 * What a {@link ShardBuilder} was given of the nodes in a narrow range of hashes, and of their
 * triples. It only appends, unless much more comes than was expected; then it drops the repeats.
 */
final class NodeRange {
  private static final int FEW = 16;

  private final int shard;
  private final int expectedNodes;

  /** For each node as it came, its hash, the shard that uses it, and its text. */
  private final FrontCoder arrived;

  private int arrivedLimit;
  private TermCollector nodes = new TermCollector();

  /** Other shards, each above the number of a node that it uses. */
  private final LongArrayList uses = new LongArrayList();

  /** One for each run of triples with the same subject. */
  private Hashes subjects;

  private final Hashes objects;

  /** For each triple, its run and then its property. */
  private int[] triples;

  NodeRange(int shard, Footprint expected) {
    this.shard = shard;
    this.expectedNodes = (int) expected.nodes();
    int bytes = (int) Math.min(1 << 26, 36 * expected.nodes() + expected.textBytes());
    this.arrived = new FrontCoder(bytes);
    this.arrivedLimit = Math.max(1 << 14, 2 * bytes);
    int room = (int) (expected.triples() + expected.triples() / 8);
    this.subjects = Hashes.withRoomFor(expectedNodes);
    this.objects = Hashes.withRoomFor(room);
    this.triples = new int[2 * room];
  }

  void node(long high, long low, TermSlice text, int usedBy) {
    arrived.putHash(high, low);
    arrived.putNumber(usedBy);
    arrived.putTerm(text);
    if (arrived.length() > arrivedLimit) {
      nodes();
      arrivedLimit = Math.max(arrivedLimit, 16 * nodes.size());
    }
  }

  /** The distinct nodes so far. */
  TermCollector nodes() {
    if (nodes.size() == 0) {
      nodes = new TermCollector(expectedNodes);
    }
    TermSlice text = new TermSlice();
    FrontCoder.Reader in = new FrontCoder.Reader().of(arrived.bytes(), arrived.length());
    while (in.hasMore()) {
      long high = in.word();
      long low = in.word();
      int usedBy = in.number();
      int node = nodes.add(high, low, in.term(text));
      if (usedBy != shard) {
        uses.add(Adjacency.pack(usedBy, node));
      }
    }
    arrived.reset(0, Integer.MAX_VALUE);
    return nodes;
  }

  LongArrayList uses() {
    return uses;
  }

  void triple(long subjectHigh, long subjectLow, int property, long objectHigh, long objectLow) {
    if (2 * objects.size() == triples.length) {
      makeRoom();
    }
    int run = subjects.size() - 1;
    if (run < 0 || !subjects.is(run, subjectHigh, subjectLow)) {
      run = subjects.add(subjectHigh, subjectLow);
    }
    int triple = objects.add(objectHigh, objectLow);
    triples[2 * triple] = run;
    triples[2 * triple + 1] = property;
  }

  /** Drops repeats, and grows unless that has freed a third of the room. */
  private void makeRoom() {
    int count = objects.size();
    Hashes runs = subjects;
    subjects = new Hashes(0);
    objects.clear();
    HashIndex seen = new HashIndex(count);
    Hasher hasher = new Hasher();
    for (int i = 0; i < count; i++) {
      int run = triples[2 * i];
      hasher.start().add(runs, run).add(property(i), 0).add(objects, i).finish();
      if (seen.intern(hasher.high(), hasher.low()) == objects.size()) {
        triple(runs.high(run), runs.low(run), property(i), objects.high(i), objects.low(i));
      }
    }
    if (3L * objects.size() >= triples.length) {
      triples = Arrays.copyOf(triples, Math.multiplyExact(2, triples.length + FEW));
    }
  }

  int tripleCount() {
    return objects.size();
  }

  int property(int triple) {
    return triples[2 * triple + 1];
  }

  /** By triple. */
  Hashes objects() {
    return objects;
  }

  /** The triples by the rank of their subject, given that of each of the {@link #nodes}. */
  Groups bySubject(int[] ranks) {
    int[] rankOfRun = new int[subjects.size()];
    for (int run = 0; run < rankOfRun.length; run++) {
      rankOfRun[run] = ranks[nodes.find(subjects.high(run), subjects.low(run))];
    }
    int[] keys = new int[objects.size()];
    for (int triple = 0; triple < keys.length; triple++) {
      keys[triple] = rankOfRun[triples[2 * triple]];
    }
    return Groups.of(keys, ranks.length);
  }

  /** Sorts the numbers of some triples, most often a handful, by property and object. */
  void sort(int[] numbers, int from, int to) {
    if (to - from > FEW) {
      IntArrays.quickSort(numbers, from, to, this::compare);
      return;
    }
    for (int i = from + 1; i < to; i++) {
      int triple = numbers[i];
      int at = i;
      for (; at > from && compare(numbers[at - 1], triple) > 0; at--) {
        numbers[at] = numbers[at - 1];
      }
      numbers[at] = triple;
    }
  }

  int compare(int one, int other) {
    int order = property(one) - property(other);
    return order != 0 ? order : objects.compare(one, other);
  }
}
