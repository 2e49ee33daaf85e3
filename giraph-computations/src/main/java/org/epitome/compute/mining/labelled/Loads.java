package org.epitome.compute.mining.labelled;

import java.util.Arrays;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;

/** An amount of work for each shard. */
public record Loads(long[] ofShard) implements Report<Loads> {
  public static Loads none(int shards) {
    return new Loads(new long[shards]);
  }

  /** Reports work that a shard did. */
  public static void report(ShardVertex vertex, long work) {
    Loads loads = none(vertex.shardCount());
    loads.ofShard[vertex.index()] = work;
    vertex.report(loads);
  }

  /** Adds the other's amounts to these. */
  @Override
  public Loads merge(Loads other) {
    Arrays.setAll(ofShard, shard -> ofShard[shard] + other.ofShard[shard]);
    return this;
  }
}
