package org.epitome.report.shapes;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.epitome.io.InputException;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.io.result.EdgeRow;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.SummaryOptions;
import org.epitome.io.result.TermKinds;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.diagram.SubjectEdges;
import org.epitome.report.shapes.PropertyShape.Alternative;
import org.jspecify.annotations.Nullable;

/**
 * Infers shapes from the edges of a summary by types that has no profile. These do not count the
 * exceptions to a rule, so there are no thresholds.
 */
public final class ShapesFromBlocks {
  /** In place of the number of values that pass a rule. */
  public static final long UNCOUNTED = -1;

  /** What holds for one property over all instances of a class. */
  private static final class Use {
    long subjects;
    long triples;
    long mostValues;
    final Set<String> kinds = new TreeSet<>();
    @Nullable Set<String> classes;
  }

  private static final class Instances {
    long nodes;
    final Map<String, Use> properties = new TreeMap<>();
  }

  private final SummaryOptions options;
  private final Set<String> typeProperties;
  private final Map<String, Long> sizes;
  private final Ancestry ancestry = new Ancestry();

  /** By summary node: the types that all of its nodes have. */
  private final Map<String, Set<String>> sureTypes = new HashMap<>();

  private final Map<String, Instances> classes = new HashMap<>();

  private ShapesFromBlocks(SummaryFolder folder) throws IOException {
    options = folder.stats().options();
    typeProperties = options.typeTerms();
    sizes = SubjectEdges.sizes(folder);
  }

  public static ShapeSet of(SummaryFolder folder) throws IOException {
    if (!folder.stats().options().isTyped()) {
      throw new InputException(
          "without a profile, shapes need a summary of the kind typed-strong, typed-weak or types; %s is %s and %s"
              .formatted(folder, folder.stats().options().kind(), ProfileFolder.MISSING));
    }
    ShapesFromBlocks maker = new ShapesFromBlocks(folder);
    SubjectEdges.forEach(folder, maker::addSchema);
    SubjectEdges.forEach(folder, maker::addInstances);
    Stream<ClassShape> shapes =
        maker.classes.entrySet().stream().map(type -> maker.shape(type.getKey(), type.getValue()));
    return new ShapeSet(
        ShapeSet.largestFirst(shapes), List.copyOf(maker.typeProperties), maker.ancestry);
  }

  private long size(String summaryNode) {
    return sizes.getOrDefault(summaryNode, 1L);
  }

  private void addSchema(List<EdgeRow> edges) {
    for (EdgeRow edge : edges) {
      if (edge.property().equals(Vocabulary.SUB_CLASS_OF)) {
        ancestry.add(edge.subject(), edge.object());
      }
    }
    String subject = edges.get(0).subject();
    SubjectEdges.byType(edges, typeProperties)
        .forEach(
            (type, triples) -> {
              if (SubjectEdges.instances(triples, size(subject), options) == size(subject)) {
                sureTypes.computeIfAbsent(subject, key -> new HashSet<>()).add(type);
              }
            });
  }

  private void addInstances(List<EdgeRow> edges) {
    Map<String, List<EdgeRow>> byProperty = SubjectEdges.byProperty(edges);
    byProperty.keySet().removeAll(typeProperties);
    Map<String, Set<String>> classesOfValues = new HashMap<>();
    for (String type : ancestry.above(SubjectEdges.byType(edges, typeProperties).keySet())) {
      Instances instances = classes.computeIfAbsent(type, key -> new Instances());
      instances.nodes += size(edges.get(0).subject());
      byProperty.forEach(
          (property, rows) -> {
            Use all = instances.properties.computeIfAbsent(property, key -> new Use());
            all.subjects += rows.get(0).subjects();
            all.triples += rows.stream().mapToLong(EdgeRow::triples).sum();
            all.mostValues = Math.max(all.mostValues, rows.get(0).mostValues());
            all.kinds.addAll(rows.get(0).kindList());
            Set<String> common =
                classesOfValues.computeIfAbsent(property, key -> commonClasses(rows));
            if (all.classes == null) {
              all.classes = new TreeSet<>(common);
            }
            all.classes.retainAll(common);
          });
    }
  }

  private Set<String> commonClasses(List<EdgeRow> rows) {
    Set<String> common = ancestry.above(sureTypes.getOrDefault(rows.get(0).object(), Set.of()));
    rows.forEach(
        row -> common.retainAll(ancestry.above(sureTypes.getOrDefault(row.object(), Set.of()))));
    return common;
  }

  private ClassShape shape(String type, Instances instances) {
    List<PropertyShape> properties = new ArrayList<>();
    instances.properties.forEach(
        (property, use) -> {
          List<ValueRule> rules = rules(use);
          long passing = rules.size() == 1 ? use.triples : UNCOUNTED;
          properties.add(
              new PropertyShape(
                  property,
                  use.subjects,
                  use.triples,
                  0,
                  use.subjects == instances.nodes,
                  use.mostValues == 1,
                  rules.stream().map(rule -> new Alternative(rule, passing)).toList()));
        });
    return new ClassShape(type, instances.nodes, properties);
  }

  private List<ValueRule> rules(Use use) {
    Optional<String> narrowest =
        requireNonNull(use.classes).stream()
            .min(Comparator.comparingInt(type -> ancestry.below(type).size()));
    if (narrowest.isPresent()) {
      return List.of(new ValueRule.InstanceOf(narrowest.get()));
    }
    if (use.kinds.contains(TermKinds.TRIPLE)) {
      return List.of();
    }
    boolean anyLiteral =
        use.kinds.contains(TermKinds.UNCHECKED) || use.kinds.contains(TermKinds.LITERAL);
    return use.kinds.stream().map(kind -> rule(kind, anyLiteral)).distinct().toList();
  }

  private static ValueRule rule(String kind, boolean anyLiteral) {
    return switch (kind) {
      case TermKinds.IRI -> ValueRule.OfKind.IRI;
      case TermKinds.BLANK -> ValueRule.OfKind.BLANK_NODE;
      default ->
          anyLiteral
              ? ValueRule.OfKind.LITERAL
              : new ValueRule.OfDatatype(Terms.iri(TermKinds.datatype(kind)));
    };
  }
}
