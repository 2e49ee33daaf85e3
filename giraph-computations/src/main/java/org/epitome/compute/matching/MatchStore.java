package org.epitome.compute.matching;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epitome.compute.bsp.ShardVertex;
import org.roaringbitmap.RoaringBitmap;

/** The bit vectors that a shard keeps between supersteps, by the number of their candidate. */
public final class MatchStore {
  private static final RoaringBitmap[] NONE = {};

  /** A verified pattern that awaits the master's verdict. A dealt one keeps no matches. */
  record Verified(RoaringBitmap[] matches, RoaringBitmap base) {}

  private final Map<Integer, Verified> verified = new HashMap<>();
  private final TreeMap<Integer, RoaringBitmap[]> parents = new TreeMap<>();
  private final Map<Integer, RoaringBitmap> bases = new HashMap<>();
  private long bytes;

  public static MatchStore of(ShardVertex vertex) {
    MatchStore store = vertex.find(MatchStore.class).orElseGet(MatchStore::new);
    vertex.put(store);
    return store;
  }

  /** By the number under which they were reported. */
  Map<Integer, Verified> verified() {
    return verified;
  }

  /** A candidate's matches on this shard's fragment, or no sets if they are not kept. */
  RoaringBitmap[] matches(int candidate) {
    return parents.getOrDefault(candidate, NONE);
  }

  /** This shard's piece of a candidate's base nodes. */
  public RoaringBitmap base(int candidate) {
    RoaringBitmap piece = bases.get(candidate);
    return piece == null ? new RoaringBitmap() : piece;
  }

  void keep(int candidate, Verified pattern, boolean grows) {
    if (!pattern.base.isEmpty()) {
      bases.put(candidate, pattern.base);
      bytes += Vectors.bytes(pattern.base);
    }
    if (grows && pattern.matches.length > 0) {
      parents.put(candidate, pattern.matches);
      bytes += bytes(pattern.matches);
    }
  }

  /** Drops the matches of the candidates before this one, whose children are all verified. */
  void forgetBefore(int candidate) {
    SortedMap<Integer, RoaringBitmap[]> done = parents.headMap(candidate);
    bytes -= done.values().stream().mapToLong(MatchStore::bytes).sum();
    done.clear();
  }

  private static long bytes(RoaringBitmap[] sets) {
    return Arrays.stream(sets).mapToLong(Vectors::bytes).sum();
  }

  long bytes() {
    return bytes;
  }
}
