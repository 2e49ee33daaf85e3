package org.epitome.report.diagram;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epitome.io.result.EdgeRow;
import org.epitome.io.term.BlockIris;

/** The most used properties of one summary node, each with its most frequent values. */
final class Outline {
  /** That of a node which no edge leaves. */
  static final Outline EMPTY = new Outline(List.of(), Set.of(), Set.of());

  private static final int PROPERTIES = 200;
  private static final int SCHEMA_TARGETS_PER_PROPERTY = 100;

  /**
   * The node's edges of one property.
   *
   * @param targets triples by object, for the sampled blocks and the most frequent schema nodes
   * @param otherTargets how many more objects there are
   */
  record Use(EdgeRow first, long triples, Map<String, Long> targets, int otherTargets) {}

  /** By property, the most used first. Those that give types are never left out. */
  final Map<String, Use> uses = new LinkedHashMap<>();

  final int otherProperties;

  /** How many types its nodes have in all. */
  final int typeCount;

  /** Takes all edges of the node. */
  Outline(List<EdgeRow> edges, Set<String> sampledBlocks, Set<String> typeProperties) {
    List<Use> all =
        SubjectEdges.byProperty(edges).values().stream()
            .map(rows -> use(rows, sampledBlocks))
            .sorted(
                Comparator.comparingLong((Use use) -> -use.first.subjects())
                    .thenComparingLong(use -> -use.triples)
                    .thenComparing(use -> use.first.property()))
            .toList();
    for (Use use : all) {
      if (uses.size() < PROPERTIES || typeProperties.contains(use.first.property())) {
        uses.put(use.first.property(), use);
      }
    }
    otherProperties = all.size() - uses.size();
    typeCount = SubjectEdges.byType(edges, typeProperties).size();
  }

  private static Use use(List<EdgeRow> rows, Set<String> sampledBlocks) {
    Map<String, Long> targets = new LinkedHashMap<>();
    Stream.concat(
            rows.stream().filter(row -> sampledBlocks.contains(row.object())),
            rows.stream()
                .filter(row -> !BlockIris.isBlock(row.object()))
                .sorted(Comparator.comparingLong(row -> -row.triples()))
                .limit(SCHEMA_TARGETS_PER_PROPERTY))
        .forEach(row -> targets.put(row.object(), row.triples()));
    long triples = Math.max(Box.UNKNOWN, rows.stream().mapToLong(EdgeRow::triples).sum());
    return new Use(rows.get(0), triples, targets, rows.size() - targets.size());
  }
}
