package org.epitome.compute.quotients.refinement;

import java.util.BitSet;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Mirrors;
import org.epitome.io.term.Hashes;

/**
 * A shard's edges in one direction.
 *
 * @param edges from own nodes to slots
 * @param mirrors which slots stand for other shards' nodes, and who mirrors this shard's
 */
record DirectedEdges(EdgeDirection direction, Adjacency edges, Mirrors mirrors) {
  /** Sends the colours of some own nodes to their mirrors. */
  void publish(ShardVertex vertex, BitSet nodes, Hashes colours) {
    new MirrorExchange(vertex, mirrors, direction)
        .publish(nodes, (node, outbox) -> outbox.putHash(colours, node));
  }

  void receive(ShardVertex vertex, Hashes colours, Frontier frontier) {
    new MirrorExchange(vertex, mirrors, direction)
        .receive(
            (slot, inbox) -> {
              inbox.getHash(colours, slot);
              frontier.changed(slot);
            });
  }
}
