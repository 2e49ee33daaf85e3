package org.epitome.report.diagram;

import com.google.common.collect.Iterables;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epitome.io.result.BlockRow;
import org.epitome.io.result.EdgeRow;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.term.BlockIris;

/** The largest blocks of a summary and its most important schema nodes, with their edges. */
final class BlockSample {
  private static final int BLOCKS = 600;
  private static final int SCHEMA_NODES = 1000;

  /** With more, the table is read a second time for the edges of those that turn out to matter. */
  private static final int SCHEMA_EDGES_HELD = 20_000;

  /** The largest blocks of literals, and of anything else. */
  final Map<String, BlockRow> blocks = new HashMap<>();

  private final Map<String, Outline> outlines = new HashMap<>();
  private final Set<String> typeProperties;
  private final SchemaRank rank = new SchemaRank();
  private final Map<Long, Integer> schemaPlaces;
  private long schemaEdges;
  private boolean schemaNodesHaveTypes;

  BlockSample(SummaryFolder folder) throws IOException {
    typeProperties = folder.stats().options().typeTerms();
    readBlocks(folder);
    LongOpenHashSet keys = new LongOpenHashSet();
    blocks.keySet().forEach(block -> keys.add(BlockIris.key(block)));
    SubjectEdges.forEach(folder, key -> key == 0 || keys.contains(key), this::add);
    schemaPlaces = rank.first(SCHEMA_NODES);
    if (schemaEdges > SCHEMA_EDGES_HELD) {
      outlines.keySet().retainAll(blocks.keySet());
      SubjectEdges.forEach(
          folder,
          key -> key == 0,
          edges -> {
            if (schemaPlaces.containsKey(SchemaRank.key(edges.get(0).subject()))) {
              keep(edges);
            }
          });
    }
  }

  private void readBlocks(SummaryFolder folder) throws IOException {
    Comparator<BlockRow> smallestFirst = Comparator.comparingLong(BlockRow::nodes);
    PriorityQueue<BlockRow> literals = new PriorityQueue<>(smallestFirst);
    PriorityQueue<BlockRow> others = new PriorityQueue<>(smallestFirst);
    try (BlockRow.Cursor rows = folder.blocks()) {
      while (rows.next()) {
        long nodes = rows.nodes();
        PriorityQueue<BlockRow> largest = rows.literals() == nodes ? literals : others;
        if (largest.size() == BLOCKS && nodes > largest.element().nodes()) {
          largest.remove();
        }
        if (largest.size() < BLOCKS) {
          largest.add(rows.row());
        }
      }
    }
    for (BlockRow block : Iterables.concat(literals, others)) {
      blocks.put(block.term(), block);
    }
  }

  private void add(List<EdgeRow> edges) {
    String subject = edges.get(0).subject();
    BlockRow block = blocks.get(subject);
    Map<String, List<Long>> types = SubjectEdges.byType(edges, typeProperties);
    if (block != null) {
      types.forEach(
          (type, triples) ->
              rank.addInstances(
                  type, triples.contains(Box.UNKNOWN) ? block.nodes() : Collections.max(triples)));
      keep(edges);
    } else if (!BlockIris.isBlock(subject)) {
      edges.forEach(rank::add);
      schemaNodesHaveTypes |= !types.isEmpty();
      schemaEdges += edges.size();
      if (schemaEdges <= SCHEMA_EDGES_HELD) {
        keep(edges);
      }
    }
  }

  private void keep(List<EdgeRow> edges) {
    outlines.put(edges.get(0).subject(), new Outline(edges, blocks.keySet(), typeProperties));
  }

  Outline outline(String subject) {
    return outlines.getOrDefault(subject, Outline.EMPTY);
  }

  Map<String, Outline.Use> usesOf(String subject) {
    return outline(subject).uses;
  }

  boolean schemaNodesHaveTypes() {
    return schemaNodesHaveTypes;
  }

  /** The most important first. */
  List<String> schemaNodes() {
    Map<Integer, String> byPlace = new TreeMap<>();
    Stream<String> targets =
        outlines.values().stream()
            .flatMap(outline -> outline.uses.values().stream())
            .flatMap(use -> use.targets().keySet().stream());
    Stream.concat(outlines.keySet().stream(), targets)
        .distinct()
        .forEach(
            term -> {
              Integer place = schemaPlaces.get(SchemaRank.key(term));
              if (place != null) {
                byPlace.put(place, term);
              }
            });
    return List.copyOf(byPlace.values());
  }
}
