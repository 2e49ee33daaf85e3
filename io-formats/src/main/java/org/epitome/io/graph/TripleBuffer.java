package org.epitome.io.graph;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.epitome.io.InputException;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermSlice;
import org.jspecify.annotations.Nullable;

/**
 * One parsing thread's triples as provisional ids, kept by the stripe of their subject, until they
 * are diverted to {@link Buckets}.
 */
final class TripleBuffer implements TripleSink {
  private static final int LARGEST_BLOCK = 3 << 13;
  private static final int PENDING = 128;
  private static final int REPORT_EVERY = 1 << 14;
  private static final int REPORT_EVERY_BYTES = 1 << 20;

  final Map<String, String> prefixes = new HashMap<>();

  /**
   * Guards the blocks and the use of the dictionary. The thread takes it to file what is pending.
   */
  final Lock lock = new ReentrantLock();

  private final GraphLoader loader;
  private final DistinctCount distinct;
  private final NodeInterner nodes;
  private final Hasher hasher = new Hasher();
  private final HashIndex properties = new HashIndex();
  private int[] propertyNumbers = new int[0];

  /** Triples whose subject and object are still tickets. */
  private final int[] pending = new int[3 * PENDING];

  /** Their subjects and objects, for the case that the dictionary is gone before they are filed. */
  private final Hashes pendingEnds = new Hashes(2 * PENDING);

  private int pendingCount;

  private final List<List<int[]>> fullBlocks = new ArrayList<>();
  private final int[][] openBlocks = new int[NodeDictionary.STRIPES][0];
  private final int[] used = new int[NodeDictionary.STRIPES];
  private final int largestBlock;

  private int unreported;
  private long unreportedBytes;

  /** Set under the lock, by any thread. */
  private Buckets.@Nullable Writer diverted;

  /** The same, once this thread has seen it. */
  private Buckets.@Nullable Writer writer;

  /** The room is the heap that falls to this thread. */
  TripleBuffer(GraphLoader loader, NodeDictionary dictionary, DistinctCount distinct, long room) {
    this.loader = loader;
    this.distinct = distinct;
    this.nodes = new NodeInterner(dictionary);
    this.largestBlock = (int) Math.min(LARGEST_BLOCK, 3 * (room >> 14) + 48);
    for (int i = 0; i < NodeDictionary.STRIPES; i++) {
      fullBlocks.add(new ArrayList<>());
    }
  }

  @Override
  public void triple(TermSlice subject, TermSlice property, TermSlice object) throws IOException {
    if (writer != null) {
      write(writer, subject, number(property), object);
      return;
    }
    int at = pendingCount++;
    pending[3 * at] = ticket(subject, 2 * at);
    pending[3 * at + 1] = number(property);
    pending[3 * at + 2] = ticket(object, 2 * at + 1);
    if (pendingCount == PENDING || !nodes.hasRoom()) {
      flush();
      if (unreported >= REPORT_EVERY || unreportedBytes >= REPORT_EVERY_BYTES) {
        report();
      }
    }
  }

  @Override
  public void prefix(String prefix, String iri) {
    GraphInfo.addPrefix(prefixes, prefix, iri);
  }

  private int number(TermSlice property) {
    property.hashWith(hasher);
    int known = properties.size();
    int own = properties.intern(hasher.high(), hasher.low());
    if (own == known) {
      propertyNumbers = IntArrays.grow(propertyNumbers, own + 1);
      propertyNumbers[own] = loader.property(hasher.high(), hasher.low(), property);
    }
    return propertyNumbers[own];
  }

  private int ticket(TermSlice node, int end) {
    pendingEnds.set(end, node.hashWith(hasher));
    return nodes.ticket(hasher.high(), hasher.low(), node);
  }

  private void write(Buckets.Writer to, TermSlice subject, int property, TermSlice object)
      throws IOException {
    subject.hashWith(hasher);
    long high = hasher.high();
    long low = hasher.low();
    to.subject(high, low, subject);
    object.hashWith(hasher);
    to.triple(high, low, property, hasher.high(), hasher.low());
    to.node(hasher.high(), hasher.low(), object);
    if (++unreported >= REPORT_EVERY) {
      report();
    }
  }

  /** Files the pending triples. */
  void flush() throws IOException {
    unreported += pendingCount;
    unreportedBytes += nodes.waitingBytes();
    lock.lock();
    try {
      writer = diverted;
      if (writer == null) {
        keepPending();
      } else {
        writePending(writer);
      }
    } finally {
      pendingCount = 0;
      lock.unlock();
    }
  }

  /** Tells the loader of the triples filed since the last time. */
  void report() throws IOException {
    int triples = unreported;
    unreported = 0;
    unreportedBytes = 0;
    loader.filed(triples);
  }

  private void keepPending() throws InputException {
    nodes.lookUp();
    for (int i = 0; i < pendingCount; i++) {
      int subject = nodes.id(pending[3 * i]);
      int property = pending[3 * i + 1];
      keep(NodeDictionary.stripeOf(subject), subject, property, nodes.id(pending[3 * i + 2]));
      distinct.add(pendingEnds.low(2 * i), property, pendingEnds.low(2 * i + 1));
    }
  }

  private void writePending(Buckets.Writer to) throws IOException {
    nodes.spill(to);
    for (int i = 0; i < pendingCount; i++) {
      to.triple(
          pendingEnds.high(2 * i),
          pendingEnds.low(2 * i),
          pending[3 * i + 1],
          pendingEnds.high(2 * i + 1),
          pendingEnds.low(2 * i + 1));
    }
  }

  private void keep(int stripe, int subject, int property, int object) {
    if (used[stripe] == openBlocks[stripe].length) {
      startBlock(stripe);
    }
    int[] block = openBlocks[stripe];
    block[used[stripe]] = subject;
    block[used[stripe] + 1] = property;
    block[used[stripe] + 2] = object;
    used[stripe] += 3;
  }

  private void startBlock(int stripe) {
    fullBlocks.get(stripe).add(openBlocks[stripe]);
    openBlocks[stripe] = new int[Math.min(largestBlock, 2 * used[stripe] + 48)];
    used[stripe] = 0;
  }

  /** Sends all later triples to a writer. The caller holds the lock. */
  void divertTo(Buckets.Writer to) {
    diverted = to;
  }

  /** Keeps those of a stripe's triples that are new to an index, and adds them to it. */
  void keepUnseen(int stripe, HashIndex seen) {
    for (int[] block : take(stripe)) {
      for (int at = 0; at < block.length; at += 3) {
        long ends = Adjacency.pack(block[at], block[at + 2]);
        int known = seen.size();
        if (seen.intern(ends, HashCommon.mix(HashCommon.mix(ends) + block[at + 1])) == known) {
          keep(stripe, block[at], block[at + 1], block[at + 2]);
        }
      }
    }
  }

  /** Gives up a stripe's triples, as arrays of (subject, property, object). */
  List<int[]> take(int stripe) {
    List<int[]> blocks = fullBlocks.set(stripe, new ArrayList<>());
    blocks.add(Arrays.copyOf(openBlocks[stripe], used[stripe]));
    openBlocks[stripe] = new int[0];
    used[stripe] = 0;
    return blocks;
  }
}
