package org.epitome.coordinator.mining;

import java.util.ArrayList;
import java.util.List;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.matching.Conditions;
import org.epitome.compute.mining.matching.MatchingRounds;
import org.epitome.compute.mining.matching.Shape;

/**
 * Plans the rounds for a batch of spread patterns. It follows which conditions the shards know, so
 * that they work out only the new ones, and has them start afresh when their memory is used up.
 */
final class RoundSchedule {

  private static final int BYTES_PER_CONDITION = 300;

  private final Census census;
  private final int depth;
  private final long room;
  private Conditions known;
  private long bytes;
  private boolean forget;
  private List<Shape> fresh = new ArrayList<>();
  private int rounds;

  /** Takes the bytes that each shard has for conditions. */
  RoundSchedule(Census census, int depth, long room) {
    this.census = census;
    this.depth = depth;
    this.room = room;
    known = new Conditions(depth);
  }

  int depth() {
    return depth;
  }

  /** Whether the batch must end here. That is never so before its first pattern. */
  boolean isFull() {
    return bytes > room;
  }

  void add(Shape pattern) {
    int before = known.count();
    known.of(pattern);
    if (known.count() > before) {
      fresh.add(pattern);
    }
    long slots = Math.min(census.nodes(), census.volume() / census.shards());
    for (int number = before; number < known.count(); number++) {
      long carriers = census.labels().get(known.label(number)).nodes().total();
      bytes += BYTES_PER_CONDITION + Math.min(Long.BYTES * carriers, slots / Byte.SIZE);
      rounds = Math.max(rounds, known.round(number));
    }
  }

  /** Ends the batch, and returns the steps that must precede the work on its patterns. */
  List<Step> steps() {
    List<Step> steps =
        fresh.isEmpty() ? List.of() : MatchingRounds.steps(fresh, depth, rounds, forget);
    forget &= fresh.isEmpty();
    fresh = new ArrayList<>();
    rounds = 0;
    if (isFull()) {
      known = new Conditions(depth);
      bytes = 0;
      forget = true;
    }
    return steps;
  }
}
