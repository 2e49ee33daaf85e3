package org.epitome.query.traversal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.epitome.io.graph.Adjacency;
import org.epitome.query.graph.Data;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.match.Candidates;
import org.epitome.query.path.EdgeFollower;
import org.epitome.query.path.NodeSets;
import org.epitome.query.path.PathExpr;
import org.epitome.query.path.PathWalker;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.WorkEstimate;
import org.epitome.query.summary.Exactness;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.summary.Quotient;

/**
 * A path from one term, which need not be in the graph. The end nodes come in canonical N-Triples
 * form, distinct and in no particular order.
 */
public record Traversal(String start, PathExpr path) {

  public List<String> on(Data data, Explanation explanation) throws IOException {
    PathWalker walker = new PathWalker(new EdgeFollower(data.graph()), start);
    int[] ends = walker.image(path, new int[] {walker.node(start)});
    if (explanation.isWanted()) {
      explanation.note("route: the plain data");
      explanation.note("read " + Explanation.count(walker.visited().cardinality(), "node"));
    }
    return terms(data.graph(), ends);
  }

  /** Runs over blocks as far as that is exact and pays, and on the data from there. */
  public List<String> through(OfferedSummary offered, Data data, Explanation explanation)
      throws IOException {
    if (!offered.suits(data, explanation)) {
      return on(data, explanation);
    }
    if (!data.isGiven() || (!data.isRead() && isCheap(offered, data))) {
      return withSummary(offered, data, explanation);
    }
    if (!offered.hasNode(start)) {
      explanation.note("not exact on blocks, because the start is not a schema node");
      return on(data, explanation);
    }
    if (Exactness.isLikely(offered.facts(), path)
        || WorkEstimate.isWorthTrying(
            offered.readingCost() + offered.facts().triples() / 2, leastWork(data.graph()), data)) {
      return withSummary(offered, data, explanation);
    }
    explanation.note("not likely to be exact on blocks, and too little work to be narrowed");
    return on(data, explanation);
  }

  /** What the plain walk takes to go on from where its first step leads. */
  private double leastWork(IndexedGraph graph) {
    int node = graph.flat().nodes().find(start);
    if (node < 0
        || path.chain().isEmpty()
        || !(path.chain().get(0) instanceof PathExpr.Step first)) {
      return Double.POSITIVE_INFINITY;
    }
    Adjacency edges = graph.edges(first.forward());
    return (double) EdgeFollower.LOOKUP_COST * (edges.end(node) - edges.start(node));
  }

  private static boolean isCheap(OfferedSummary offered, Data data) throws IOException {
    return WorkEstimate.isWorthTrying(offered.readingCost(), data.readingCost(), data);
  }

  private List<String> withSummary(OfferedSummary offered, Data data, Explanation explanation)
      throws IOException {
    Quotient summary = offered.quotient();
    TraversalSplit split = TraversalSplit.of(summary, start, path);
    PathWalker walker = new PathWalker(summary.graph());
    BitSet blocks = walker.image(split.onBlocks(), summary.placesOf(start));
    boolean canList = summary.members().canList(blocks);
    if (blocks.isEmpty() || (split.obstacle() == null && canList)) {
      explanation.note(
          blocks.isEmpty()
              ? "route: pruned, as the path leads nowhere on the summary"
              : "route: exact on blocks, then their extents");
      explainSaving(summary, walker, explanation);
      return summary.members().terms(blocks);
    }
    String obstacle =
        Objects.toString(split.obstacle(), "it has no extents (summarize with --extents)");
    if (!data.isGiven()) {
      throw offered.cannotAnswerAlone(obstacle);
    }
    explanation.note("not answered on blocks, because " + obstacle);
    if (split.exactParts() == 0 || !canList) {
      return on(data, explanation);
    }
    return narrowed(summary, split, blocks, data, explanation);
  }

  private List<String> narrowed(
      Quotient summary, TraversalSplit split, BitSet blocks, Data data, Explanation explanation)
      throws IOException {
    PathExpr exact = PathExpr.sequence(path.chain().subList(0, split.exactParts()));
    BitSet reached = new PathWalker(summary.graph()).image(exact, summary.placesOf(start));
    long all = summary.members().count(reached);
    long kept = summary.members().count(blocks);
    if (!data.isSmall()
        && !(Candidates.isWorthwhile(kept, all)
            && summary.members().readingCost() <= EdgeFollower.LOOKUP_COST * (all - kept))) {
      explanation.note("not narrowed: that would not repay listing the blocks' nodes");
      return on(data, explanation);
    }
    IndexedGraph graph = data.graph();
    int[] starts = NodeSets.toArray(summary.members().in(graph, blocks));
    if (explanation.isWanted()) {
      explanation.note(
          String.format(
              Locale.ROOT,
              "route: %d of %s on blocks, then the data from %,d of the %s reached: saved reading"
                  + " %,d",
              split.exactParts(),
              Explanation.count(path.chain().size(), "step"),
              starts.length,
              Explanation.count(all, "node"),
              all - starts.length));
    }
    return terms(graph, new PathWalker(graph).image(split.onData(), starts));
  }

  private static void explainSaving(Quotient summary, PathWalker walker, Explanation explanation)
      throws IOException {
    if (explanation.isWanted()) {
      explanation.note(summary.saving(walker.visited()));
    }
  }

  private List<String> terms(IndexedGraph graph, int[] nodes) {
    List<String> terms = new ArrayList<>(nodes.length);
    for (int node : nodes) {
      terms.add(node < graph.nodeCount() ? graph.flat().nodes().text(node) : start);
    }
    return terms;
  }
}
