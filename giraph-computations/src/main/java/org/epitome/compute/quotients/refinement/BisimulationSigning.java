package org.epitome.compute.quotients.refinement;

import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.quotients.roles.TypeMap;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.result.Parts;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.Prefetcher;

/**
 * Signs the nodes beside a change. Each has a neighbour in a block that the last round made, so its
 * signature is a new one, and the hash of that and of its block will do for a name.
 */
record BisimulationSigning(Signer signer) implements Signing {
  private static final int RUN = 32;

  @Override
  public Parts sign(ShardVertex vertex, Refinement state) {
    int[] nodes = state.frontier().wake(state.open());
    Neighbourhoods graph =
        new Neighbourhoods(vertex, state.sides(), state.deciding(), new TypeMap());
    Hashes names = new Hashes(nodes.length);
    SignatureHash signature = new SignatureHash(false);
    Prefetcher prefetcher = new Prefetcher();
    for (int from = 0; from < nodes.length; from += RUN) {
      int to = Math.min(from + RUN, nodes.length);
      for (DirectedEdges side : state.sides()) {
        prefetch(side.edges(), graph.blocks(), nodes, from, to, prefetcher);
      }
      for (int i = from; i < to; i++) {
        names.set(i, name(graph, nodes[i], signature));
      }
    }
    return new Parts(nodes, names);
  }

  private Hasher name(Neighbourhoods graph, int node, SignatureHash signature) {
    signature.start(graph.blocks().high(node), graph.blocks().low(node));
    signer.sign(graph, node, signature);
    signature.add(SignatureHash.Item.SEPARATOR, 0, 0);
    return signature.finish();
  }

  private static void prefetch(
      Adjacency edges, Hashes colours, int[] nodes, int from, int to, Prefetcher prefetcher) {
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
}
