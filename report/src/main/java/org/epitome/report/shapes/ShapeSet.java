package org.epitome.report.shapes;

import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The shapes of a graph, the largest class first.
 *
 * @param typeProperties the terms of those that make an instance, rdf:type first
 */
public record ShapeSet(List<ClassShape> shapes, List<String> typeProperties, Ancestry ancestry) {
  /** The classes that values are tested for. */
  public SortedSet<String> classesOfValues() {
    return shapes.stream()
        .flatMap(shape -> shape.properties().stream())
        .flatMap(property -> property.alternatives().stream())
        .flatMap(
            one ->
                one.rule() instanceof ValueRule.InstanceOf test
                    ? Stream.of(test.type())
                    : Stream.of())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  static List<ClassShape> largestFirst(Stream<ClassShape> shapes) {
    return shapes
        .sorted(
            Comparator.comparingLong((ClassShape shape) -> -shape.instances())
                .thenComparing(ClassShape::type))
        .toList();
  }
}
