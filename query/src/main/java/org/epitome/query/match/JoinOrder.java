package org.epitome.query.match;

import java.util.BitSet;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.graph.Interrupts;
import org.epitome.query.graph.TripleCursor;
import org.jspecify.annotations.Nullable;

/**
 * The order in which to match a pattern's triples: the cheapest of the greedy orders from each
 * possible start. Counts are exact for constants, and a property's average for variables.
 *
 * @param seed the slot to fill from its candidates before any triple is read, or -1
 * @param cost the estimated number of triples read
 */
public record JoinOrder(int seed, int[] triples, double cost) {
  /** Beyond this many triples only one start is tried. */
  private static final int MOST_STARTS = 12;

  /** The share of rows taken to survive a triple that binds nothing new. */
  private static final double CHECK_SURVIVAL = 0.5;

  /**
   * Plans for a row in which some slots have values already.
   *
   * @param candidates for each slot, the only values that it can take, or null
   */
  public static JoinOrder of(EncodedPattern pattern, int[] row, @Nullable BitSet[] candidates) {
    Estimates estimates = new Estimates(pattern, row, candidates);
    JoinOrder best = estimates.greedy(-1, -1);
    int starts = pattern.size() == 1 || pattern.size() > MOST_STARTS ? 0 : pattern.size();
    for (int first = 0; first < starts; first++) {
      best = best.cheaper(estimates.greedy(-1, first));
    }
    for (int slot = 0; slot < row.length; slot++) {
      if (candidates[slot] != null && row[slot] == TripleCursor.ANY) {
        best = best.cheaper(estimates.greedy(slot, -1));
      }
    }
    return best;
  }

  /** Plans for a pattern on its own. */
  public static JoinOrder of(EncodedPattern pattern) {
    return of(pattern, pattern.newRow(), new BitSet[pattern.slotCount()]);
  }

  private JoinOrder cheaper(JoinOrder other) {
    return other.cost < cost ? other : this;
  }

  private static final class Estimates {
    private final EncodedPattern pattern;
    private final int[] row;
    private final double[] matches;
    private final double[] subjects;
    private final double[] objects;
    private final double[] candidateCounts;

    Estimates(EncodedPattern pattern, int[] row, @Nullable BitSet[] candidates) {
      this.pattern = pattern;
      this.row = row;
      matches = new double[pattern.size()];
      subjects = new double[pattern.size()];
      objects = new double[pattern.size()];
      candidateCounts = new double[row.length];
      for (int slot = 0; slot < row.length; slot++) {
        BitSet values = candidates[slot];
        candidateCounts[slot] = values == null ? Double.POSITIVE_INFINITY : values.cardinality();
      }
      IndexedGraph graph = pattern.graph();
      TripleCursor cursor = new TripleCursor(graph);
      for (int i = 0; i < pattern.size(); i++) {
        int[] slots = pattern.triple(i);
        matches[i] = cursor.open(row[slots[0]], row[slots[1]], row[slots[2]]).remaining();
        int property = graph.propertyOfValue(row[slots[1]]);
        boolean isOpen = row[slots[0]] == TripleCursor.ANY && row[slots[2]] == TripleCursor.ANY;
        if (isOpen) {
          subjects[i] = property < 0 ? graph.nodeCount() : graph.endCount(property, true);
          objects[i] = property < 0 ? graph.nodeCount() : graph.endCount(property, false);
        } else {
          subjects[i] = matches[i];
          objects[i] = matches[i];
        }
      }
    }

    JoinOrder greedy(int seed, int first) {
      boolean[] bound = new boolean[row.length];
      for (int slot = 0; slot < row.length; slot++) {
        bound[slot] = slot == seed || row[slot] != TripleCursor.ANY;
      }
      boolean[] used = new boolean[pattern.size()];
      int[] order = new int[pattern.size()];
      double rows = seed < 0 ? 1 : candidateCounts[seed];
      double cost = 0;
      for (int step = 0; step < order.length; step++) {
        Interrupts.check();
        int next = step == 0 && first >= 0 ? first : narrowest(used, bound);
        cost += rows * (1 + fanOut(next, bound));
        rows *= fanOut(next, bound) * survival(next, bound);
        order[step] = next;
        used[next] = true;
        for (int slot : pattern.triple(next)) {
          bound[slot] = true;
        }
      }
      return new JoinOrder(seed, order, cost);
    }

    private int narrowest(boolean[] used, boolean[] bound) {
      int best = -1;
      double least = 0;
      for (int i = 0; i < used.length; i++) {
        double rows = used[i] ? 0 : fanOut(i, bound) * survival(i, bound);
        if (!used[i] && (best < 0 || rows < least)) {
          best = i;
          least = rows;
        }
      }
      return best;
    }

    private double fanOut(int triple, boolean[] bound) {
      int subject = pattern.triple(triple)[0];
      int object = pattern.triple(triple)[2];
      if (matches[triple] == 0 || (bound[subject] && bound[object])) {
        return Math.min(matches[triple], CHECK_SURVIVAL);
      }
      if (bound[subject] && row[subject] == TripleCursor.ANY) {
        return matches[triple] / subjects[triple];
      }
      return bound[object] && row[object] == TripleCursor.ANY
          ? matches[triple] / objects[triple]
          : matches[triple];
    }

    /** The share of a triple's matches whose new values are candidates. */
    private double survival(int triple, boolean[] bound) {
      int subject = pattern.triple(triple)[0];
      int object = pattern.triple(triple)[2];
      return (bound[subject] ? 1 : share(subject, subjects[triple]))
          * (bound[object] ? 1 : share(object, objects[triple]));
    }

    private double share(int slot, double nodes) {
      return candidateCounts[slot] < nodes ? candidateCounts[slot] / nodes : 1;
    }
  }
}
