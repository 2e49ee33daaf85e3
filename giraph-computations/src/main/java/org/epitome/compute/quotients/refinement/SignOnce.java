package org.epitome.compute.quotients.refinement;

import java.util.Arrays;
import java.util.List;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.compute.quotients.roles.TypeMap;
import org.epitome.io.term.Hashes;

/** Names each data node's block by its signature, for a signer that looks at its types alone. */
public record SignOnce(Signer signer, TypeMap types) implements Step.Quiet {
  private static final long BY_TYPES = 3;

  @Override
  public void compute(ShardVertex vertex) {
    boolean[] all = new boolean[vertex.shard().properties().size()];
    Arrays.fill(all, true);
    Neighbourhoods graph = new Neighbourhoods(vertex, List.of(), all, types);
    NodeRoles roles = vertex.get(NodeRoles.class);
    Hashes colours = vertex.get(Colouring.class).colours();
    SignatureHash signature = new SignatureHash(false);
    int[] firstOfSet = new int[roles.types().count()];
    Arrays.fill(firstOfSet, -1);
    for (int node = 0, count = vertex.shard().nodeCount(); node < count; node++) {
      int set = roles.types().ofNode()[node];
      if (roles.isSchema(node)) {
        continue;
      }
      if (firstOfSet[set] >= 0) {
        colours.set(node, colours, firstOfSet[set]);
      } else {
        signature.start(BY_TYPES, 0);
        signer.sign(graph, node, signature);
        colours.set(node, signature.finish());
        firstOfSet[set] = node;
      }
    }
  }
}
