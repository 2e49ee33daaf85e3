package org.epitome.compute.mining.labelled;

import org.epitome.io.InputException;

/** Numbers nodes without coordination: each shard hands out the ids of one range. */
public record NodeIds(int indexBits) {
  public static NodeIds among(int shards) {
    return new NodeIds(Integer.numberOfLeadingZeros(shards - 1) - 1);
  }

  public int id(int shard, int index) {
    return shard << indexBits | index;
  }

  /** The shard that handed out an id. */
  public int shard(int id) {
    return id >>> indexBits;
  }

  public int index(int id) {
    return id & ((1 << indexBits) - 1);
  }

  void requireRoom(int nodes) throws InputException {
    if (nodes > 1L << indexBits) {
      throw new InputException(
          "the graph is too large for pattern matching, which takes about a billion nodes");
    }
  }
}
