package org.epitome.report.export;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.epitome.io.label.TermLabels;
import org.epitome.report.shapes.ClassShape;
import org.epitome.report.shapes.PropertyShape;
import org.epitome.report.shapes.ShapeSet;
import org.epitome.report.shapes.ValueRule;

/**
 * Writes shapes in the compact syntax of ShEx. That has no targets, so a comment before each shape
 * gives its entries for a shape map. A value's class is tested by its type triples alone, and so an
 * error in one node does not spread to all that link to it.
 */
final class ShexText {
  private final ShapeSet set;
  private final boolean open;
  private final TurtleTerms terms;
  private final ShapeWords words;
  private final StringBuilder text = new StringBuilder();

  ShexText(ShapeSet set, boolean open, Map<String, String> prefixes, TermLabels labels) {
    this.set = set;
    this.open = open;
    this.terms = new TurtleTerms(Map.of("shape", ShapeWords.NAMESPACE), prefixes, labels);
    this.words = new ShapeWords(labels);
  }

  void write(Writer out) throws IOException {
    set.shapes().forEach(this::addShape);
    set.classesOfValues().forEach(this::addInstanceTest);
    out.append(terms.declarations("PREFIX %s: %s\n")).append(text);
  }

  private void addShape(ClassShape shape) {
    String name = words.stem(shape.type()) + "Shape";
    text.append(
        String.format(
            Locale.ROOT, "\n# %s%,d instances\n", labelled(shape.type()), shape.instances()));
    for (String property : set.typeProperties()) {
      text.append(
          "# map: {FOCUS %s %s}@<%s%s>\n"
              .formatted(property, shape.type(), ShapeWords.NAMESPACE, name));
    }
    text.append("shape:").append(name).append(open ? " {\n" : " CLOSED {\n");
    set.typeProperties().forEach(property -> text.append("  " + terms.of(property) + " . * ;\n"));
    shape.properties().forEach(property -> addProperty(property, shape));
    text.append("}\n");
  }

  /** A backslash is left out, since ShEx may undo escapes even in a comment. */
  private String labelled(String term) {
    return words.label(term).map(label -> label.replace('\\', ' ') + ": ").orElse("");
  }

  private void addProperty(PropertyShape property, ClassShape shape) {
    List<String> rules = new ArrayList<>();
    List<String> evidence = new ArrayList<>(List.of(ShapeWords.having(property, shape)));
    if (property.single()) {
      evidence.add(ShapeWords.single(property));
    }
    for (PropertyShape.Alternative alternative : property.alternatives()) {
      rules.add(constraint(alternative.rule()));
      evidence.add(ShapeWords.passing(alternative, property));
    }
    String values = String.join(" OR ", rules);
    String count =
        property.required() ? (property.single() ? "" : " +") : (property.single() ? " ?" : " *");
    text.append(
        "  %s %s%s ;  # %s%s\n"
            .formatted(
                terms.of(property.property()),
                rules.isEmpty() ? "." : rules.size() == 1 ? values : "( " + values + " )",
                count,
                labelled(property.property()),
                String.join("; ", evidence)));
  }

  private String constraint(ValueRule rule) {
    if (rule instanceof ValueRule.InstanceOf test) {
      return "@shape:" + words.stem(test.type()) + "Instance";
    }
    if (rule instanceof ValueRule.OfDatatype test) {
      return terms.of(test.datatype());
    }
    return switch ((ValueRule.OfKind) rule) {
      case IRI -> "IRI";
      case BLANK_NODE -> "BNODE";
      case LITERAL -> "LITERAL";
    };
  }

  /** A node has one of the classes if it is not so that all its types are others. */
  private void addInstanceTest(String type) {
    String classes =
        set.ancestry().below(type).stream().map(terms::of).collect(Collectors.joining(" "));
    text.append("\nshape:" + words.stem(type) + "Instance NONLITERAL AND NOT {\n");
    for (String property : set.typeProperties()) {
      text.append("  " + terms.of(property) + " NOT [ " + classes + " ] * ;\n");
    }
    text.append("}\n");
  }
}
