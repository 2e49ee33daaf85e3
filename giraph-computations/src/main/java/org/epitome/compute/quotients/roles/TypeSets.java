package org.epitome.compute.quotients.roles;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.term.Groups;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hasher;

/**
 * Numbers the distinct sets of type triples of a shard's own nodes, so that what follows from a
 * node's types is worked out once for each set.
 *
 * @param ofNode {@link #NONE} for a node without a type
 * @param edges by set, those that give it to its first node
 */
public record TypeSets(int[] ofNode, Groups edges) {
  /** The number of the empty set. */
  public static final int NONE = 0;

  /** Takes the edges that give a type. */
  static TypeSets of(Adjacency graph, BitSet typing) {
    int[] ofNode = new int[graph.nodeCount()];
    IntArrayList starts = IntArrayList.of(0, 0);
    IntArrayList edges = new IntArrayList();
    HashIndex sets = new HashIndex();
    Hasher hasher = new Hasher();
    for (int edge = typing.nextSetBit(0), node = 0; edge >= 0; ) {
      while (graph.end(node) <= edge) {
        node++;
      }
      int first = edge;
      hasher.start();
      for (; edge >= 0 && edge < graph.end(node); edge = typing.nextSetBit(edge + 1)) {
        hasher.add(graph.property(edge), graph.target(edge));
      }
      ofNode[node] = 1 + sets.intern(hasher.finish().high(), hasher.low());
      if (ofNode[node] == starts.size() - 1) {
        for (; first != edge; first = typing.nextSetBit(first + 1)) {
          edges.add(first);
        }
        starts.add(edges.size());
      }
    }
    return new TypeSets(ofNode, new Groups(starts.toIntArray(), edges.toIntArray()));
  }

  /** How many there are, with the empty one. */
  public int count() {
    return edges.starts().length - 1;
  }

  public IntStream edgesOf(int set) {
    return Arrays.stream(edges.members(), edges.start(set), edges.end(set));
  }
}
