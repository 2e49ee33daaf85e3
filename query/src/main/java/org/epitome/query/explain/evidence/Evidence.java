package org.epitome.query.explain.evidence;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.epitome.io.term.Terms;
import org.epitome.query.explain.outline.Clause;
import org.epitome.query.explain.outline.Conjunction;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.path.PathWalker;
import org.epitome.query.prune.BlockPlacement;

/**
 * Judges conjunctions for one explanation, by the summary and by the data or the extents. Work on
 * the data is counted in triples and not in time, so the outcome is the same on any machine.
 */
public final class Evidence {
  /** One search may read each triple so many times, and all together ten times as much. */
  private static final int PASSES = 3;

  private static final int SEARCHES = 10;
  private static final long LEAST_BUDGET = 3_000_000;

  /** The values of a variable that are tried to estimate its matches, and the budget for that. */
  private static final int SAMPLE = 400;

  private static final long SAMPLE_BUDGET = 100_000;

  /** What is known of a conjunction. */
  public enum Outcome {
    NONE_BY_SUMMARY,
    NONE_BY_DATA,
    MAY_MATCH,
    MATCHES;

    public boolean isNone() {
      return this == NONE_BY_SUMMARY || this == NONE_BY_DATA;
    }
  }

  private final SummaryEvidence summary;
  private final Optional<ExtentIndex> extents;
  private final Optional<Walked> data;
  private final Lexicon lexicon;
  private final Map<Conjunction, Outcome> outcomes = new HashMap<>();
  private final long budget;
  private long spent;

  private record Walked(IndexedGraph graph, PathWalker walker) {
    DataSearch search(Conjunction conjunction, long budget) {
      return new DataSearch(graph, walker, conjunction, budget);
    }
  }

  private Evidence(
      SummaryEvidence summary, Optional<ExtentIndex> extents, Optional<IndexedGraph> data) {
    this.summary = summary;
    this.extents = extents;
    this.data = data.map(graph -> new Walked(graph, new PathWalker(graph)));
    lexicon = new Lexicon(summary, extents, data);
    budget = Math.max(LEAST_BUDGET, (long) PASSES * data.map(IndexedGraph::tripleCount).orElse(0));
  }

  /** By the summary's graph and profile alone. */
  public static Evidence of(SummaryEvidence summary) {
    return new Evidence(summary, Optional.empty(), Optional.empty());
  }

  public static Evidence of(SummaryEvidence summary, ExtentIndex extents) {
    return new Evidence(
        summary, Optional.of(extents).filter(ExtentIndex::isUsable), Optional.empty());
  }

  public static Evidence of(SummaryEvidence summary, IndexedGraph data) {
    return new Evidence(summary, Optional.empty(), Optional.of(data));
  }

  public Lexicon lexicon() {
    return lexicon;
  }

  /** Whether the data was looked at as much as it may be. */
  public boolean isExhausted() {
    return spent > SEARCHES * budget;
  }

  public Outcome judge(List<Clause> clauses) {
    return outcomes.computeIfAbsent(Conjunction.of(clauses), this::judge);
  }

  private Outcome judge(Conjunction conjunction) {
    if (summary.rulesOut(conjunction, this::placesOf)) {
      return Outcome.NONE_BY_SUMMARY;
    }
    if (data.isEmpty() || isExhausted()) {
      return Outcome.MAY_MATCH;
    }
    DataSearch search = data.get().search(conjunction, budget);
    Optional<Boolean> matches = search.matches();
    spent += search.steps();
    return matches.map(is -> is ? Outcome.MATCHES : Outcome.NONE_BY_DATA).orElse(Outcome.MAY_MATCH);
  }

  private BitSet placesOf(Node constant) {
    String term = Terms.format(constant);
    return extents.isPresent() && summary.quotient().schemaNode(term) < 0
        ? extents.get().placesOf(term)
        : BlockPlacement.anywhere(summary.quotient(), constant);
  }

  public Surroundings around(Conjunction conjunction) {
    return summary.around(conjunction, this::placesOf);
  }

  /**
   * How common it is that clauses match, if they can: the mean, over some variables, of the
   * logarithm of the number of values that each is expected to take.
   */
  public double support(List<Clause> clauses, List<Node> variables) {
    Conjunction conjunction = Conjunction.of(clauses);
    Optional<Surroundings> around =
        data.isPresent() ? Optional.empty() : Optional.of(around(conjunction));
    return variables.stream()
        .filter(conjunction.ends()::contains)
        .mapToDouble(
            variable ->
                around.isPresent()
                    ? around.get().count(around.get().at(variable))
                    : data.orElseThrow()
                        .search(conjunction, SAMPLE_BUDGET)
                        .values(variable, SAMPLE))
        .map(values -> Math.log(Math.max(values, Double.MIN_NORMAL)))
        .average()
        .orElse(0);
  }
}
