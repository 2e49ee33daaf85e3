package org.epitome.query.traversal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.epitome.query.graph.Data;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.path.Edges;
import org.epitome.query.path.NodeSets;
import org.epitome.query.path.PathExpr;
import org.epitome.query.path.Walker;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.summary.Quotient;

/**
 * A path from one term, which need not be in the graph. The end nodes come in canonical N-Triples
 * form, distinct and in no particular order.
 */
public record Traversal(String start, PathExpr path) {

  public List<String> on(Data data, Explanation explanation) throws IOException {
    return plain(new Edges(data.graph()), explanation);
  }

  /** Runs over blocks as far as that is exact and pays, and on the data from there. */
  public List<String> through(OfferedSummary offered, Data data, Explanation explanation)
      throws IOException {
    Optional<Quotient> usable = offered.forData(data, explanation);
    if (usable.isEmpty()) {
      return on(data, explanation);
    }
    Quotient summary = usable.get();
    if (data.isRead() && summary.schemaNode(start) < 0) {
      explanation.note("not exact on blocks, because the start is not a schema node");
      return on(data, explanation);
    }
    Split split = Split.of(summary, start, path);
    Walker walker = new Walker(summary.graph());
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
    try {
      // The extents are read only once the plain walk has taken as long as that would.
      return plain(new Edges(data.graph()).limit(summary.members().readingCost()), explanation);
    } catch (Edges.LimitReached tooLong) {
      return narrowed(summary, split, blocks, data.graph(), explanation);
    }
  }

  private List<String> plain(Edges edges, Explanation explanation) {
    Walker walker = new Walker(edges, start);
    int[] ends = walker.image(path, new int[] {walker.node(start)});
    if (explanation.isWanted()) {
      explanation.note("route: the plain data");
      explanation.note("read " + Explanation.count(walker.visited().cardinality(), "node"));
    }
    return terms(edges.graph(), ends);
  }

  private List<String> narrowed(
      Quotient summary, Split split, BitSet blocks, IndexedGraph graph, Explanation explanation)
      throws IOException {
    int[] starts = NodeSets.toArray(summary.members().in(graph, blocks));
    if (explanation.isWanted()) {
      List<PathExpr> exact = path.chain().subList(0, split.exactParts());
      Walker walker = new Walker(summary.graph());
      long all =
          summary.members().count(walker.image(PathExpr.sequence(exact), summary.placesOf(start)));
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
    return terms(graph, new Walker(graph).image(split.onData(), starts));
  }

  private static void explainSaving(Quotient summary, Walker walker, Explanation explanation)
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
