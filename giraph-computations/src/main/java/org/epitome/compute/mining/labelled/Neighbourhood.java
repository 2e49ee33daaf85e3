package org.epitome.compute.mining.labelled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Adjacency;

/**
 * Cuts the labelled graph down to the paths of bounded length that begin at some nodes, in either
 * direction.
 */
public final class Neighbourhood {
  private enum Channel {
    INNER
  }

  /** The ids of the own nodes at which the paths begin, ascending. */
  public record Centre(int[] ids) implements ShardValue {}

  /** What is left of the graph. */
  public record Extent(long nodes, long edges) implements Report<Extent> {
    @Override
    public Extent merge(Extent other) {
      return new Extent(nodes + other.nodes, edges + other.edges);
    }
  }

  /** The slots all of whose edges stay. */
  private record Inner(BitSet slots) implements ShardValue {}

  private Neighbourhood() {}

  /** The supersteps that replace fragments not yet moved, and report the {@link Extent}. */
  public static List<Step> steps(int radius) {
    List<Step> steps = new ArrayList<>(Collections.nCopies(radius, new Spread()));
    steps.add(new Cut());
    steps.add(new BuildFragment());
    return steps;
  }

  /** The own nodes that are inner or beside one that is. */
  private static BitSet reached(ShardVertex vertex, BitSet inner) {
    Fragment graph = vertex.get(Fragment.class);
    graph.exchange(vertex, Channel.INNER).receive((slot, inbox) -> inner.set(slot));
    BitSet reached = inner.get(0, graph.nodeCount());
    for (int node = 0; node < graph.nodeCount(); node++) {
      int near = node;
      graph.forNeighbours(node, far -> reached.set(near, reached.get(near) || inner.get(far)));
    }
    return reached;
  }

  private record Spread() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Fragment graph = vertex.get(Fragment.class);
      BitSet inner =
          vertex
              .find(Inner.class)
              .map(before -> reached(vertex, before.slots))
              .orElseGet(BitSet::new);
      Arrays.stream(vertex.get(Centre.class).ids).map(graph::ownSlot).forEach(inner::set);
      graph.exchange(vertex, Channel.INNER).publish(inner, (node, outbox) -> {});
      vertex.put(new Inner(inner));
    }
  }

  private record Cut() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      BitSet inner = vertex.take(Inner.class).slots;
      BitSet reached = reached(vertex, inner);
      Fragment graph = vertex.take(Fragment.class);
      NodeIds homes = NodeIds.among(vertex.shardCount());
      int[] ids = graph.ids();
      Adjacency out = graph.out();
      FragmentMail mail = new FragmentMail(vertex);
      long edges = 0;
      for (int node : reached.stream().toArray()) {
        graph.forNeighbours(node, far -> mail.address(homes.shard(ids[far])));
        mail.node(ids[node], vertex.index(), 1, graph.labels().of(node));
        for (int edge = out.start(node); edge < out.end(node); edge++) {
          int far = out.target(edge);
          if (inner.get(node) || inner.get(far)) {
            mail.edge(
                vertex.index(), homes.shard(ids[far]), ids[node], out.property(edge), ids[far], 1);
            edges++;
          }
        }
      }
      vertex.report(new Extent(reached.cardinality(), edges));
    }
  }
}
