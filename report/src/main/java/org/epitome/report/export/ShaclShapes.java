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
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.InputException;
import org.epitome.io.pattern.Labels;
import org.epitome.io.result.EdgeRow;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.SummaryOptions;
import org.epitome.io.result.TermKinds;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.diagram.SubjectEdges;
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

  private final SummaryOptions options;
  private final Set<String> typeProperties;
  private final Map<String, Long> sizes;
  private final MutableGraph<String> superclasses =
      GraphBuilder.directed().allowsSelfLoops(true).build();

  /** By summary node: the types that all of its nodes have. */
  private final Map<String, Set<String>> sureTypes = new HashMap<>();

  private final Map<String, Shape> shapes = new TreeMap<>();

  private ShaclShapes(SummaryFolder folder) throws IOException {
    options = folder.stats().options();
    typeProperties = options.typeTerms();
    sizes = SubjectEdges.sizes(folder);
  }

  static void write(SummaryFolder folder, Writer out) throws IOException {
    if (!folder.stats().options().isTyped()) {
      throw new InputException(
          "shapes are made from a summary of the kind typed-strong, typed-weak or types, and "
              + folder
              + " is "
              + folder.stats().options().kind());
    }
    ShaclShapes shacl = new ShaclShapes(folder);
    SubjectEdges.forEach(folder, shacl::addSchema);
    SubjectEdges.forEach(folder, shacl::addToShapes);
    shacl.print(out);
  }

  private long size(String summaryNode) {
    return sizes.getOrDefault(summaryNode, 1L);
  }

  private void addSchema(List<EdgeRow> edges) {
    for (EdgeRow edge : edges) {
      if (edge.property().equals(Vocabulary.SUB_CLASS_OF)) {
        superclasses.putEdge(edge.subject(), edge.object());
      }
    }
    String subject = edges.get(0).subject();
    SubjectEdges.byType(edges, typeProperties)
        .forEach(
            (type, triples) -> {
              superclasses.addNode(type);
              if (SubjectEdges.instances(triples, size(subject), options) == size(subject)) {
                sureTypes.computeIfAbsent(subject, key -> new HashSet<>()).add(type);
              }
            });
  }

  private Set<String> withSuperclasses(Stream<String> types) {
    return types
        .flatMap(type -> Graphs.reachableNodes(superclasses, type).stream())
        .filter(Labels::isIri)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private void addToShapes(List<EdgeRow> edges) {
    Map<String, List<EdgeRow>> byProperty = SubjectEdges.byProperty(edges);
    byProperty.keySet().removeAll(typeProperties);
    Set<String> types = SubjectEdges.byType(edges, typeProperties).keySet();
    Map<String, Set<String>> classesOfValues = new HashMap<>();
    for (String type : withSuperclasses(types.stream())) {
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
      List<String> lines = new ArrayList<>(List.of(closed(shape.getValue())));
      shape
          .getValue()
          .properties
          .forEach(
              (property, all) -> {
                List<String> parts = describe(all, shape.getValue().nodes);
                parts.add(0, "sh:path " + property);
                lines.add("sh:property [ " + String.join(" ; ", parts) + " ]");
              });
      out.write("  " + onInstances(shape.getKey(), lines) + " .\n");
    }
  }

  /**
   * On a property shape Jena would close the class and not its instances, hence the inner shape.
   */
  private String closed(Shape shape) {
    String closed = "sh:closed true ; sh:ignoredProperties ( " + typeList();
    return typeProperties.size() == 1
        ? closed + " )"
        : "sh:node [ %s %s ) ]".formatted(closed, String.join(" ", shape.properties.keySet()));
  }

  private String typeList() {
    return String.join(" ", typeProperties).replace(Vocabulary.TYPE, "rdf:type");
  }

  /** The path from a node to its classes and their superclasses. */
  private String classPath() {
    return "( [ sh:alternativePath ( %s ) ] [ sh:zeroOrMorePath %s ] )"
        .formatted(typeList(), Vocabulary.SUB_CLASS_OF);
  }

  /**
   * To SHACL only rdf:type makes an instance. With other type properties the shape targets the
   * class itself and constrains what leads to it, which needs no extension of SHACL.
   */
  private String onInstances(String type, List<String> constraints) {
    return typeProperties.size() == 1
        ? "sh:targetClass %s ;\n  %s".formatted(type, String.join(" ;\n  ", constraints))
        : "sh:targetNode %s ;\n  sh:property [\n    sh:path [ sh:inversePath %s ] ;\n    %s\n  ]"
            .formatted(type, classPath(), String.join(" ;\n    ", constraints));
  }

  private String isInstance(String type) {
    return typeProperties.size() == 1
        ? "sh:class " + type
        : "sh:node [ sh:property [ sh:path %s ; sh:hasValue %s ] ]".formatted(classPath(), type);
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
        parts.add(isInstance(type));
      }
    }
    return parts;
  }

  private boolean isStrictlyBelow(String one, String other) {
    return Graphs.reachableNodes(superclasses, one).contains(other)
        && !Graphs.reachableNodes(superclasses, other).contains(one);
  }
}
