package org.epitome.report.export;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.epitome.io.result.EdgeRow;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.SummaryOptions;
import org.epitome.report.diagram.Box;
import org.epitome.report.diagram.SubjectEdges;

/**
 * Writes VoID where there is no profile to write it from, with a partition for each class and each
 * property. A summary by types also gives the properties of each class. Figures that the summary
 * cannot tell are left out.
 */
final class VoidFromBlocks {
  private static final class Partition {
    long triples;
    long subjects;

    void add(List<EdgeRow> ofOneSubject) {
      triples += ofOneSubject.stream().mapToLong(EdgeRow::triples).sum();
      subjects += ofOneSubject.get(0).subjects();
    }
  }

  private final Map<String, Partition> properties = new TreeMap<>();
  private final Map<String, Long> entities = new TreeMap<>();
  private final Map<String, Map<String, Partition>> propertiesOfClass = new HashMap<>();
  private final SummaryOptions options;
  private final Set<String> typeProperties;

  /** By block; needed only where several properties give types. */
  private final Map<String, Long> sizes;

  private VoidFromBlocks(SummaryFolder folder) throws IOException {
    options = folder.stats().options();
    typeProperties = options.typeTerms();
    sizes = typeProperties.size() > 1 ? SubjectEdges.sizes(folder) : Map.of();
  }

  static void write(SummaryFolder folder, String dataset, Writer out) throws IOException {
    VoidFromBlocks statistics = new VoidFromBlocks(folder);
    SubjectEdges.forEach(folder, statistics::add);
    statistics.print(dataset, out);
  }

  private void add(List<EdgeRow> edges) {
    Map<String, List<EdgeRow>> byProperty = SubjectEdges.byProperty(edges);
    addTo(properties, byProperty);
    long nodes = sizes.getOrDefault(edges.get(0).subject(), 1L);
    SubjectEdges.byType(edges, typeProperties)
        .forEach(
            (type, triples) -> {
              entities.merge(
                  type,
                  SubjectEdges.instances(triples, nodes, options),
                  (one, other) -> Math.min(one, other) < 0 ? Box.UNKNOWN : one + other);
              if (options.groupsByTypes()) {
                addTo(propertiesOfClass.computeIfAbsent(type, key -> new TreeMap<>()), byProperty);
              }
            });
  }

  private static void addTo(
      Map<String, Partition> partitions, Map<String, List<EdgeRow>> byProperty) {
    byProperty.forEach(
        (property, edges) ->
            partitions.computeIfAbsent(property, key -> new Partition()).add(edges));
  }

  private void print(String dataset, Writer out) throws IOException {
    out.write("@prefix void: <" + TurtleTerms.VOID + "> .\n\n" + dataset + " a void:Dataset");
    long triples = properties.values().stream().mapToLong(partition -> partition.triples).sum();
    out.write(figure(" ;\n  void:triples ", triples));
    out.write(
        " ;\n  void:classes " + entities.size() + " ;\n  void:properties " + properties.size());
    for (Map.Entry<String, Long> type : entities.entrySet()) {
      out.write(
          " ;\n  void:classPartition [ void:class "
              + type.getKey()
              + figure(" ; void:entities ", type.getValue()));
      print(propertiesOfClass.getOrDefault(type.getKey(), Map.of()), "    ", out);
      out.write(" ]");
    }
    print(properties, "  ", out);
    out.write(" .\n");
  }

  private static void print(Map<String, Partition> partitions, String indent, Writer out)
      throws IOException {
    for (Map.Entry<String, Partition> partition : partitions.entrySet()) {
      out.write(" ;\n" + indent + "void:propertyPartition [ void:property " + partition.getKey());
      out.write(figure(" ; void:triples ", partition.getValue().triples));
      out.write(figure(" ; void:distinctSubjects ", partition.getValue().subjects) + " ]");
    }
  }

  /** A sum of figures that are unknown is negative. */
  private static String figure(String before, long value) {
    return value < 0 ? "" : before + value;
  }
}
