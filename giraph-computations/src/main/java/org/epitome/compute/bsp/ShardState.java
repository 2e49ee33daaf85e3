package org.epitome.compute.bsp;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.io.Writable;

/** The Giraph vertex value: whatever the steps keep for one shard, by class. */
public final class ShardState implements Writable {
  private final Map<Class<?>, Object> values = new HashMap<>();

  Map<Class<?>, Object> values() {
    return values;
  }

  /** Lets go of everything. */
  public void clear() {
    values.clear();
  }

  @Override
  public void write(DataOutput out) throws IOException {
    KryoCodec.write(values.values().toArray(), out);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    values.clear();
    for (Object value : (Object[]) KryoCodec.read(in)) {
      values.put(value.getClass(), value);
    }
  }
}
