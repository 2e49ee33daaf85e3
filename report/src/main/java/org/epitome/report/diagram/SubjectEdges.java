package org.epitome.report.diagram;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import org.epitome.io.result.BlockRow;
import org.epitome.io.result.EdgeRow;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.SummaryOptions;

/** A summary's edges, one subject at a time. */
public final class SubjectEdges {
  /** Takes all edges of one subject. */
  public interface Visitor {
    void visit(List<EdgeRow> edges) throws IOException;
  }

  private SubjectEdges() {}

  public static void forEach(SummaryFolder folder, Visitor visitor) throws IOException {
    forEach(folder, key -> true, visitor);
  }

  /** Passes over the subjects whose {@link BlockIris#key} is not wanted, without parsing them. */
  static void forEach(SummaryFolder folder, LongPredicate wanted, Visitor visitor)
      throws IOException {
    List<EdgeRow> edges = new ArrayList<>();
    try (EdgeRow.Cursor rows = folder.edges()) {
      while (rows.next()) {
        if (wanted.test(rows.subjectKey())) {
          EdgeRow edge = rows.row();
          if (!edges.isEmpty() && !edges.get(0).subject().equals(edge.subject())) {
            visitor.visit(edges);
            edges = new ArrayList<>();
          }
          edges.add(edge);
        }
      }
    }
    if (!edges.isEmpty()) {
      visitor.visit(edges);
    }
  }

  public static Map<String, List<EdgeRow>> byProperty(List<EdgeRow> edges) {
    return edges.stream().collect(Collectors.groupingBy(EdgeRow::property));
  }

  /** For each type, the triples that give it by each of the properties that do. */
  public static Map<String, List<Long>> byType(List<EdgeRow> edges, Set<String> typeProperties) {
    return edges.stream()
        .filter(edge -> typeProperties.contains(edge.property()))
        .collect(
            Collectors.groupingBy(
                EdgeRow::object, Collectors.mapping(EdgeRow::triples, Collectors.toList())));
  }

  /**
   * How many of a summary node's nodes have a type. That is {@link Box#UNKNOWN} where the edges
   * were not counted, or where several properties give it to nodes that may or may not be the same.
   *
   * @param triples as {@link #byType} gives them
   */
  public static long instances(List<Long> triples, long nodes, SummaryOptions options) {
    if (triples.size() == 1 || triples.contains(Box.UNKNOWN)) {
      return triples.get(0);
    }
    return options.groupsByTypes() || triples.contains(nodes) ? nodes : Box.UNKNOWN;
  }

  /** The number of nodes of each block. */
  public static Map<String, Long> sizes(SummaryFolder folder) throws IOException {
    Map<String, Long> sizes = new HashMap<>();
    try (BlockRow.Cursor rows = folder.blocks()) {
      while (rows.next()) {
        sizes.put(rows.term(), rows.nodes());
      }
    }
    return sizes;
  }
}
