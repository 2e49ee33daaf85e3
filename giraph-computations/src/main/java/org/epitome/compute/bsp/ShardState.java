package org.epitome.compute.bsp;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.io.Writable;
import org.epitome.io.graph.ParkedShard;
import org.epitome.io.graph.Shard;
import org.epitome.io.spill.SpillSpace;
import org.jspecify.annotations.Nullable;

/**
 * The Giraph vertex value: a shard of the graph, and what the steps keep beside it. If the shard
 * comes from working files, all of it is there between supersteps, and a step reads what it uses.
 */
public final class ShardState implements Writable {
  private @Nullable Shard shard;
  private WorkerLoads.Load load = WorkerLoads.Load.NONE;
  private final Map<Class<?>, ShardValue> values = new HashMap<>();
  private @Nullable SpillSpace space;
  private final Map<Class<?>, ParkedValues> parked = new HashMap<>();

  private record Checkpoint(
      @Nullable Shard shard, WorkerLoads.Load load, List<ShardValue> values) {}

  Shard shard() {
    return requireNonNull(shard, "the shard is not loaded");
  }

  void setShard(Shard replacement) {
    shard = replacement;
    ParkedShard origin = replacement.origin();
    if (origin != null) {
      space = origin.space();
    }
  }

  /** Where the shard is kept between supersteps, unless that is the heap. */
  Optional<SpillSpace> space() {
    return Optional.ofNullable(space);
  }

  /** Ends a superstep. */
  void park() throws IOException {
    if (space == null) {
      return;
    }
    ParkedShard home = ParkedShard.of(shard(), space);
    // The bytes of held mail are in working files already.
    List<ShardValue> leaving =
        values.values().stream().filter(value -> !(value instanceof ShardVertex.Held)).toList();
    for (ParkedValues together : ParkedValues.of(leaving, shard(), home)) {
      for (Class<?> type : together.types()) {
        values.remove(type);
        parked.put(type, together);
      }
    }
    shard = home.open();
  }

  private void fetch(Class<?> type) {
    ParkedValues together = parked.get(type);
    if (together == null) {
      return;
    }
    try {
      for (ShardValue value : together.take(shard())) {
        parked.remove(value.getClass());
        values.put(value.getClass(), value);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds a superstep's load, and returns that of the whole job. */
  WorkerLoads.Load addLoad(WorkerLoads.Load more) {
    load = load.plus(more);
    return load;
  }

  void put(ShardValue value) {
    fetch(value.getClass());
    values.put(value.getClass(), value);
  }

  <T extends ShardValue> Optional<T> find(Class<T> type) {
    fetch(type);
    return Optional.ofNullable(type.cast(values.get(type)));
  }

  void remove(Class<? extends ShardValue> type) {
    fetch(type);
    values.remove(type);
  }

  /** Lets go of everything. */
  public void clear() {
    shard = null;
    space = null;
    parked.clear();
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
