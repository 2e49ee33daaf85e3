package org.epitome.coordinator.mining;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.epitome.compute.labelled.Footprint;
import org.epitome.compute.labelled.Loads;
import org.epitome.compute.lattice.Child;
import org.epitome.compute.lattice.Parent;
import org.epitome.compute.matching.Shape;
import org.epitome.compute.matching.WorkUnit;

/** A batch of children, cut into work units. Each child's number is its place in the batch. */
final class Verification {
  private static final int MOST_CHILDREN = 1 << 15;
  private static final long LEAST_BYTES = 1 << 22;

  private final List<Child> children = new ArrayList<>();
  private final BitSet dealt = new BitSet();

  /** Takes as many children from the queue as the shards have memory for. */
  Verification(Deque<Child> queue, Redealing redealing, Costs costs, Footprint memory, int shards) {
    long room = Math.max(LEAST_BYTES, memory.roomPerShard() * shards / 2);
    while (!queue.isEmpty() && children.size() < MOST_CHILDREN && room > 0) {
      Child child = queue.remove();
      boolean deal = redealing.deals(child);
      dealt.set(children.size(), deal);
      children.add(child);
      room -= costs.bytes(child, deal ? 1 : shards);
    }
  }

  List<Child> children() {
    return children;
  }

  boolean isDealt(int child) {
    return dealt.get(child);
  }

  boolean hasSpread() {
    return dealt.cardinality() < children.size();
  }

  List<WorkUnit> spreadUnits() {
    List<WorkUnit> units = new ArrayList<>();
    for (int first = dealt.nextClearBit(0), end;
        first < children.size();
        first = dealt.nextClearBit(end)) {
      end = first + 1;
      while (continues(end)) {
        end++;
      }
      units.add(unit(first, end, WorkUnit.SPREAD));
    }
    return units;
  }

  List<WorkUnit> dealtUnits(Costs costs, Loads done) {
    long[] ofChild = children.stream().mapToLong(costs::verify).toArray();
    long most =
        Dealer.unitCost(dealt.stream().mapToLong(i -> ofChild[i]).sum(), done.ofShard().length);
    IntArrayList bounds = new IntArrayList();
    LongArrayList ofUnit = new LongArrayList();
    for (int first = dealt.nextSetBit(0), end; first >= 0; first = dealt.nextSetBit(end)) {
      long cost = ofChild[first];
      for (end = first + 1; continues(end) && cost + ofChild[end] <= most; end++) {
        cost += ofChild[end];
      }
      bounds.add(first);
      bounds.add(end);
      ofUnit.add(cost + costs.rematch(children.get(first).parent()));
    }
    int[] shards = Dealer.deal(ofUnit.toLongArray(), done);
    return IntStream.range(0, shards.length)
        .mapToObj(i -> unit(bounds.getInt(2 * i), bounds.getInt(2 * i + 1), shards[i]))
        .toList();
  }

  /** Whether a child can share a unit with the one before it. */
  private boolean continues(int child) {
    return child < children.size()
        && dealt.get(child) == dealt.get(child - 1)
        && children.get(child).parent().shape().equals(children.get(child - 1).parent().shape());
  }

  private WorkUnit unit(int first, int end, int shard) {
    Parent parent = children.get(first).parent();
    List<Shape> shapes = children.subList(first, end).stream().map(Child::shape).toList();
    return new WorkUnit(parent.number(), parent.shape(), shard, first, shapes);
  }
}
