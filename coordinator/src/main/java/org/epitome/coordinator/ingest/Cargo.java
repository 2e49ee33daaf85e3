package org.epitome.coordinator.ingest;

import java.util.List;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.Partitioner;

/**
 * What a value of the shuffle holds: a run of records of one kind for one shard. A reducer gets the
 * kinds in this order. A hash is two longs, and a text is its length and its bytes.
 */
enum Cargo {
  /** Hash and text of a node that the shard owns. */
  NODES,
  /** The hash of such a node, and the number of another shard that has it as an object. */
  USES,
  /** The three hashes of a triple whose subject the shard owns. */
  TRIPLES;

  private static final List<Cargo> ALL = List.of(values());

  int key(int shard) {
    return shard * ALL.size() + ALL.indexOf(this);
  }

  static int keyCount(int shards) {
    return shards * ALL.size();
  }

  static Cargo of(int key) {
    return ALL.get(key % ALL.size());
  }

  static int shardOf(int key) {
    return key / ALL.size();
  }

  /** Reducer i builds shard i. */
  public static final class ByShard extends Partitioner<IntWritable, BytesWritable> {
    @Override
    public int getPartition(IntWritable key, BytesWritable value, int reducers) {
      return shardOf(key.get());
    }
  }
}
