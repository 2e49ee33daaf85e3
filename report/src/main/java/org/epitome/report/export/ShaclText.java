package org.epitome.report.export;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.label.TermLabels;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.shapes.ClassShape;
import org.epitome.report.shapes.PropertyShape;
import org.epitome.report.shapes.ShapeSet;
import org.epitome.report.shapes.ValueRule;

/** Writes shapes as SHACL Core in Turtle, with the evidence beside each constraint. */
final class ShaclText {
  private static final Map<String, String> PREFIXES =
      Map.of(
          "sh", "http://www.w3.org/ns/shacl#",
          "shape", ShapeWords.NAMESPACE,
          "rdfs", Vocabulary.RDFS,
          "void", TurtleTerms.VOID);

  private final ShapeSet set;
  private final boolean open;
  private final TurtleTerms terms;
  private final ShapeWords words;
  private final StringBuilder text = new StringBuilder();

  /** To SHACL only rdf:type makes an instance. For other type properties it takes paths. */
  private final boolean byPath;

  ShaclText(ShapeSet set, boolean open, Map<String, String> prefixes, TermLabels labels) {
    this.set = set;
    this.open = open;
    this.terms = new TurtleTerms(PREFIXES, prefixes, labels);
    this.words = new ShapeWords(labels);
    this.byPath = set.typeProperties().size() > 1;
  }

  void write(Writer out) throws IOException {
    set.shapes().forEach(this::addShape);
    if (byPath) {
      for (String type : set.classesOfValues()) {
        text.append(
            "\nshape:%sInstance a sh:NodeShape ;\n  sh:property [ sh:path %s ; sh:hasValue %s ] .\n"
                .formatted(words.stem(type), classPath(), terms.of(type)));
      }
    }
    out.append(terms.declarations("@prefix %s: %s .\n")).append(text);
  }

  private void line(int depth, String content) {
    text.append("  ".repeat(depth)).append(content).append('\n');
  }

  private void addShape(ClassShape shape) {
    line(0, "\nshape:" + words.stem(shape.type()) + "Shape a sh:NodeShape ;");
    words
        .label(shape.type())
        .ifPresent(label -> line(1, "rdfs:label " + TurtleTerms.quoted(label) + " ;"));
    line(1, "void:entities " + shape.instances() + " ;");
    if (byPath) {
      line(1, "sh:targetNode " + terms.of(shape.type()) + " ;");
      line(1, "sh:property [");
      line(2, "sh:path [ sh:inversePath " + classPath() + " ] ;");
    } else {
      line(1, "sh:targetClass " + terms.of(shape.type()) + " ;");
    }
    int depth = byPath ? 2 : 1;
    if (!open) {
      line(depth, closed(shape) + " ;");
    }
    shape.properties().forEach(property -> addProperty(property, shape, depth));
    line(1, byPath ? "] ." : ".");
  }

  /**
   * On a property shape Jena would close the class and not its instances, hence the inner shape.
   */
  private String closed(ClassShape shape) {
    String closed =
        "sh:closed true ; sh:ignoredProperties ( " + list(set.typeProperties().stream());
    return byPath
        ? "sh:node [ %s %s ) ]"
            .formatted(closed, list(shape.properties().stream().map(PropertyShape::property)))
        : closed + " )";
  }

  private String list(Stream<String> members) {
    return members.map(terms::of).collect(Collectors.joining(" "));
  }

  /** The path from a node to its classes and their superclasses. */
  private String classPath() {
    return "( [ sh:alternativePath ( %s ) ] [ sh:zeroOrMorePath rdfs:subClassOf ] )"
        .formatted(list(set.typeProperties().stream()));
  }

  private void addProperty(PropertyShape property, ClassShape shape, int outer) {
    int depth = outer + 1;
    line(outer, "sh:property [");
    line(depth, "sh:path " + terms.of(property.property()) + " ;");
    words
        .label(property.property())
        .ifPresent(label -> line(depth, "sh:name " + TurtleTerms.quoted(label) + " ;"));
    line(
        depth,
        "void:entities " + property.subjects() + " ; void:triples " + property.triples() + " ;");
    if (property.required()) {
      line(depth, "sh:minCount 1 ;  # " + ShapeWords.having(property, shape));
    }
    if (property.single()) {
      line(depth, "sh:maxCount 1 ;  # " + ShapeWords.single(property));
    }
    List<PropertyShape.Alternative> alternatives = property.alternatives();
    if (alternatives.size() == 1) {
      PropertyShape.Alternative only = alternatives.get(0);
      line(depth, constraint(only.rule()) + " ;  # " + ShapeWords.passing(only, property));
    } else if (!alternatives.isEmpty()) {
      line(depth, "sh:or (");
      for (PropertyShape.Alternative one : alternatives) {
        line(
            depth + 1,
            "[ " + constraint(one.rule()) + " ]  # " + ShapeWords.passing(one, property));
      }
      line(depth, ") ;");
    }
    line(outer, "] ;");
  }

  private String constraint(ValueRule rule) {
    if (rule instanceof ValueRule.InstanceOf test) {
      return byPath
          ? "sh:node shape:" + words.stem(test.type()) + "Instance"
          : "sh:class " + terms.of(test.type());
    }
    if (rule instanceof ValueRule.OfDatatype test) {
      return "sh:datatype " + terms.of(test.datatype());
    }
    return switch ((ValueRule.OfKind) rule) {
      case IRI -> "sh:nodeKind sh:IRI";
      case BLANK_NODE -> "sh:nodeKind sh:BlankNode";
      case LITERAL -> "sh:nodeKind sh:Literal";
    };
  }
}
