package org.epitome.query.counts;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * How many nodes of one crowd are in some portions, which may overlap. The profile gives a lower
 * and an upper bound, and the number is known where they meet.
 */
final class DistinctNodes {
  private final Crowd crowd;
  private final Set<Portion> portions = new HashSet<>(2);

  DistinctNodes(Crowd crowd) {
    this.crowd = crowd;
  }

  void add(Portion portion) {
    portions.add(portion);
  }

  /** The nodes that are in a portion or are the subject of one of its triples. */
  long subjects() {
    if (portions.contains(crowd)) {
      return crowd.size();
    }
    Map<Crowd.Use, Covered> covered = new HashMap<>();
    long least = 0;
    long unlinked = 0;
    for (Portion portion : portions) {
      if (portion instanceof Portion.Triples triples) {
        covered.computeIfAbsent(triples.use, Covered::new).add(triples);
      } else if (portion instanceof Portion.Some some) {
        if (!some.rest.isEmpty() && portions.containsAll(some.rest)) {
          return crowd.size();
        }
        least = Math.max(least, some.size());
        unlinked += some.size();
      }
    }
    long linked = 0;
    Set<Node> wholeProperties = new HashSet<>();
    for (Covered use : covered.values()) {
      least = Math.max(least, use.leastSubjects());
      linked += use.mostSubjects();
      if (use.isWhole()) {
        wholeProperties.add(use.use.property);
      }
    }
    if (!wholeProperties.isEmpty() && wholeProperties.size() == crowd.uses(Detail.NONE).size()) {
      least = Math.max(least, crowd.subjects);
    }
    return exactly(least, Math.min(crowd.size(), Math.min(linked, crowd.subjects) + unlinked));
  }

  /** The nodes that are the object of a triple in the portions. */
  long objects(Crowds all) {
    long triples = 0;
    long least = 1;
    for (Portion portion : portions) {
      Crowd.Use use = ((Portion.Triples) portion).use;
      if (!use.crowd.detail.equals(Detail.GROUP) || !crowd.detail.equals(Detail.GROUP)) {
        throw Unanswerable.needsJoins();
      }
      triples += portion.size();
      least = Math.max(least, LongMath.divide(portion.size(), use.subjects, RoundingMode.CEILING));
    }
    long most = Math.min(triples, crowd.size());
    if (least < most && portions.size() == all.at(Detail.GROUP).leadingTo(crowd).size()) {
      least = Math.max(least, crowd.size() - crowd.subjects); // A node is a subject or an object.
    }
    return exactly(least, most);
  }

  private static long exactly(long least, long most) {
    if (least != most) {
      throw Unanswerable.needsJoins();
    }
    return least;
  }

  /** The {@link #subjects} as one portion. */
  Portion inside() {
    long size = subjects();
    return size == crowd.size() ? crowd : new Portion.Some(size, Set.of());
  }

  /** The crowd's other nodes; null if there are none. */
  @Nullable Portion outside() {
    long size = crowd.size() - subjects();
    return size == 0 ? null : size == crowd.size() ? crowd : new Portion.Some(size, portions);
  }

  /** Some of the triples of one use. */
  private static final class Covered {
    final Crowd.Use use;
    private int parts;
    private long most;
    private long least;

    Covered(Crowd.Use use) {
      this.use = use;
    }

    void add(Portion.Triples part) {
      parts++;
      most += part.size();
      least = part.object.crowd().detail.overlaps() ? Math.max(least, part.size()) : most;
    }

    boolean isWhole() {
      return parts == use.parts.size();
    }

    /** They need so many subjects, and the other triples are all that so many can have. */
    long leastSubjects() {
      return isWhole()
          ? use.subjects
          : Math.max(
              LongMath.divide(least, use.mostValues, RoundingMode.CEILING),
              use.subjects - (use.triples - least) / use.leastValues);
    }

    long mostSubjects() {
      return Math.min(most, use.subjects);
    }
  }
}
