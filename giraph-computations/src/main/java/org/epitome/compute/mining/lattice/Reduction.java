package org.epitome.compute.mining.lattice;

import org.epitome.compute.mining.matching.Shape;

/** Merges the nodes of a pattern that d-match each other, which leaves its base graph as it is. */
public final class Reduction {
  private Reduction() {}

  /** The reduced pattern; the same object if nothing merges. */
  public static Shape of(Shape shape, int depth) {
    int count = shape.nodeCount();
    boolean[] down = new boolean[count * count];
    int alike = 0;
    for (int pair = 0; pair < down.length; pair++) {
      down[pair] = shape.label(pair / count) == shape.label(pair % count);
      alike += down[pair] ? 1 : 0;
    }
    if (alike == count) {
      return shape;
    }
    boolean[] up = down;
    for (int round = 0; round < depth; round++) {
      down = refine(shape, down, true);
      up = refine(shape, up, false);
    }
    int[] numbers = new int[count];
    int merged = 0;
    for (int node = 0; node < count; node++) {
      int twin = 0;
      while (!(down[node * count + twin] && down[twin * count + node])
          || !(up[node * count + twin] && up[twin * count + node])) {
        twin++;
      }
      numbers[node] = twin == node ? merged++ : numbers[twin];
    }
    return merged == count ? shape : shape.renumbered(numbers, merged);
  }

  /** One round. Entry {@code u * nodeCount + v} says that v matches u. */
  private static boolean[] refine(Shape shape, boolean[] matches, boolean downward) {
    int count = shape.nodeCount();
    boolean[] next = matches.clone();
    for (int asked = 0; asked < shape.edgeCount(); asked++) {
      boolean[] answers = new boolean[count];
      for (int edge = 0; edge < shape.edgeCount(); edge++) {
        answers[near(shape, edge, downward)] |=
            shape.property(edge) == shape.property(asked)
                && matches[near(shape, asked, !downward) * count + near(shape, edge, !downward)];
      }
      for (int node = 0; node < count; node++) {
        next[near(shape, asked, downward) * count + node] &= answers[node];
      }
    }
    return next;
  }

  private static int near(Shape shape, int edge, boolean downward) {
    return downward ? shape.from(edge) : shape.to(edge);
  }
}
