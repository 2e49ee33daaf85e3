package org.epitome.coordinator.mining;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.Labels;
import org.epitome.io.term.PrefixedNames;

/** Translates between patterns with IRIs and patterns with a graph's numbers. */
final class PatternNumbering {
  private PatternNumbering() {}

  static GraphPattern pattern(Shape shape, Alphabet alphabet) {
    return new GraphPattern(
        IntStream.range(0, shape.nodeCount())
            .mapToObj(node -> Labels.ofTerm(alphabet.labels().get(shape.label(node))))
            .toList(),
        IntStream.range(0, shape.edgeCount())
            .mapToObj(
                edge ->
                    new GraphPattern.Edge(
                        shape.from(edge),
                        Labels.ofTerm(alphabet.properties().get(shape.property(edge))),
                        shape.to(edge)))
            .toList());
  }

  /** What the graph lacks gets a negative number, which matches nothing. */
  static Shape shape(GraphPattern pattern, Alphabet alphabet) {
    return new Shape(
        pattern.nodes().stream()
            .mapToInt(label -> number(label, alphabet::label, alphabet))
            .toArray(),
        pattern.edges().stream()
            .flatMapToInt(
                edge ->
                    IntStream.of(
                        edge.from(),
                        number(edge.property(), alphabet::property, alphabet),
                        edge.to()))
            .toArray());
  }

  /** Says which labels and properties of a pattern the graph lacks. */
  static List<String> warnings(GraphPattern pattern, Alphabet alphabet) {
    return Stream.concat(
            pattern.nodes().stream()
                .filter(label -> number(label, alphabet::label, alphabet) < 0)
                .map(label -> "no node of the graph has the label " + label),
            pattern.edges().stream()
                .map(GraphPattern.Edge::property)
                .filter(property -> number(property, alphabet::property, alphabet) < 0)
                .map(property -> "no data triple of the graph has the property " + property))
        .distinct()
        .toList();
  }

  /** A label that the graph lacks as it stands is tried as a prefixed name. */
  private static int number(String label, ToIntFunction<String> numbers, Alphabet alphabet) {
    int number = numbers.applyAsInt(Labels.toTerm(label));
    return number >= 0
        ? number
        : numbers.applyAsInt(PrefixedNames.expand(label, alphabet.prefixes()));
  }
}
