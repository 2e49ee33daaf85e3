package org.epitome.bench.repairs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.label.LabelChoice;
import org.epitome.io.term.LiteralParts;
import org.epitome.io.term.PrefixedNames;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;

/**
 * Draws working queries from a graph, and breaks each in one way. A query has a random subject with
 * one of its classes and up to three of its properties. One of those is the target, which leads to
 * a variable, a typed variable, a second step or a constant. Variables have neutral names.
 */
final class Mutations {
  private static final int MOST_SIDE_PATTERNS = 2;
  private static final List<String> LANGUAGES = List.of("", "@en", "@en-us", "@de", "@fr");
  private static final List<String> DATATYPES =
      Stream.of("string", "integer", "decimal", "double", "date", "dateTime", "gYear")
          .map(name -> "<" + Vocabulary.XSD + name + ">")
          .toList();

  /** The ways to break a query. */
  enum Fault {
    MISSPELT,
    PREFIX,
    REVERSED,
    HOP,
    CLASS,
    LITERAL,
    DATATYPE,
    LANGUAGE,
    INFERENCE
  }

  /** A query before and after. The second may still have answers. */
  record Mutant(String original, String broken) {}

  private record Line(String subject, String property, String object) {
    Line with(String newObject) {
      return new Line(subject, property, newObject);
    }

    Line via(String path) {
      return new Line(subject, path, object);
    }
  }

  private record Arc(String property, int node, String term) {}

  private final FlatGraph graph;
  private final String type;
  private final String subclass;
  private final Random random;
  private final int[] subjects;
  private final List<String> classes;
  private final List<String> namespaces;
  private final List<Line> lines = new ArrayList<>();

  Mutations(FlatGraph graph, String type, String subclass, long seed) {
    this.graph = graph;
    this.type = type;
    this.subclass = subclass;
    random = new Random(seed);
    Adjacency edges = graph.edges();
    subjects =
        IntStream.range(0, edges.nodeCount()).filter(n -> edges.end(n) > edges.start(n)).toArray();
    int typing = graph.properties().find(type);
    classes =
        IntStream.range(0, edges.edgeCount())
            .filter(edge -> edges.property(edge) == typing)
            .map(edges::target)
            .distinct()
            .mapToObj(graph.nodes()::text)
            .filter(Mutations::isIri)
            .toList();
    Stream<String> properties =
        IntStream.range(0, graph.properties().size()).mapToObj(graph.properties()::text);
    namespaces =
        Stream.concat(
                Stream.concat(classes.stream(), properties).map(Mutations::namespace),
                PrefixedNames.WELL_KNOWN.values().stream().map(iri -> "<" + iri))
            .distinct()
            .sorted()
            .toList();
  }

  /** Absent if the node that was drawn does not allow the fault. */
  Optional<Mutant> next(Fault fault) {
    int node = subjects[random.nextInt(subjects.length)];
    List<Arc> arcs = new ArrayList<>(dataArcs(node));
    Collections.shuffle(arcs, random);
    if (arcs.isEmpty()) {
      return Optional.empty();
    }
    Arc target = arcs.get(0);
    lines.clear();
    Optional<Arc> typed = typed("?a", node);
    arcs.stream()
        .map(Arc::property)
        .distinct()
        .skip(1)
        .limit(random.nextInt(MOST_SIDE_PATTERNS + 1))
        .forEach(property -> lines.add(new Line("?a", property, "?v" + lines.size())));
    Line open = new Line("?a", target.property, "?b");
    Line fixed = open.with(target.term);
    if (fault == Fault.HOP) {
      return any(dataArcs(target.node)).map(second -> withoutHop(open, second));
    }
    if (List.of(Fault.LITERAL, Fault.DATATYPE, Fault.LANGUAGE).contains(fault)) {
      lines.add(fixed);
      return otherValue(fault, target).map(value -> mutant(fixed, fixed.with(value)));
    }
    lines.add(open);
    if (random.nextBoolean()) {
      typed("?b", target.node);
    }
    return switch (fault) {
      case REVERSED -> Optional.of(mutant(open, new Line("?b", target.property, "?a")));
      case CLASS ->
          any(lines.stream().filter(line -> line.property.equals(type)).toList())
              .map(line -> mutant(line, line.with(pick(classes))));
      case INFERENCE ->
          typed
              .flatMap(own -> any(arcs(own.node, subclass::equals)))
              .filter(above -> isIri(above.term))
              .map(this::withoutInference);
      default -> Optional.of(misnamed(pick(lines), fault));
    };
  }

  private Optional<Arc> typed(String variable, int node) {
    Optional<Arc> one = any(arcs(node, type::equals)).filter(arc -> isIri(arc.term));
    one.ifPresent(arc -> lines.add(new Line(variable, type, arc.term)));
    return one;
  }

  private Mutant withoutHop(Line first, Arc second) {
    Line both = first.via(first.property + "/" + second.property);
    lines.add(both);
    if (second.term.startsWith("\"")) {
      // Nothing else would show that the second step is missing.
      String datatype = LiteralParts.of(second.term).datatype();
      lines.add(new Line("FILTER", "(DATATYPE(?b) =", datatype + ")"));
    } else {
      typed("?b", second.node);
    }
    return mutant(both, both.via(random.nextBoolean() ? first.property : second.property));
  }

  private Mutant withoutInference(Arc superclass) {
    Line stated = lines.get(0).with(superclass.term);
    lines.set(0, stated.via(type + "/" + subclass + "*"));
    return mutant(lines.get(0), stated);
  }

  private Mutant misnamed(Line line, Fault fault) {
    boolean isClass = line.property.equals(type);
    String term = isClass ? line.object : line.property;
    String name = term.substring(namespace(term).length(), term.length() - 1);
    String wrong =
        fault == Fault.PREFIX ? pick(namespaces) + name + ">" : namespace(term) + slip(name) + ">";
    return mutant(line, isClass ? line.with(wrong) : line.via(wrong));
  }

  /** Drops, adds, changes or swaps one character. In a number the new one is a digit. */
  private String slip(String name) {
    StringBuilder text = new StringBuilder(name);
    int at = random.nextInt(name.length());
    char other =
        (char)
            (Character.isDigit(name.charAt(at))
                ? '0' + random.nextInt(10)
                : 'a' + random.nextInt(26));
    return (switch (random.nextInt(4)) {
          case 0 -> text.deleteCharAt(at);
          case 1 -> text.insert(at, other);
          case 2 -> text.replace(at, at + 1, String.valueOf(other));
          default -> text.deleteCharAt(at).insert(Math.max(0, at - 1), name.charAt(at));
        })
        .toString();
  }

  private Optional<String> otherValue(Fault fault, Arc arc) {
    if (fault == Fault.LITERAL) {
      return Optional.of(arc.term).filter(Mutations::isIri).map(iri -> pick(namesOf(arc)));
    }
    if (!arc.term.startsWith("\"")) {
      return Optional.empty();
    }
    LiteralParts parts = LiteralParts.of(arc.term);
    String quoted = '"' + parts.escaped() + '"';
    return parts.suffix().startsWith("^^") == (fault == Fault.DATATYPE)
        ? Optional.of(quoted + (fault == Fault.DATATYPE ? "^^" + pick(DATATYPES) : pick(LANGUAGES)))
        : Optional.empty();
  }

  /** As literals: a node's IRI, its local name, and a label if it has one. */
  private List<String> namesOf(Arc arc) {
    List<String> names = new ArrayList<>();
    names.add(arc.term.substring(1, arc.term.length() - 1));
    names.add(Terms.localName(arc.term));
    any(arcs(arc.node, LabelChoice.PROPERTIES::contains))
        .filter(label -> label.term.startsWith("\""))
        .ifPresent(label -> names.add(LiteralParts.of(label.term).escaped()));
    return names.stream().map(name -> '"' + name + '"').toList();
  }

  private Mutant mutant(Line before, Line after) {
    return new Mutant(
        query(lines.stream()), query(lines.stream().map(one -> one.equals(before) ? after : one)));
  }

  private static String query(Stream<Line> lines) {
    return lines
        .map(line -> String.join(" ", " ", line.subject, line.property, line.object, ".\n"))
        .collect(Collectors.joining("", "ASK {\n", "}"));
  }

  private List<Arc> dataArcs(int node) {
    return arcs(node, property -> !property.equals(type));
  }

  private List<Arc> arcs(int node, Predicate<String> isWanted) {
    Adjacency edges = graph.edges();
    List<Arc> arcs = new ArrayList<>();
    for (int edge = edges.start(node); edge < edges.end(node); edge++) {
      String property = graph.properties().text(edges.property(edge));
      if (isWanted.test(property)) {
        arcs.add(new Arc(property, edges.target(edge), graph.nodes().text(edges.target(edge))));
      }
    }
    return arcs;
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private <T> Optional<T> any(List<T> items) {
    return items.isEmpty() ? Optional.empty() : Optional.of(pick(items));
  }

  /** One that SPARQL can write, and that has a local name. */
  private static boolean isIri(String term) {
    return term.matches("<[^<\\\\]*[^/#\\\\]>");
  }

  private static String namespace(String iri) {
    return iri.substring(0, iri.lastIndexOf(Terms.localName(iri)));
  }
}
