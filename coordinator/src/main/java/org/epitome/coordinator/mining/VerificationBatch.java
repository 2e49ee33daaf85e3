package org.epitome.coordinator.mining;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epitome.compute.mining.labelled.Loads;
import org.epitome.compute.mining.lattice.Child;
import org.epitome.compute.mining.matching.Measure;
import org.epitome.compute.mining.matching.WorkUnit;

/** A batch of children, cut into work units. Each child's number is its place in the batch. */
final class VerificationBatch {
  private static final int MOST_CHILDREN = 1 << 15;

  /** About a second's work for a shard, after which the master looks at the clock. */
  private static final long MOST_VISITS = 500_000_000;

  /** Dealt children go out in so many hands, so that each makes up for the errors of the last. */
  private static final int HANDS = 3;

  private final List<Child> children = new ArrayList<>();
  private final BitSet dealt = new BitSet();
  private final Map<Integer, Measure> measures = new HashMap<>();
  private int handedOut;
  private int hands;
  private long estimated;
  private long doneBefore;

  /** Takes children from the queue, and adds the spread ones to the schedule. */
  VerificationBatch(
      Deque<Child> queue,
      Redealing redealing,
      CostModel costs,
      RoundSchedule schedule,
      int shards) {
    long left = MOST_VISITS * shards;
    while (!queue.isEmpty() && children.size() < MOST_CHILDREN && left > 0 && !schedule.isFull()) {
      Child child = queue.remove();
      if (redealing.deals(child)) {
        dealt.set(children.size());
      } else {
        schedule.add(child.shape());
      }
      children.add(child);
      left -= costs.verify(child);
    }
  }

  List<Child> children() {
    return children;
  }

  boolean isDealt(int child) {
    return dealt.get(child);
  }

  /** By child, as far as they have been reported. */
  Map<Integer, Measure> measures() {
    return measures;
  }

  List<WorkUnit> spreadUnits() {
    List<WorkUnit> units = new ArrayList<>();
    for (int first = dealt.nextClearBit(0), end;
        first < children.size();
        first = dealt.nextClearBit(end)) {
      end = dealt.nextSetBit(first) < 0 ? children.size() : dealt.nextSetBit(first);
      units.add(unit(first, end, WorkUnit.SPREAD));
    }
    return units;
  }

  boolean isHandedOut() {
    return dealt.nextSetBit(handedOut) < 0;
  }

  /** The units of the next hand, which has most of the work that is left. */
  List<WorkUnit> dealtUnits(CostModel costs, Loads done) {
    long doneNow = Arrays.stream(done.ofShard()).sum();
    doneBefore = hands == 0 ? doneNow : doneBefore;
    // Estimates are weighed against real loads, so they are scaled by how the earlier hands went.
    double scale = estimated == 0 ? 1 : (double) (doneNow - doneBefore) / estimated;
    long[] ofChild = children.stream().mapToLong(costs::verify).toArray();
    long left = dealt.stream().filter(i -> i >= handedOut).mapToLong(i -> ofChild[i]).sum();
    long share = ++hands < HANDS ? left - left / 4 : left;
    long most = Dealer.unitCost(share, done.ofShard().length);
    IntArrayList bounds = new IntArrayList();
    LongArrayList ofUnit = new LongArrayList();
    while (share > 0) {
      int first = dealt.nextSetBit(handedOut);
      long cost = ofChild[first];
      for (handedOut = first + 1;
          dealt.get(handedOut) && cost + ofChild[handedOut] <= most;
          handedOut++) {
        cost += ofChild[handedOut];
      }
      bounds.add(first);
      bounds.add(handedOut);
      ofUnit.add(1 + (long) (scale * cost));
      estimated += cost;
      share -= cost;
    }
    int[] shards = Dealer.deal(ofUnit.toLongArray(), done);
    return IntStream.range(0, shards.length)
        .mapToObj(i -> unit(bounds.getInt(2 * i), bounds.getInt(2 * i + 1), shards[i]))
        .toList();
  }

  private WorkUnit unit(int first, int end, int shard) {
    return new WorkUnit(
        shard, first, children.subList(first, end).stream().map(Child::shape).toList());
  }
}
