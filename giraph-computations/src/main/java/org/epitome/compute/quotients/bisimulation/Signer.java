package org.epitome.compute.quotients.bisimulation;

import org.epitome.compute.quotients.roles.HashSetSum;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.Prefetcher;

/** Computes the signatures of nodes. */
final class Signer {
  private static final int RUN = 32;

  private final Side[] sides;
  private final boolean[] deciding;
  private final Hashes properties;
  private final Hashes colours;
  private final HashSetSum neighbours = new HashSetSum();
  private final Hasher signature = new Hasher();
  private final Prefetcher prefetcher = new Prefetcher();

  Signer(Refinement state, Hashes properties, Hashes colours) {
    this.sides = state.sides().toArray(new Side[0]);
    this.deciding = state.deciding();
    this.properties = properties;
    this.colours = colours;
  }

  Hashes sign(int[] nodes) {
    Hashes signatures = new Hashes(nodes.length);
    for (int from = 0; from < nodes.length; from += RUN) {
      signRun(nodes, from, Math.min(from + RUN, nodes.length), signatures);
    }
    return signatures;
  }

  private void signRun(int[] nodes, int from, int to, Hashes signatures) {
    for (Side side : sides) {
      Adjacency edges = side.edges();
      for (int i = from; i < to; ) {
        int first = nodes[i++];
        int last = first;
        // The edges of nodes that stand close are fetched in one loop, a few needless ones too.
        while (i < to && edges.start(nodes[i]) - edges.end(last) < 4) {
          last = nodes[i++];
        }
        prefetcher.fetch(colours, edges.targets(), edges.start(first), edges.end(last));
      }
    }
    for (int i = from; i < to; i++) {
      signature.start().add(colours, nodes[i]);
      for (Side side : sides) {
        addEdges(side.edges(), nodes[i]);
        signature.add(0, 0); // Keeps the directions apart.
      }
      signatures.set(i, signature.finish());
    }
  }

  // Edges stand in the order of their properties' hashes, which is the same everywhere.
  private void addEdges(Adjacency edges, int node) {
    int end = edges.end(node);
    for (int edge = edges.start(node), next; edge < end; edge = next) {
      int property = edges.property(edge);
      next = edge + 1;
      while (next < end && edges.property(next) == property) {
        next++;
      }
      if (deciding[property]) {
        signature.add(properties, property);
        addColours(edges, edge, next);
      }
    }
  }

  private void addColours(Adjacency edges, int from, int to) {
    if (to - from == 1) {
      signature.add(colours, edges.target(from));
      return;
    }
    neighbours.clear();
    for (int edge = from; edge < to; edge++) {
      neighbours.add(colours.high(edges.target(edge)), colours.low(edges.target(edge)));
    }
    signature.add(neighbours.high(), neighbours.low());
  }
}
