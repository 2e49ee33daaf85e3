package org.epitome.io.graph;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.epitome.io.Parallel;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.spill.SpillSpace;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;
import org.jspecify.annotations.Nullable;

/**
 * Encodes triples in this process: numbers the terms, groups by subject and drops repeats. If it
 * has a budget and the graph outgrows that, all that was read moves to {@link Buckets}, and the
 * rest goes straight there.
 */
public final class GraphLoader {
  /** So many repeats are never worth stopping the threads for. */
  private static final int FEW_REPEATS = 1 << 17;

  private static final int FULL = Integer.MAX_VALUE - (1 << 26);

  /** Where the triples go that do not fit. */
  private record Overflow(HeapBudget budget, int shards, SpillSpace space, ReadListener listener) {}

  private final NodeDictionary dictionary = new NodeDictionary();
  private final List<TripleBuffer> buffers = new ArrayList<>();
  private final TermCollector properties = new TermCollector();
  private final DistinctCount distinct = new DistinctCount();
  private final AtomicLong held = new AtomicLong();
  private final LongConsumer progress;
  private final @Nullable Overflow overflow;
  private volatile @Nullable Buckets buckets;

  /**
   * Prepares for the given number of threads, and keeps everything in memory.
   *
   * @param progress told now and then, from any thread, how many more triples were read
   */
  public GraphLoader(int threads, LongConsumer progress) {
    this(threads, progress, null);
  }

  /** Keeps the graph in memory while the budget holds it in so many shards. */
  GraphLoader(HeapBudget budget, int shards, SpillSpace space, ReadListener listener) {
    this(budget.threads(), listener::triplesRead, new Overflow(budget, shards, space, listener));
  }

  private GraphLoader(int threads, LongConsumer progress, @Nullable Overflow overflow) {
    this.progress = progress;
    this.overflow = overflow;
    long room = overflow == null ? Long.MAX_VALUE : overflow.budget.bytes() / threads;
    for (int i = 0; i < threads; i++) {
      buffers.add(new TripleBuffer(this, dictionary, distinct, room));
    }
  }

  /** Where the triples go: one sink for each thread. */
  public List<? extends TripleSink> sinks() {
    return buffers;
  }

  /** The provisional number of a property, which all threads share. */
  int property(long high, long low, TermSlice text) {
    synchronized (properties) {
      return properties.add(high, low, text);
    }
  }

  /** Hears from a thread that holds no lock that it has filed more triples, and makes room. */
  void filed(int triples) throws IOException {
    progress.accept(triples);
    held.addAndGet(triples);
    if (buckets == null && (hasManyRepeats() || isTooLarge())) {
      makeRoom();
    }
  }

  private boolean hasManyRepeats() {
    return held.get() > FEW_REPEATS && held.get() > FEW_REPEATS + 2 * distinct.estimate();
  }

  private boolean isTooLarge() {
    if (overflow == null) {
      return false;
    }
    Footprint now = dictionary.footprint(held.get());
    return now.triples() > FULL
        || now.nodes() > Hashes.MAX_SIZE / 8 * 7
        || !overflow.budget.holds(now, overflow.shards);
  }

  private synchronized void makeRoom() throws IOException {
    buffers.forEach(buffer -> buffer.lock.lock());
    try {
      boolean worthIt = isTooLarge() && held.get() > distinct.estimate() / 4 * 5 + 16;
      if (buckets == null && (hasManyRepeats() || worthIt)) {
        held.set(0);
        Parallel.forEach(NodeDictionary.STRIPES, buffers.size(), this::dropRepeats);
      }
      if (buckets == null && isTooLarge()) {
        spill(requireNonNull(overflow));
      }
    } finally {
      buffers.forEach(buffer -> buffer.lock.unlock());
    }
  }

  private void dropRepeats(int stripe) {
    HashIndex seen = new HashIndex();
    for (TripleBuffer buffer : buffers) {
      buffer.keepUnseen(stripe, seen);
    }
    held.addAndGet(seen.size());
  }

  private void spill(Overflow to) throws IOException {
    to.space.rethrowFailure();
    to.listener.spilling();
    Buckets opened = new Buckets(to.space, to.budget, distinct);
    buckets = opened;
    int threads = buffers.size();
    for (int thread = 0; thread < threads; thread++) {
      buffers.get(thread).divertTo(opened.writer(thread));
    }
    Parallel.forEach(
        threads,
        threads,
        thread -> {
          for (int stripe = thread; stripe < NodeDictionary.STRIPES; stripe += threads) {
            dictionary.spill(stripe, opened.writer(thread));
            for (TripleBuffer buffer : buffers) {
              for (int[] block : buffer.take(stripe)) {
                dictionary.spill(block, opened.writer(thread));
              }
            }
          }
        });
    dictionary.clear();
  }

  /** After the last triple, whether the graph must be finished on disk. */
  boolean hasSpilled() throws IOException {
    for (TripleBuffer buffer : buffers) {
      buffer.flush();
      buffer.report();
    }
    return buckets != null;
  }

  /** Builds a graph that has spilled, once. */
  DiskGraph finishOnDisk() throws IOException {
    for (TripleBuffer buffer : buffers) {
      buffer.flush();
    }
    Overflow to = requireNonNull(overflow);
    Buckets filled = requireNonNull(buckets);
    Footprint footprint = filled.finish();
    int shards = to.budget.shardsOnDisk(footprint);
    int[] order = properties.hashes().sortedOrder();
    return new BucketEncoder(to.space, footprint, shards)
        .encode(
            filled,
            properties.toTable(order),
            Groups.ranks(order),
            prefixes(),
            to.budget.threadsFor(footprint, shards));
  }

  /** Builds the graph in memory, once, after the last triple. */
  public FlatGraph finish() throws IOException {
    int threads = buffers.size();
    for (TripleBuffer buffer : buffers) {
      buffer.flush();
    }
    TermTable nodes = dictionary.sort(threads);
    int[] propertyOrder = properties.hashes().sortedOrder();
    int[] propertyRanks = Groups.ranks(propertyOrder);
    TermTable propertyTable = properties.toTable(propertyOrder);

    Adjacency[] parts = new Adjacency[NodeDictionary.STRIPES];
    Hash128[] fingerprints = new Hash128[parts.length];
    Parallel.forEach(
        parts.length,
        threads,
        stripe -> {
          parts[stripe] = group(stripe, propertyRanks);
          fingerprints[stripe] =
              GraphInfo.fingerprint(
                  parts[stripe],
                  nodes.hashes(),
                  dictionary.firstNode(stripe),
                  propertyTable.hashes(),
                  nodes.hashes());
        });
    return new FlatGraph(
        nodes,
        propertyTable,
        Adjacency.concat(Arrays.asList(parts)),
        Arrays.stream(fingerprints).reduce(new Hash128(0, 0), Hash128::plus),
        prefixes());
  }

  private Map<String, String> prefixes() {
    Map<String, String> prefixes = new TreeMap<>();
    for (TripleBuffer buffer : buffers) {
      buffer.prefixes.forEach((name, iri) -> GraphInfo.addPrefix(prefixes, name, iri));
    }
    return prefixes;
  }

  private Adjacency group(int stripe, int[] propertyRanks) {
    List<int[]> blocks = buffers.stream().flatMap(buffer -> buffer.take(stripe).stream()).toList();
    long ints = blocks.stream().mapToLong(block -> block.length).sum();
    int[] sources = new int[Math.toIntExact(ints / 3)];
    long[] packed = new long[sources.length];
    int firstNode = dictionary.firstNode(stripe);
    int count = 0;
    for (int[] block : blocks) {
      for (int at = 0; at < block.length; at += 3) {
        sources[count] = dictionary.node(block[at]) - firstNode;
        packed[count++] =
            Adjacency.pack(propertyRanks[block[at + 1]], dictionary.node(block[at + 2]));
      }
    }
    return Adjacency.of(dictionary.firstNode(stripe + 1) - firstNode, sources, packed);
  }
}
