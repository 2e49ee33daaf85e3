package org.epitome.compute.quotients.refinement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.compute.quotients.roles.PropertyRoles;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Mirrors;
import org.epitome.io.graph.Shard;

/** Groups the deciding edges to data nodes by their object, in two supersteps. */
public final class IncomingEdges {
  private enum Channel {
    EDGES
  }

  /** For each shard, the own subjects that it is going to mirror. */
  private record Subjects(int[][] exports) implements ShardValue {}

  private IncomingEdges() {}

  /** Sends each edge to the shard of its object, if incoming edges count. */
  public record Send(RefinementRule rule) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      if (!rule.directions().contains(EdgeDirection.INCOMING)) {
        return;
      }
      Shard shard = vertex.shard();
      boolean[] deciding = rule.deciding(vertex.get(PropertyRoles.class));
      NodeRoles roles = vertex.get(NodeRoles.class);
      Adjacency edges = shard.edges();
      MirrorExchange objects = vertex.exchange(Channel.EDGES);
      IntArrayList[] exports = new IntArrayList[vertex.shardCount()];
      Arrays.setAll(exports, to -> new IntArrayList());
      for (int node = 0; node < shard.nodeCount(); node++) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          int slot = edges.target(edge);
          if (slot < shard.nodeCount() || !deciding[edges.property(edge)] || roles.isSchema(slot)) {
            continue;
          }
          IntArrayList subjects = exports[shard.mirrors().shardOf(slot)];
          if (subjects.isEmpty() || subjects.topInt() != node) {
            subjects.add(node);
          }
          objects.tellOwner(slot).putInt(edges.property(edge)).putInt(subjects.size() - 1);
        }
      }
      vertex.put(
          new Subjects(Arrays.stream(exports).map(IntArrayList::toIntArray).toArray(int[][]::new)));
    }
  }

  /** The subjects of other shards get slots after those of the shard's own mirrors. */
  static DirectedEdges receive(ShardVertex vertex, boolean[] deciding) {
    Shard shard = vertex.shard();
    NodeRoles roles = vertex.get(NodeRoles.class);
    Adjacency edges = shard.edges();
    IntArrayList objects = new IntArrayList(edges.edgeCount());
    LongArrayList packed = new LongArrayList(edges.edgeCount());
    for (int node = 0; node < shard.nodeCount(); node++) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        int slot = edges.target(edge);
        if (slot < shard.nodeCount() && deciding[edges.property(edge)] && !roles.isSchema(slot)) {
          objects.add(slot);
          packed.add(Adjacency.pack(edges.property(edge), node));
        }
      }
    }
    // Senders come in order, each with its subjects ascending, so the slots fill from the left.
    int[] starts = new int[vertex.shardCount() + 1];
    starts[0] = shard.slotCount();
    vertex
        .exchange(Channel.EDGES)
        .collect(
            (node, inbox) -> {
              int first = start(starts, inbox.sender());
              int property = inbox.getInt();
              int slot = first + inbox.getInt();
              objects.add(node);
              packed.add(Adjacency.pack(property, slot));
              starts[inbox.sender() + 1] = slot + 1;
            });
    Arrays.setAll(starts, sender -> start(starts, sender));
    return new DirectedEdges(
        EdgeDirection.INCOMING,
        Adjacency.of(shard.nodeCount(), objects.toIntArray(), packed.elements()),
        new Mirrors(starts, vertex.take(Subjects.class).exports));
  }

  /** A shard that sent nothing leaves the start of the next at 0, to be filled in here. */
  private static int start(int[] starts, int shard) {
    if (starts[shard] == 0 && shard > 0) {
      starts[shard] = start(starts, shard - 1);
    }
    return starts[shard];
  }
}
