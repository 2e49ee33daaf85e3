package org.epitome.compute.bsp;

import java.io.DataInput;
import java.io.DataOutput;
import org.apache.giraph.reducers.ReduceOperation;

/** The one Giraph aggregator: it merges the shards' tallies for the master. */
public final class TallyReducer implements ReduceOperation<Tally, KryoBox> {
  public static final String NAME = "tally";

  @Override
  public KryoBox createInitialValue() {
    return new KryoBox(new Tally());
  }

  @Override
  public KryoBox reduce(KryoBox sum, Tally tally) {
    sum.get(Tally.class).addAll(tally);
    return sum;
  }

  @Override
  public KryoBox reduceMerge(KryoBox sum, KryoBox other) {
    return reduce(sum, other.get(Tally.class));
  }

  @Override
  public void write(DataOutput out) {}

  @Override
  public void readFields(DataInput in) {}
}
