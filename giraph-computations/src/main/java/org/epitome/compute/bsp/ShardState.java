package org.epitome.compute.bsp;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.io.Writable;
import org.epitome.io.graph.Shard;
import org.jspecify.annotations.Nullable;

/** The Giraph vertex value: a shard of the graph, and what the steps keep beside it. */
public final class ShardState implements Writable {
  private @Nullable Shard shard;
  private WorkerLoads.Load load = WorkerLoads.Load.NONE;
  private final Map<Class<?>, ShardValue> values = new HashMap<>();

  private record Checkpoint(
      @Nullable Shard shard, WorkerLoads.Load load, List<ShardValue> values) {}

  Shard shard() {
    return requireNonNull(shard, "the shard is not loaded");
  }

  void setShard(Shard replacement) {
    shard = replacement;
  }

  /** Adds a superstep's load, and returns that of the whole job. */
  WorkerLoads.Load addLoad(WorkerLoads.Load more) {
    load = load.plus(more);
    return load;
  }

  void put(ShardValue value) {
    values.put(value.getClass(), value);
  }

  <T extends ShardValue> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(type.cast(values.get(type)));
  }

  void remove(Class<? extends ShardValue> type) {
    values.remove(type);
  }

  /** Lets go of everything. */
  public void clear() {
    shard = null;
    values.clear();
  }

  @Override
  public void write(DataOutput out) throws IOException {
    KryoCodec.write(new Checkpoint(shard, load, new ArrayList<>(values.values())), out);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    Checkpoint saved = (Checkpoint) KryoCodec.read(in);
    shard = saved.shard;
    load = saved.load;
    values.clear();
    saved.values.forEach(this::put);
  }
}
