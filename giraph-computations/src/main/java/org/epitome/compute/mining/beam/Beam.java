package org.epitome.compute.mining.beam;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.lattice.Bounds;
import org.epitome.compute.mining.lattice.CanonicalForm;
import org.epitome.compute.mining.lattice.Child;
import org.epitome.compute.mining.lattice.Parent;
import org.epitome.compute.mining.lattice.Reduction;
import org.epitome.compute.mining.matching.Measure;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.io.term.Hash128;

/**
 * Grows each seed into a line of patterns, a level at a time. A line goes on from its two largest
 * admitted patterns, and the lines take turns in having their most promising children verified.
 */
public final class Beam {
  private static final int WIDTH = 2;
  private static final int TRIES_PER_LINE = 8;
  private static final int LEAST_TRIES = 500;
  private static final int TRIES_PER_PATTERN = 4;
  private static final int CHILDREN_PER_PARENT = 3;

  /** A level's children may match the graph so many times over, beyond a fixed allowance. */
  private static final int PASSES = 12;

  private static final long FREE_VISITS = 20_000_000;

  /** An admitted pattern of the last level. */
  private record Grown(int line, Parent parent, Measure measure) {}

  /** A child, and how many of its line come before it. */
  private record Try(int turn, Grown from, Forecast.Proposal proposal) {}

  private final Bounds bounds;
  private final Admission admission;
  private final List<Branches.Branch> branches;
  private final int tries;
  private final long visits;
  private final Map<Shape, Integer> lineOfShape = new HashMap<>();
  private final Set<Hash128> bases = new HashSet<>();
  private final Map<Integer, int[]> byLabel = new HashMap<>();
  private final List<Grown> grown = new ArrayList<>();
  private List<Grown> parents = List.of();
  private List<Integer> newLabels = List.of();

  /** For a choice of {@code count} patterns, which grow by the ends of some kinds of edges. */
  public Beam(
      Bounds bounds, Admission admission, List<Seeding.Seed> kinds, int count, long graphSize) {
    this.bounds = bounds;
    this.admission = admission;
    branches = Branches.of(kinds);
    tries = Math.max(LEAST_TRIES, TRIES_PER_PATTERN * count);
    visits = FREE_VISITS + PASSES * graphSize;
  }

  /**
   * The first level. Each seed starts a line, unless the size bound leaves room for loops alone.
   */
  public List<Child> sow(List<Seeding.Seed> seeds, Census census) {
    List<Child> children = new ArrayList<>();
    for (Seeding.Seed seed : seeds) {
      Shape shape =
          bounds.maxSize() >= Seeding.ONE_EDGE
              ? seed.shape()
              : Shape.of(seed.source()).with(0, seed.property(), 0, 0);
      if (shape.size() <= bounds.maxSize()) {
        Parent root = Parent.of(seed.source(), census);
        child(root, Reduction.of(shape, bounds.depth()), seed.edges(), children.size())
            .ifPresent(children::add);
      }
    }
    return children;
  }

  /** Empty unless it is reduced, new and free of echoes. */
  private Optional<Child> child(Parent parent, Shape shape, long edges, int line) {
    if (admission.hasEcho(shape)
        || Reduction.of(shape, bounds.depth()).nodeCount() < shape.nodeCount()) {
      return Optional.empty();
    }
    Shape canonical = CanonicalForm.of(shape);
    return lineOfShape.putIfAbsent(canonical, line) == null
        ? Optional.of(new Child(parent, shape, canonical, edges))
        : Optional.empty();
  }

  /** The step that must precede all {@link Branches.Intersect}. */
  public Step locateBranches() {
    return new Branches.Locate(branches, admission.survey().propertyCount(), bounds.depth());
  }

  /** Takes an admitted child, with a hash of its base graph. */
  public void offer(Child child, Measure measure, Hash128 base) {
    if (bases.add(base) && child.shape().size() < bounds.maxSize()) {
      Parent parent = new Parent(child.shape(), measure.cost(), false);
      grown.add(new Grown(requireNonNull(lineOfShape.get(child.canonical())), parent, measure));
    }
  }

  public boolean isOver() {
    return grown.isEmpty();
  }

  /** Narrows the level to its parents, and returns the patterns whose overlaps are needed. */
  public List<Shape> narrow() {
    grown.sort(
        Comparator.comparingLong(one -> -one.measure.baseSize() * one.parent.shape().size()));
    Map<Integer, Integer> widths = new HashMap<>();
    parents =
        grown.stream()
            .filter(one -> widths.merge(one.line, 1, Integer::sum) <= WIDTH)
            .limit(tries / CHILDREN_PER_PARENT)
            .toList();
    grown.clear();
    List<Shape> shapes = parents.stream().map(one -> one.parent.shape()).toList();
    newLabels =
        shapes.stream()
            .flatMap(shape -> IntStream.range(0, shape.nodeCount()).mapToObj(shape::label))
            .distinct()
            .filter(label -> !byLabel.containsKey(label))
            .toList();
    return Stream.concat(shapes.stream(), newLabels.stream().map(Shape::of)).toList();
  }

  /** The next level, given the overlaps of what {@link #narrow} returned. */
  public List<Child> grow(Branches.Overlaps overlaps, Branches.Sizes sizes) {
    for (int i = 0; i < newLabels.size(); i++) {
      byLabel.put(newLabels.get(i), requireNonNull(overlaps.nodes().get(parents.size() + i))[0]);
    }
    List<Child> children = new ArrayList<>();
    long left = visits;
    for (Try next : inTurns(overlaps, sizes)) {
      if (children.size() >= tries || left <= 0) {
        break;
      }
      Optional<Child> child =
          child(next.from.parent, next.proposal.shape(), next.proposal.edges(), next.from.line);
      child.ifPresent(children::add);
      left -= child.isPresent() ? next.from.measure.baseSize() + next.proposal.edges() : 0;
    }
    return children;
  }

  private List<Try> inTurns(Branches.Overlaps overlaps, Branches.Sizes sizes) {
    Map<Branches.Branch, Integer> numbers = new HashMap<>();
    branches.forEach(branch -> numbers.put(branch, numbers.size()));
    Forecast.Known known = new Forecast.Known(branches, numbers, sizes, byLabel);
    List<Try> all = new ArrayList<>();
    for (int i = 0; i < parents.size(); i++) {
      Grown from = parents.get(i);
      new Forecast(
              known, from.parent.shape(), from.measure, requireNonNull(overlaps.nodes().get(i)))
          .proposals(bounds.maxSize()).stream()
              .filter(proposal -> !admission.hasEcho(proposal.shape()))
              .limit(TRIES_PER_LINE)
              .forEach(proposal -> all.add(new Try(0, from, proposal)));
    }
    all.sort(Comparator.comparingDouble(one -> -one.proposal.promise()));
    Map<Integer, Integer> turns = new HashMap<>();
    return all.stream()
        .map(one -> new Try(turns.merge(one.from.line, 1, Integer::sum), one.from, one.proposal))
        .sorted(Comparator.comparingInt(Try::turn))
        .toList();
  }
}
