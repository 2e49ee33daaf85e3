package org.epitome.compute.mining.labelled;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Mirrors;

/**
 * Where a fragment meets the others.
 *
 * @param importers from each own node to the shards that mirror it (as properties) and its
 *     positions there (as targets)
 */
public record Border(Mirrors mirrors, Adjacency importers) {
  static Border of(Mirrors mirrors) {
    IntArrayList nodes = new IntArrayList();
    LongArrayList places = new LongArrayList();
    for (int shard = 0; shard < mirrors.exports().length; shard++) {
      int[] exports = mirrors.exports()[shard];
      nodes.addElements(nodes.size(), exports);
      for (int position = 0; position < exports.length; position++) {
        places.add(Adjacency.pack(shard, position));
      }
    }
    int own = mirrors.slot(0, 0);
    return new Border(mirrors, Adjacency.of(own, nodes.toIntArray(), places.elements()));
  }

  /** The shard that owns a mirror, searching upward from one that is not above it. */
  public int owner(int slot, int lowest) {
    int shard = lowest;
    while (slot >= mirrors.slot(shard + 1, 0)) {
      shard++;
    }
    return shard;
  }

  MirrorExchange exchange(ShardVertex vertex, Enum<?> channel) {
    return new MirrorExchange(vertex, mirrors, channel);
  }
}
