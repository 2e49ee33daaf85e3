package org.epitome.compute.mining.lattice;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.labelled.MemoryBudget;
import org.epitome.compute.mining.matching.Extensions;
import org.epitome.compute.mining.matching.Measure;
import org.epitome.compute.mining.matching.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the patterns to extend, spawns their children and judges them. It remembers the
 * candidates of two levels and no rejected pattern, so its size is bounded by the candidates'.
 */
public final class Lattice {
  /** Roughly what a candidate takes here and in the ranking. */
  private static final int CANDIDATE_BYTES = 700;

  private final Bounds bounds;
  private final int shards;
  private final List<Level> levels = new ArrayList<>();
  private final Set<Shape> keptOnLevel = new HashSet<>();
  private final Deque<Parent> parents = new ArrayDeque<>();
  private final List<Parent> nextParents = new ArrayList<>();
  private int candidates;

  /** Starts from every label that some node carries, the most frequent first. */
  public Lattice(Bounds bounds, Census census, LabelSteps.Size size) {
    this.bounds = bounds;
    shards = census.shards();
    IntStream.range(0, census.labels().size())
        .filter(label -> census.labels().get(label).nodes().total() > 0)
        .boxed()
        .sorted(Comparator.comparingLong(label -> -size.carriers()[label]))
        .forEach(label -> nextParents.add(Parent.of(label, census)));
  }

  public Bounds bounds() {
    return bounds;
  }

  public List<Level> levels() {
    return levels;
  }

  /** The level whose patterns are being spawned and verified. */
  public Level level() {
    return levels.get(levels.size() - 1);
  }

  /** That of the patterns with so many edges, for a search that goes its own way. */
  public Level level(int edges) {
    while (levels.size() < edges) {
      levels.add(new Level(shards));
    }
    return levels.get(edges - 1);
  }

  public int candidates() {
    return candidates;
  }

  /** Roughly the memory that the candidates take. */
  public long bytes() {
    return (long) candidates * CANDIDATE_BYTES;
  }

  /**
   * The patterns of one level that are left to extend, for the caller to take from the front; none
   * once the search is over. All children spawned so far must have been judged.
   */
  public Deque<Parent> parents() {
    if (parents.isEmpty() && !nextParents.isEmpty()) {
      parents.addAll(nextParents);
      nextParents.clear();
      keptOnLevel.clear();
      levels.add(new Level(shards));
    }
    return parents;
  }

  /**
   * A parent's children that are reduced and new.
   *
   * @param pending the canonical forms of those that await their verdict; this adds to it
   */
  public List<Child> spawn(Parent parent, Extensions extensions, Set<Shape> pending) {
    List<Child> children = new ArrayList<>();
    for (int i = 0; i < extensions.count(); i++) {
      Shape shape = extensions.apply(i, parent.shape()).orElse(null);
      if (shape == null || Reduction.of(shape, bounds.depth()).nodeCount() < shape.nodeCount()) {
        continue;
      }
      Shape canonical = CanonicalForm.of(shape);
      if (!keptOnLevel.contains(canonical) && pending.add(canonical)) {
        children.add(new Child(parent, shape, canonical, extensions.witnesses()[i]));
      }
    }
    return children;
  }

  /** Takes the measure of a child, null if it is known to fall short, and returns its candidate. */
  public Optional<Candidate> judge(Child child, @Nullable Measure measure, boolean dealt) {
    if (measure == null || !measure.isSummaryOf(bounds.leastBase())) {
      level().count(dealt, false);
      return Optional.empty();
    }
    level().count(dealt, true);
    keptOnLevel.add(child.canonical());
    int number = candidates++;
    if (child.shape().size() < bounds.maxSize()) {
      nextParents.add(new Parent(child.shape(), measure.cost(), dealt));
    }
    return Optional.of(
        new Candidate(
            number,
            child.canonical(),
            measure.baseNodes(),
            measure.baseEdges(),
            measure.base(),
            measure.cost().bytes()));
  }

  /** Why the search must not go on, if it holds so many bytes in this process. */
  public Optional<Ending> overflow(long heldBytes) {
    if (candidates > bounds.maxCandidates()) {
      return Optional.of(Ending.TOO_MANY);
    }
    return heldBytes > MemoryBudget.allowance() ? Optional.of(Ending.TOO_LARGE) : Optional.empty();
  }
}
