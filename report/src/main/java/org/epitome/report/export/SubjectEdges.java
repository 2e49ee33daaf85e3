package org.epitome.report.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epitome.io.result.ResultFiles;
import org.epitome.io.result.TableReader;
import org.epitome.report.diagram.EdgeRow;
import org.epitome.report.diagram.ResultJson;

/** Streams a summary's edges, one subject at a time. */
final class SubjectEdges {
  /** Takes all edges of one subject, those of one property together. */
  interface Visitor {
    void visit(List<EdgeRow> edges) throws IOException;
  }

  private SubjectEdges() {}

  /** Fails if the table does not have as many rows as the statistics say. */
  static void forEach(ResultFiles folder, ResultJson stats, Visitor visitor) throws IOException {
    List<EdgeRow> edges = new ArrayList<>();
    long rows = 0;
    try (TableReader row = EdgeRow.open(folder)) {
      for (; row.next(); rows++) {
        EdgeRow edge = EdgeRow.of(row);
        if (!edges.isEmpty() && !edges.get(0).subject().equals(edge.subject())) {
          visitor.visit(edges);
          edges = new ArrayList<>();
        }
        edges.add(edge);
      }
      if (rows != stats.number("summaryTriples")) {
        throw row.damaged();
      }
    }
    if (!edges.isEmpty()) {
      visitor.visit(edges);
    }
  }

  static Map<String, List<EdgeRow>> byProperty(List<EdgeRow> edges) {
    return edges.stream().collect(Collectors.groupingBy(EdgeRow::property));
  }
}
