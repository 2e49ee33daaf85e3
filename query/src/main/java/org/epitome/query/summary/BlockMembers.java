package org.epitome.query.summary;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.jena.graph.Node;
import org.epitome.io.result.BlockRow;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.term.TermTable;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.graph.TermNodes;
import org.epitome.query.path.NodeSets;
import org.jspecify.annotations.Nullable;

/**
 * What the nodes of a summary stand for: a block for its extent, and a schema node for itself.
 * Files are read when a block first needs them. Any thread may call it.
 */
public final class BlockMembers {
  /** Extents of up to this many nodes are read in no time worth weighing. */
  private static final long FEW_NODES = 20_000;

  /** Reading a line of the extents takes about as long as reading this many edges in memory. */
  private static final int EDGES_PER_LINE = 2;

  private final SummaryFolder folder;
  private final SummaryFacts facts;
  private final TermTable nodes;
  private final BitSet blocks;
  private final Int2ObjectMap<int[]> numbers = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<List<Node>> parsed = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Extents> extents = new Int2ObjectOpenHashMap<>();
  private long @Nullable [] sizes;

  BlockMembers(SummaryFolder folder, SummaryFacts facts, TermTable nodes, BitSet blocks) {
    this.folder = folder;
    this.facts = facts;
    this.nodes = nodes;
    this.blocks = blocks;
  }

  /** Whether the members of these can be listed. */
  public boolean canList(BitSet summaryNodes) {
    return facts.hasExtents() || !summaryNodes.intersects(blocks);
  }

  /** What it would take to have the extents at hand, in edges read. */
  public synchronized long readingCost() {
    return extents.size() == facts.blocks() || facts.dataNodes() <= FEW_NODES
        ? 0
        : facts.dataNodes() * EDGES_PER_LINE;
  }

  /** The number of members. */
  public long count(BitSet summaryNodes) throws IOException {
    long count = 0;
    for (int node : NodeSets.toArray(summaryNodes)) {
      count += count(node);
    }
    return count;
  }

  public synchronized long count(int summaryNode) throws IOException {
    if (!blocks.get(summaryNode)) {
      return 1;
    }
    if (sizes == null) {
      sizes = readSizes();
    }
    return sizes[summaryNode];
  }

  private long[] readSizes() throws IOException {
    long[] read = new long[nodes.size()];
    try (BlockRow.Cursor row = folder.blocks()) {
      while (row.next()) {
        int block = nodes.find(row.term());
        if (block < 0 || row.nodes() < 1) {
          throw row.damaged();
        }
        read[block] = row.nodes();
      }
    }
    return read;
  }

  /** Reads the extents that these lack so far, in one pass over the file. */
  public synchronized void read(BitSet summaryNodes) throws IOException {
    BitSet missing = new BitSet();
    for (int node : NodeSets.toArray(summaryNodes)) {
      missing.set(node, blocks.get(node) && !extents.containsKey(node));
    }
    if (!missing.isEmpty()) {
      Extents read = new Extents(folder, nodes, missing);
      missing.stream().forEach(block -> extents.put(block, read));
    }
  }

  /** The members in canonical N-Triples form. */
  public synchronized List<String> terms(BitSet summaryNodes) throws IOException {
    read(summaryNodes);
    List<String> terms = new ArrayList<>();
    for (int node : NodeSets.toArray(summaryNodes)) {
      terms.addAll(terms(node));
    }
    return terms;
  }

  private List<String> terms(int summaryNode) {
    if (!blocks.get(summaryNode)) {
      return List.of(nodes.text(summaryNode));
    }
    return extents.get(summaryNode).terms(summaryNode);
  }

  /** The members, as ARQ takes them, of a block that has been {@link #read}. */
  public synchronized List<Node> nodes(int summaryNode) {
    if (!parsed.containsKey(summaryNode)) {
      parsed.put(summaryNode, terms(summaryNode).stream().map(TermNodes::parse).toList());
    }
    return parsed.get(summaryNode);
  }

  /** The members' numbers in the graph that was summarized. */
  public synchronized BitSet in(IndexedGraph data, BitSet summaryNodes) throws IOException {
    read(summaryNodes);
    BitSet members = new BitSet(data.nodeCount());
    for (int node : NodeSets.toArray(summaryNodes)) {
      if (!numbers.containsKey(node)) {
        numbers.put(node, terms(node).stream().mapToInt(data.flat().nodes()::find).toArray());
      }
      for (int member : numbers.get(node)) {
        if (member >= 0) {
          members.set(member);
        } else if (blocks.get(node)) { // Only saturation adds nodes, and those are schema nodes.
          throw folder.damagedExtents("it names nodes that the data lacks");
        }
      }
    }
    return members;
  }
}
