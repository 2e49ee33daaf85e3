package org.epitome.report.diagram;

import com.google.common.collect.Iterables;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.epitome.io.result.ResultFiles;
import org.epitome.io.result.TableReader;
import org.epitome.io.term.Vocabulary;

/** The largest blocks of a summary with their edges, and part of its schema, from one scan. */
final class Sample {
  private static final int BLOCKS = 600;
  private static final int SCHEMA_EDGES = 20_000;
  private static final int PROPERTIES_PER_NODE = 200;
  private static final int SCHEMA_TARGETS_PER_PROPERTY = 100;

  /** One summary node's edges of one property. */
  static final class Use {
    final EdgeRow first;

    /** Triples by object, for the objects that are sampled blocks or schema nodes. */
    final Map<String, Long> targets = new LinkedHashMap<>();

    long triples;
    long otherTargets;
    private int schemaTargets;

    Use(EdgeRow first) {
      this.first = first;
    }
  }

  /** The largest blocks of literals, and of anything else. */
  final Map<String, BlockRow> blocks = new HashMap<>();

  /** By subject, then property. */
  final Map<String, Map<String, Use>> uses = new LinkedHashMap<>();

  /** Subjects of which some properties were left out. */
  final Set<String> shortened = new HashSet<>();

  long dataNodes;

  private int schemaEdges;

  Sample(ResultFiles folder) throws IOException {
    readBlocks(folder);
    readEdges(folder);
  }

  private void readBlocks(ResultFiles folder) throws IOException {
    Comparator<BlockRow> smallestFirst = Comparator.comparingLong(BlockRow::nodes);
    PriorityQueue<BlockRow> literals = new PriorityQueue<>(smallestFirst);
    PriorityQueue<BlockRow> others = new PriorityQueue<>(smallestFirst);
    try (TableReader row = BlockRow.open(folder)) {
      while (row.next()) {
        long nodes = row.number(BlockRow.NODES);
        dataNodes += nodes;
        PriorityQueue<BlockRow> largest =
            row.number(BlockRow.LITERALS) == nodes ? literals : others;
        if (largest.size() == BLOCKS && nodes > largest.element().nodes()) {
          largest.remove();
        }
        if (largest.size() < BLOCKS) {
          largest.add(BlockRow.of(row));
        }
      }
    }
    for (BlockRow block : Iterables.concat(literals, others)) {
      blocks.put(block.term(), block);
    }
  }

  private void readEdges(ResultFiles folder) throws IOException {
    LongOpenHashSet keys = new LongOpenHashSet();
    for (BlockRow block : blocks.values()) {
      keys.add(block.key());
    }
    try (TableReader row = EdgeRow.open(folder)) {
      while (row.next()) {
        long key = row.blockKey();
        if (key == 0 ? schemaEdges++ < SCHEMA_EDGES : keys.contains(key)) {
          add(EdgeRow.of(row));
        }
      }
    }
  }

  private void add(EdgeRow edge) {
    if (EdgeRow.isBlock(edge.subject()) && !blocks.containsKey(edge.subject())) {
      return;
    }
    Map<String, Use> properties =
        uses.computeIfAbsent(edge.subject(), subject -> new LinkedHashMap<>());
    Use use = properties.get(edge.property());
    if (use == null) {
      if (properties.size() >= PROPERTIES_PER_NODE && !edge.property().equals(Vocabulary.TYPE)) {
        shortened.add(edge.subject());
        return;
      }
      use = new Use(edge);
      properties.put(edge.property(), use);
    }
    use.triples = edge.triples() == Box.UNKNOWN ? Box.UNKNOWN : use.triples + edge.triples();
    boolean kept =
        EdgeRow.isBlock(edge.object())
            ? blocks.containsKey(edge.object())
            : use.schemaTargets++ < SCHEMA_TARGETS_PER_PROPERTY;
    if (kept) {
      use.targets.put(edge.object(), edge.triples());
    } else {
      use.otherTargets++;
    }
  }

  Map<String, Use> usesOf(String subject) {
    return uses.getOrDefault(subject, Map.of());
  }

  /** Whether every edge that leaves a schema node was seen. */
  boolean hasWholeSchema() {
    return schemaEdges <= SCHEMA_EDGES;
  }
}
