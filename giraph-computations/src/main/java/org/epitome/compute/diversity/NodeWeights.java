package org.epitome.compute.diversity;

import it.unimi.dsi.fastutil.longs.LongArrays;
import org.epitome.compute.labelled.NodeIds;
import org.roaringbitmap.RoaringBitmap;

/** How many RDF nodes each id stands for, and with that the Jaccard distance of sets of ids. */
public final class NodeWeights {
  private final NodeIds ids;
  // By the shard and index of an id, its weight less one. An array ends after its last heavy node.
  private final long[][] extra;
  private boolean plain = true;

  /** Starts with a weight of 1 for every id. */
  public NodeWeights(int shards) {
    ids = NodeIds.among(shards);
    extra = new long[shards][0];
  }

  public void set(int id, long weight) {
    if (weight > 1) {
      int shard = ids.shard(id);
      extra[shard] = LongArrays.grow(extra[shard], ids.index(id) + 1);
      extra[shard][ids.index(id)] = weight - 1;
      plain = false;
    }
  }

  /** The distance of two sets whose weights are known. */
  public double distance(RoaringBitmap one, long size, RoaringBitmap other, long otherSize) {
    long common = common(one, other);
    return 1 - (double) common / (size + otherSize - common);
  }

  /** The weight of an intersection. */
  private long common(RoaringBitmap one, RoaringBitmap other) {
    if (plain) {
      return RoaringBitmap.andCardinality(one, other);
    }
    long weight = 0;
    for (int id : RoaringBitmap.and(one, other).toArray()) {
      long[] weights = extra[ids.shard(id)];
      weight += 1 + (ids.index(id) < weights.length ? weights[ids.index(id)] : 0);
    }
    return weight;
  }
}
