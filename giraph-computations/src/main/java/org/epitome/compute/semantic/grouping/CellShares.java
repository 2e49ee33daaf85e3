package org.epitome.compute.semantic.grouping;

import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;

/**
 * A shard's triples by object.
 *
 * @param incoming for each slot its properties, with the own nodes that are their subjects
 */
record CellShares(Adjacency incoming) implements ShardValue {
  /** Hears of one share, whose subjects are the targets of the edges {@code [from, to)}. */
  interface Visitor {
    void visit(int position, int from, int to);
  }

  static CellShares of(Shard shard) {
    Adjacency edges = shard.edges();
    long[] packed = new long[edges.edgeCount()];
    for (int node = 0; node < edges.nodeCount(); node++) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        packed[edge] = Adjacency.pack(edges.property(edge), node);
      }
    }
    return new CellShares(Adjacency.of(shard.slotCount(), edges.targets(), packed));
  }

  /** Visits the shares whose object belongs to {@code owner}, in the same order every time. */
  void forEach(Shard shard, int owner, Visitor visitor) {
    boolean own = owner == shard.index();
    int first = own ? 0 : shard.mirrors().slot(owner, 0);
    int count = own ? shard.nodeCount() : shard.mirrors().count(owner);
    for (int position = 0; position < count; position++) {
      int end = incoming.end(first + position);
      for (int from = incoming.start(first + position); from < end; ) {
        int to = endOfRun(incoming, from, end);
        visitor.visit(position, from, to);
        from = to;
      }
    }
  }

  /** The first edge after {@code from}, at most {@code end}, that has another property. */
  static int endOfRun(Adjacency edges, int from, int end) {
    int to = from + 1;
    while (to < end && edges.property(to) == edges.property(from)) {
      to++;
    }
    return to;
  }
}
