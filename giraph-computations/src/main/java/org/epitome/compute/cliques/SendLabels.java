package org.epitome.compute.cliques;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.roles.NodeRoles;
import org.epitome.compute.roles.PropertyRoles;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;

/** Sends each mirrored data node the set of data properties by which this shard points at it. */
public record SendLabels() implements Step {
  enum Channel {
    LABELS
  }

  @Override
  public void compute(ShardVertex vertex) {
    Shard shard = vertex.shard();
    PropertyRoles properties = vertex.get(PropertyRoles.class);
    NodeRoles nodes = vertex.get(NodeRoles.class);
    Outbox[] outboxes = vertex.outboxes(Channel.LABELS);
    Adjacency edges = shard.edges();
    // Most nodes are reached by one property only, and need no entry in the set.
    int[] firstSent = new int[shard.slotCount() - shard.nodeCount()];
    LongOpenHashSet alsoSent = new LongOpenHashSet();
    for (int edge = 0; edge < edges.edgeCount(); edge++) {
      int slot = edges.target(edge);
      int property = edges.property(edge);
      int mirror = slot - shard.nodeCount();
      if (mirror < 0 || !properties.isData(property) || nodes.isSchema(slot)) {
        continue;
      }
      if (firstSent[mirror] == 0) {
        firstSent[mirror] = property + 1;
      } else if (firstSent[mirror] == property + 1
          || !alsoSent.add(Adjacency.pack(property, slot))) {
        continue;
      }
      int owner = shard.mirrors().shardOf(slot);
      outboxes[owner].putInt(slot - shard.mirrors().slot(owner, 0)).putInt(property);
    }
  }
}
