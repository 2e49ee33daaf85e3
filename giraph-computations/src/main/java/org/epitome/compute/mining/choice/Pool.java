package org.epitome.compute.mining.choice;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epitome.compute.mining.beam.LabelOrder;
import org.epitome.compute.mining.lattice.Candidate;
import org.epitome.io.term.Hash128;

/** The admitted patterns, one for each base graph, in the order in which those were found. */
public final class Pool {
  /**
   * A pattern in the pool.
   *
   * @param candidate its number is that under which the shards keep its base nodes
   * @param meanings those of the entities of interest that lie on its edges
   */
  public record Entry(Candidate candidate, BitSet meanings) {}

  private final LabelOrder order;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Hash128, Integer> placeOfBase = new HashMap<>();

  public Pool(LabelOrder order) {
    this.order = order;
  }

  public List<Entry> entries() {
    return entries;
  }

  /** Of two with one base graph it keeps the more informative, and then the more telling. */
  public void add(Entry entry) {
    Integer place = placeOfBase.putIfAbsent(entry.candidate.base(), entries.size());
    Comparator<Candidate> better =
        Comparator.comparingLong((Candidate candidate) -> -candidate.mass())
            .thenComparingLong(candidate -> order.rank(candidate.shape()))
            .thenComparing(Candidate::shape);
    if (place == null) {
      entries.add(entry);
    } else if (better.compare(entry.candidate, entries.get(place).candidate) < 0) {
      entries.set(place, entry);
    }
  }
}
