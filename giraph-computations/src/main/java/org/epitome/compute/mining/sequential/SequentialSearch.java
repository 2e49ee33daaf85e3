package org.epitome.compute.mining.sequential;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.bits.PositionWeights;
import org.epitome.compute.mining.bits.WordRuns;
import org.epitome.compute.mining.diversity.BaseSet;
import org.epitome.compute.mining.diversity.Objective;
import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.labelled.SubgraphCopy;
import org.epitome.compute.mining.lattice.Bounds;
import org.epitome.compute.mining.lattice.Child;
import org.epitome.compute.mining.lattice.Ending;
import org.epitome.compute.mining.lattice.Lattice;
import org.epitome.compute.mining.lattice.Parent;
import org.epitome.compute.mining.matching.BaseGraph;
import org.epitome.compute.mining.matching.ExtensionSearch;
import org.epitome.compute.mining.matching.Extensions;
import org.epitome.compute.mining.matching.Matcher;

/** Walks the lattice one pattern at a time. */
public final class SequentialSearch implements ShardValue {
  private final Lattice lattice;
  private final Strategy strategy;
  private final Chooser chooser;
  private final Deque<Child> children = new ArrayDeque<>();

  private SequentialSearch(Lattice lattice, Strategy strategy, Chooser chooser) {
    this.lattice = lattice;
    this.strategy = strategy;
    this.chooser = chooser;
  }

  /**
   * Sets the search up on the first shard, which must hold a {@link SubgraphCopy} of every label.
   */
  public record Begin(
      Bounds bounds, Census census, LabelSteps.Size size, Objective objective, Strategy strategy)
      implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      if (vertex.index() == 0) {
        PositionWeights[] weights = {Matcher.dealt(vertex, bounds.depth()).weights()};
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
      Matcher matcher = Matcher.dealt(vertex, search.lattice.bounds().depth());
      boolean asked = vertex.host().storage().locate(stopFile).exists();
      long deadline = System.nanoTime() + (asked ? 0 : nanos);
      Optional<Ending> ending;
      do {
        ending = search.advance(matcher);
      } while (ending.isEmpty()
          && (System.nanoTime() - deadline < 0 || search.lattice.candidates() == 0));
      if (ending.isPresent() || last || asked) {
        vertex.take(SequentialSearch.class);
        vertex.report(search.result(ending.orElse(Ending.STOPPED)));
      }
    }
  }

  /** Extends one parent or verifies one child. */
  private Optional<Ending> advance(Matcher matcher) {
    if (children.isEmpty()) {
      Parent parent = lattice.parents().poll();
      if (parent == null) {
        return Optional.of(Ending.COMPLETE);
      }
      Extensions found = ExtensionSearch.find(matcher, parent.shape(), lattice.bounds().maxSize());
      children.addAll(lattice.spawn(parent, found, new HashSet<>()));
    } else {
      Child child = children.remove();
      BaseGraph base = BaseGraph.of(matcher, child.shape());
      lattice
          .judge(child, base.measure(), false)
          .ifPresent(
              candidate ->
                  chooser.offer(
                      new HeldCandidate(
                          candidate,
                          new BaseSet(new WordRuns[] {base.nodes()}, candidate.baseNodes()))));
    }
    lattice.level().loads().ofShard()[0] += matcher.takeWork();
    return lattice.overflow(lattice.bytes() + chooser.bytes());
  }

  private SearchResult result(Ending ending) {
    if (ending.isOverflow() && !strategy.isAnytime()) {
      return SearchResult.empty(ending, lattice);
    }
    Choice choice = chooser.choice();
    return SearchResult.empty(ending, lattice)
        .choosing(
            choice.members().stream().map(HeldCandidate::candidate).toList(),
            choice.score(),
            choice.distances());
  }
}
