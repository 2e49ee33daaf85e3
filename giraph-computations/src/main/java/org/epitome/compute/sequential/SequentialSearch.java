package org.epitome.compute.sequential;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.diversity.BaseSet;
import org.epitome.compute.diversity.NodeWeights;
import org.epitome.compute.diversity.Objective;
import org.epitome.compute.diversity.SearchResult;
import org.epitome.compute.labelled.Census;
import org.epitome.compute.labelled.Copy;
import org.epitome.compute.labelled.Fragment;
import org.epitome.compute.labelled.LabelSteps;
import org.epitome.compute.lattice.Bounds;
import org.epitome.compute.lattice.Child;
import org.epitome.compute.lattice.Ending;
import org.epitome.compute.lattice.Lattice;
import org.epitome.compute.lattice.Parent;
import org.epitome.compute.matching.BaseGraph;
import org.epitome.compute.matching.Extensions;
import org.epitome.compute.matching.Matching;
import org.epitome.compute.matching.Scan;
import org.roaringbitmap.RoaringBitmap;

/** Walks the lattice one pattern at a time. */
public final class SequentialSearch {
  private final Lattice lattice;
  private final Strategy strategy;
  private final Chooser chooser;
  private final Deque<Child> children = new ArrayDeque<>();
  private RoaringBitmap[] parentMatches = {};

  private SequentialSearch(Lattice lattice, Strategy strategy, Chooser chooser) {
    this.lattice = lattice;
    this.strategy = strategy;
    this.chooser = chooser;
  }

  /** Sets the search up on the first shard, which must hold a {@link Copy} of every label. */
  public record Begin(
      Bounds bounds, Census census, LabelSteps.Size size, Objective objective, Strategy strategy)
      implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      if (vertex.index() == 0) {
        Fragment graph = vertex.get(Copy.class).graph();
        NodeWeights weights = new NodeWeights(vertex.shardCount());
        for (int node = 0; node < graph.nodeCount(); node++) {
          weights.set(graph.ids()[node], graph.weights()[node]);
        }
        vertex.put(
            new SequentialSearch(
                new Lattice(bounds, census, size), strategy, strategy.chooser(objective, weights)));
      }
    }
  }

  /**
   * Searches for a while, and reports the {@link SearchResult} if that was the end. A search is not
   * stopped before it has a candidate.
   *
   * @param last whether the time is up after this
   * @param stopFile the address of a file whose existence asks the search to stop
   */
  public record Continue(long nanos, boolean last, String stopFile) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      if (vertex.index() != 0) {
        return;
      }
      SequentialSearch search = vertex.get(SequentialSearch.class);
      Fragment graph = vertex.get(Copy.class).graph();
      boolean asked = vertex.host().storage().locate(stopFile).exists();
      long deadline = System.nanoTime() + (asked ? 0 : nanos);
      Optional<Ending> ending;
      do {
        ending = search.advance(graph);
      } while (ending.isEmpty()
          && (System.nanoTime() - deadline < 0 || search.lattice.candidates() == 0));
      if (ending.isPresent() || last || asked) {
        vertex.take(SequentialSearch.class);
        vertex.report(search.result(ending.orElse(Ending.STOPPED)));
      }
    }
  }

  /** Extends one parent or verifies one child. */
  private Optional<Ending> advance(Fragment graph) {
    Scan scan = new Scan(graph);
    Bounds bounds = lattice.bounds();
    if (children.isEmpty()) {
      Parent parent = lattice.parents().poll();
      if (parent == null) {
        return Optional.of(Ending.COMPLETE);
      }
      parentMatches = Matching.alone(scan, parent.shape(), bounds.depth()).sets();
      Extensions found = Extensions.find(scan, parent.shape(), parentMatches, bounds.maxSize());
      children.addAll(lattice.spawn(parent, found, new HashSet<>()));
    } else {
      Child child = children.remove();
      BaseGraph base =
          BaseGraph.of(scan, Matching.alone(scan, child.shape(), bounds.depth(), parentMatches));
      lattice
          .judge(child, base.measure(), false)
          .ifPresent(
              candidate ->
                  chooser.offer(
                      new Held(candidate, new BaseSet(base.nodes(), candidate.baseNodes()))));
    }
    lattice.level().loads().ofShard()[0] += scan.work();
    return lattice.overflow(lattice.bytes() + BaseSet.GROWTH * chooser.bytes());
  }

  private SearchResult result(Ending ending) {
    if (ending.isOverflow() && !strategy.isAnytime()) {
      return SearchResult.empty(ending, lattice);
    }
    Choice choice = chooser.choice();
    return SearchResult.empty(ending, lattice)
        .choosing(
            choice.members().stream().map(Held::candidate).toList(),
            choice.score(),
            choice.distances());
  }
}
