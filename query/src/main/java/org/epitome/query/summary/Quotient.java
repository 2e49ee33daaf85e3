package org.epitome.query.summary;

import java.io.IOException;
import java.util.BitSet;
import java.util.Locale;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.term.BlockIris;
import org.epitome.io.term.TermSlice;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.path.PathExpr;
import org.epitome.query.path.PathWalker;
import org.epitome.query.sparql.Explanation;

/** The graph of a summary: its blocks, its schema nodes and the edges between them. */
public final class Quotient {
  private final SummaryFacts facts;
  private final IndexedGraph graph;
  private final BitSet blocks = new BitSet();
  private final BlockMembers members;

  /** For each property, a bit for each of the four ways in which it may join blocks and others. */
  private final int[] joins;

  Quotient(SummaryFolder folder, SummaryFacts facts) throws IOException {
    this.facts = facts;
    graph = new IndexedGraph(folder.graph(false));
    TermSlice text = new TermSlice();
    for (int node = 0; node < graph.nodeCount(); node++) {
      graph.flat().nodes().text(node, text);
      blocks.set(node, BlockIris.key(text.bytes(), text.start(), text.end()) != 0);
    }
    members = new BlockMembers(folder, facts, graph.flat().nodes(), blocks);
    joins = new int[graph.propertyCount()];
    Adjacency edges = graph.edges(true);
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        joins[edges.property(edge)] |= way(blocks.get(node), blocks.get(edges.target(edge)));
      }
    }
  }

  private static int way(boolean fromBlock, boolean toBlock) {
    return 1 << ((fromBlock ? 2 : 0) + (toBlock ? 1 : 0));
  }

  public SummaryFacts facts() {
    return facts;
  }

  public IndexedGraph graph() {
    return graph;
  }

  public BlockMembers members() {
    return members;
  }

  /** False if the data had schema nodes named like blocks, which then pass for blocks here. */
  public boolean knowsItsBlocks() {
    return blocks.cardinality() == facts.blocks();
  }

  public boolean isBlock(int node) {
    return blocks.get(node);
  }

  /** The node of a term that stands for itself here, or -1. */
  public int schemaNode(String term) {
    int node = graph.flat().nodes().find(term);
    return node < 0 || blocks.get(node) ? -1 : node;
  }

  /**
   * Where a term may be: at itself, or else in any block or {@link PathWalker#outside} the graph.
   */
  public BitSet placesOf(String term) {
    BitSet places = new BitSet();
    int node = schemaNode(term);
    places.set(node >= 0 ? node : graph.nodeCount());
    if (node < 0) {
      places.or(blocks);
    }
    return places;
  }

  /** Whether a step ever leads from a block, or a schema node, to a block, or a schema node. */
  public boolean leads(PathExpr.Step step, boolean fromBlock, boolean toBlock) {
    int way = step.forward() ? way(fromBlock, toBlock) : way(toBlock, fromBlock);
    for (int property : step.propertiesIn(graph)) {
      if ((joins[property] & way) != 0) {
        return true;
      }
    }
    return false;
  }

  public boolean reachesBlocks(PathExpr.Step step) {
    return leads(step, true, true) || leads(step, false, true);
  }

  /** Says how much reading these summary nodes saved over reading the nodes they stand for. */
  public String saving(BitSet read) throws IOException {
    long standFor = members.count(read);
    return String.format(
        Locale.ROOT,
        "read %s in place of %s: saved reading %,d",
        Explanation.count(read.cardinality(), "summary node"),
        Explanation.count(standFor, "node"),
        standFor - read.cardinality());
  }
}
