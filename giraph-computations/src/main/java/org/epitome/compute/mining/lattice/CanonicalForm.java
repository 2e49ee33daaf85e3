package org.epitome.compute.mining.lattice;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.io.graph.Adjacency;

/**
 * Numbers the nodes of a reduced pattern so that isomorphic patterns become equal.
 *
 * <p>Colour refinement suffices, with no search: nodes that it leaves together are bisimilar, so
 * they match each other, and a reduced pattern has none such.
 */
public final class CanonicalForm {
  private CanonicalForm() {}

  public static Shape of(Shape reduced) {
    int count = reduced.nodeCount();
    long[][] signatures = new long[count][];
    Arrays.setAll(signatures, node -> new long[] {reduced.label(node)});
    for (int round = 0; round <= count; round++) {
      int[] colours = ranks(signatures);
      // Ranks that tie add up to less than distinct ones.
      if (Arrays.stream(colours).sum() == count * (count - 1) / 2) {
        return reduced.renumbered(colours, count);
      }
      Arrays.setAll(signatures, node -> signature(reduced, node, colours));
    }
    throw new IllegalArgumentException("not reduced: " + reduced);
  }

  /** For each signature, how many are less. */
  private static int[] ranks(long[][] signatures) {
    int[] ranks = new int[signatures.length];
    for (int node = 0; node < ranks.length; node++) {
      for (long[] other : signatures) {
        ranks[node] += Arrays.compare(other, signatures[node]) < 0 ? 1 : 0;
      }
    }
    return ranks;
  }

  private static long[] signature(Shape shape, int node, int[] colours) {
    LongArrayList signature = new LongArrayList();
    signature.add(colours[node]);
    for (int edge = 0; edge < shape.edgeCount(); edge++) {
      if (shape.from(edge) == node) {
        signature.add(Adjacency.pack(shape.property(edge), 2 * colours[shape.to(edge)]));
      }
      if (shape.to(edge) == node) {
        signature.add(Adjacency.pack(shape.property(edge), 2 * colours[shape.from(edge)] + 1));
      }
    }
    Arrays.sort(signature.elements(), 1, signature.size());
    return signature.toLongArray();
  }
}
