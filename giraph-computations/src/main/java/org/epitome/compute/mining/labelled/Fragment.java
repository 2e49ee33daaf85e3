package org.epitome.compute.mining.labelled;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Mirrors;

/**
 * A shard's part of the labelled graph: its own nodes with all their edges, in and out. The own
 * nodes have the first slots, in the order of their ids; their other neighbours follow as mirrors.
 * Immutable.
 *
 * @param ids by slot
 * @param weights by own node, how many RDF nodes it stands for
 * @param out from own nodes to slots, sorted by property
 * @param edgeWeights by edge of {@code out}, how many triples it stands for; empty if all are 1
 * @param in like {@code out}, against the direction of the edges
 */
public record Fragment(
    int[] ids,
    long[] weights,
    Labelling labels,
    Adjacency out,
    long[] edgeWeights,
    Adjacency in,
    Mirrors mirrors)
    implements ShardValue {

  MirrorExchange exchange(ShardVertex vertex, Enum<?> channel) {
    return new MirrorExchange(vertex, mirrors, channel);
  }

  public int nodeCount() {
    return weights.length;
  }

  public int slotCount() {
    return ids.length;
  }

  public long edgeWeight(int edge) {
    return edgeWeights.length == 0 ? 1 : edgeWeights[edge];
  }

  /** Whether an edge of an own node with a property leads to a slot that passes a test. */
  public boolean hasNeighbour(int node, boolean outgoing, int property, IntPredicate test) {
    Adjacency edges = outgoing ? out : in;
    for (int edge = EdgeSearch.first(edges, node, property);
        edge < edges.end(node) && edges.property(edge) == property;
        edge++) {
      if (test.test(edges.target(edge))) {
        return true;
      }
    }
    return false;
  }

  /** The slot of the own node with an id; negative if there is none. */
  public int ownSlot(int id) {
    return Arrays.binarySearch(ids, 0, nodeCount(), id);
  }

  /** An own node and its edges: what it takes to store it, or to look at it. */
  int volume(int node) {
    return 1 + out.end(node) - out.start(node) + in.end(node) - in.start(node);
  }

  /** Visits the slot at the far end of each edge of an own node. */
  void forNeighbours(int node, IntConsumer visitor) {
    for (int edge = out.start(node); edge < out.end(node); edge++) {
      visitor.accept(out.target(edge));
    }
    for (int edge = in.start(node); edge < in.end(node); edge++) {
      visitor.accept(in.target(edge));
    }
  }
}
