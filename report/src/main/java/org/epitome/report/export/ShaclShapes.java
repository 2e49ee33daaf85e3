package org.epitome.report.export;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.InputException;
import org.epitome.io.pattern.Labels;
import org.epitome.io.result.ResultFiles;
import org.epitome.io.result.TableReader;
import org.epitome.io.result.TermKinds;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.diagram.BlockRow;
import org.epitome.report.diagram.EdgeRow;
import org.epitome.report.diagram.ResultJson;
import org.jspecify.annotations.Nullable;

/**
 * Writes, for each class, a closed SHACL shape that all its instances have. SHACL counts those of
 * subclasses as instances too, so a shape is made from every summary node that it may target.
 */
final class ShaclShapes {
  /** What holds for one property over all instances of a class. */
  private static final class Constraints {
    long subjects;
    long mostValues;
    final Set<String> kinds = new TreeSet<>();
    @Nullable Set<String> classes;
  }

  private static final class Shape {
    long nodes;
    final Map<String, Constraints> properties = new TreeMap<>();
  }

  private final Map<String, Long> sizes = new HashMap<>();
  private final MutableGraph<String> superclasses =
      GraphBuilder.directed().allowsSelfLoops(true).build();

  /** By summary node: the types that all of its nodes have. */
  private final Map<String, Set<String>> sureTypes = new HashMap<>();

  private final Map<String, Shape> shapes = new TreeMap<>();

  private ShaclShapes() {}

  static void write(ResultFiles folder, ResultJson stats, Writer out) throws IOException {
    String kind = stats.option("kind");
    if (!kind.startsWith("type")) {
      throw new InputException(
          "shapes are made from a summary of the kind typed-strong, typed-weak or types, and "
              + folder
              + " is "
              + kind);
    }
    ShaclShapes shacl = new ShaclShapes();
    try (TableReader row = BlockRow.open(folder)) {
      while (row.next()) {
        BlockRow block = BlockRow.of(row);
        shacl.sizes.put(block.term(), block.nodes());
      }
    }
    SubjectEdges.forEach(folder, stats, shacl::addSchema);
    SubjectEdges.forEach(folder, stats, shacl::addToShapes);
    shacl.print(out);
  }

  private long size(String summaryNode) {
    return sizes.getOrDefault(summaryNode, 1L);
  }

  private void addSchema(List<EdgeRow> edges) {
    for (EdgeRow edge : edges) {
      if (edge.property().equals(Vocabulary.SUB_CLASS_OF)) {
        superclasses.putEdge(edge.subject(), edge.object());
      } else if (edge.property().equals(Vocabulary.TYPE)) {
        superclasses.addNode(edge.object());
        if (edge.triples() == size(edge.subject())) {
          sureTypes.computeIfAbsent(edge.subject(), key -> new HashSet<>()).add(edge.object());
        }
      }
    }
  }

  private Set<String> withSuperclasses(Stream<String> types) {
    return types
        .flatMap(type -> Graphs.reachableNodes(superclasses, type).stream())
        .filter(Labels::isIri)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private void addToShapes(List<EdgeRow> edges) {
    Map<String, List<EdgeRow>> byProperty = SubjectEdges.byProperty(edges);
    List<EdgeRow> types = Objects.requireNonNullElse(byProperty.remove(Vocabulary.TYPE), List.of());
    Map<String, Set<String>> classesOfValues = new HashMap<>();
    for (String type : withSuperclasses(types.stream().map(EdgeRow::object))) {
      Shape shape = shapes.computeIfAbsent(type, key -> new Shape());
      shape.nodes += size(edges.get(0).subject());
      byProperty.forEach(
          (property, rows) -> {
            Constraints all = shape.properties.computeIfAbsent(property, key -> new Constraints());
            all.subjects += rows.get(0).subjects();
            all.mostValues = Math.max(all.mostValues, rows.get(0).mostValues());
            all.kinds.addAll(rows.get(0).kindList());
            Set<String> classes =
                classesOfValues.computeIfAbsent(property, key -> commonClasses(rows));
            all.classes =
                all.classes == null
                    ? classes
                    : new TreeSet<>(Sets.intersection(all.classes, classes));
          });
    }
  }

  private Set<String> commonClasses(List<EdgeRow> rows) {
    Set<String> common = null;
    for (EdgeRow row : rows) {
      Set<String> classes =
          withSuperclasses(sureTypes.getOrDefault(row.object(), Set.of()).stream());
      if (common != null) {
        classes.retainAll(common);
      }
      common = classes;
    }
    return requireNonNull(common);
  }

  private void print(Writer out) throws IOException {
    out.write("# " + Export.MARK + "\n@prefix sh: <http://www.w3.org/ns/shacl#> .\n");
    out.write("@prefix rdf: <" + Vocabulary.RDF + "> .\n@prefix xsd: <" + Vocabulary.XSD + "> .\n");
    for (Map.Entry<String, Shape> shape : shapes.entrySet()) {
      out.write(
          "\n<urn:epitome:shape:" + Hash128.of(shape.getKey()).hex() + "> a sh:NodeShape ;\n");
      out.write(
          "  sh:targetClass "
              + shape.getKey()
              + " ;\n  sh:closed true ; sh:ignoredProperties ( rdf:type )");
      for (Map.Entry<String, Constraints> property : shape.getValue().properties.entrySet()) {
        List<String> parts = describe(property.getValue(), shape.getValue().nodes);
        parts.add(0, "sh:path " + property.getKey());
        out.write(" ;\n  sh:property [ " + String.join(" ; ", parts) + " ]");
      }
      out.write(" .\n");
    }
  }

  private List<String> describe(Constraints all, long nodes) {
    List<String> parts = new ArrayList<>();
    if (all.subjects == nodes) {
      parts.add("sh:minCount 1");
    }
    if (all.mostValues == 1) {
      parts.add("sh:maxCount 1");
    }
    List<String> nodeKinds = new ArrayList<>();
    Set<String> literals = new TreeSet<>(all.kinds);
    if (literals.remove(TermKinds.BLANK)) {
      nodeKinds.add("BlankNode");
    }
    if (literals.remove(TermKinds.IRI)) {
      nodeKinds.add("IRI");
    }
    if (!literals.isEmpty()) {
      nodeKinds.add("Literal");
    }
    if (all.kinds.size() == 1 && all.kinds.iterator().next().contains(":")) {
      parts.add("sh:datatype " + all.kinds.iterator().next());
    } else if (!nodeKinds.isEmpty()
        && nodeKinds.size() < 3
        && !all.kinds.contains(TermKinds.TRIPLE)) {
      parts.add("sh:nodeKind sh:" + String.join("Or", nodeKinds));
    }
    Set<String> classes = requireNonNull(all.classes);
    for (String type : classes) {
      if (classes.stream().noneMatch(other -> isStrictlyBelow(other, type))) {
        parts.add("sh:class " + type);
      }
    }
    return parts;
  }

  private boolean isStrictlyBelow(String one, String other) {
    return Graphs.reachableNodes(superclasses, one).contains(other)
        && !Graphs.reachableNodes(superclasses, other).contains(one);
  }
}
