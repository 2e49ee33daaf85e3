package org.epitome.coordinator.mining;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.Loads;
import org.epitome.compute.mining.labelled.SubgraphCopy;
import org.epitome.compute.mining.lattice.Child;
import org.epitome.compute.mining.lattice.Parent;
import org.epitome.compute.mining.matching.Shape;

/**
 * Decides which patterns are taken off the fragments and dealt to single shards. It is done where
 * the matches are skewed, and as far as every shard has room for a {@link SubgraphCopy} of their
 * labels.
 */
final class Redealing {
  /** The skew that is put up with. */
  private static final double MOST_SKEW = 0.1;

  /** The visits that it costs to copy a node or the end of an edge. */
  private static final int COPY_VISITS = 20;

  private static final int BYTES_PER_VOLUME = 100;
  private static final long SMALL_VOLUME = 1_000_000;

  private final Census census;
  private final BitSet copied = new BitSet();
  private long room;
  private boolean stale;
  private boolean resting;

  /** Takes the bytes that each shard has for its copy; 0 to deal nothing. */
  Redealing(Census census, long bytes) {
    this.census = census;
    // Sending a large graph to every shard would cost more than any skew.
    long part = Math.max(SMALL_VOLUME / 2, census.volume() / census.shards() / 16);
    long worthwhile = census.volume() <= SMALL_VOLUME ? census.volume() : part;
    room = Math.min(worthwhile, bytes / BYTES_PER_VOLUME);
  }

  /** Deals nothing until {@link #wakeIfSkewed}, for a search too short to pay for idle copies. */
  void rest() {
    resting = true;
  }

  /** Begins to deal if the busiest shard had noticeably more to do than the mean. */
  void wakeIfSkewed(Loads done) {
    LongSummaryStatistics loads = Arrays.stream(done.ofShard()).summaryStatistics();
    double excess = loads.getMax() - loads.getAverage();
    resting &=
        excess
            <= Math.max(
                MOST_SKEW * loads.getAverage(),
                (double) COPY_VISITS * Math.min(room, census.volume()));
  }

  /** Whether the work on a pattern is dealt. */
  boolean deals(Parent parent) {
    return parent.dealt()
        || (!resting
            && parent.cost().matches().skew(census.shards()) > MOST_SKEW
            && admits(parent.shape()));
  }

  boolean deals(Child child) {
    return deals(child.parent()) && admits(child.shape());
  }

  private boolean admits(Shape shape) {
    BitSet missing = new BitSet();
    for (int node = 0; node < shape.nodeCount(); node++) {
      if (!copied.get(shape.label(node))) {
        missing.set(shape.label(node));
      }
    }
    if (missing.isEmpty()) {
      return true;
    }
    long volume = missing.stream().mapToLong(label -> census.labels().get(label).volume()).sum();
    if (census.volume() <= room) {
      missing.set(0, census.labels().size());
    } else if (volume > room) {
      return false;
    }
    room -= volume;
    copied.or(missing);
    stale = true;
    return true;
  }

  /** The steps, if any, that bring the copies up to date with the decisions so far. */
  List<Step> updates() {
    List<Step> steps =
        stale ? SubgraphCopy.steps((BitSet) copied.clone(), census.shards()) : List.of();
    stale = false;
    return steps;
  }
}
