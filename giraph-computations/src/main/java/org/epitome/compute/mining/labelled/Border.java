package org.epitome.compute.mining.labelled;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Mirrors;

/** Where a fragment meets the others. */
public record Border(Mirrors mirrors) {
  /**
   * From each own node to the shards that mirror it (as properties) and its positions there (as
   * targets).
   */
  static Adjacency importers(Mirrors mirrors) {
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
    return Adjacency.of(own, nodes.toIntArray(), places.elements());
  }

  MirrorExchange exchange(ShardVertex vertex, Enum<?> channel) {
    return new MirrorExchange(vertex, mirrors, channel);
  }
}
