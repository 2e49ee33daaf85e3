package org.epitome.compute.mining.labelled;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Adjacency;

/**
 * All nodes that carry certain labels, with their edges, in one shard. That shard can match any
 * pattern over those labels by itself.
 */
public record SubgraphCopy(Fragment graph) implements ShardValue {
  /**
   * The two supersteps that give the first {@code holders} shards a copy, in place of any other.
   */
  public static List<Step> steps(BitSet labels, int holders) {
    return List.of(new Send(labels, holders), new Build());
  }

  private record Send(BitSet labels, int holders) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Fragment fragment = vertex.get(Fragment.class);
      BitSet copied = new BitSet();
      for (int slot = 0; slot < fragment.slotCount(); slot++) {
        copied.set(slot, Arrays.stream(fragment.labels().of(slot)).anyMatch(labels::get));
      }
      BitSet needed = (BitSet) copied.clone();
      for (int node = 0; node < fragment.nodeCount(); node++) {
        int near = node;
        fragment.forNeighbours(node, far -> needed.set(near, needed.get(near) || copied.get(far)));
      }
      FragmentMail mail = new FragmentMail(vertex);
      for (int to = 0; to < holders; to++) {
        for (int node = 0; node < fragment.nodeCount(); node++) {
          if (needed.get(node)) {
            int owner = copied.get(node) ? to : vertex.shardCount();
            mail.nodeTo(
                to,
                fragment.ids()[node],
                owner,
                fragment.weights()[node],
                fragment.labels().of(node));
            sendEdges(fragment, node, copied, mail, to);
          }
        }
      }
    }

    private static void sendEdges(
        Fragment fragment, int node, BitSet copied, FragmentMail mail, int to) {
      Adjacency out = fragment.out();
      int[] ids = fragment.ids();
      for (int edge = out.start(node); edge < out.end(node); edge++) {
        int target = out.target(edge);
        if (copied.get(node) || copied.get(target)) {
          mail.edge(to, to, ids[node], out.property(edge), ids[target], fragment.edgeWeight(edge));
        }
      }
    }
  }

  private record Build() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      vertex.put(new SubgraphCopy(FragmentBuilder.build(vertex, Exclusions.none())));
    }
  }
}
