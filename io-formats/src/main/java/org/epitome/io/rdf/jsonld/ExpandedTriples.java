package org.epitome.io.rdf.jsonld;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.epitome.io.rdf.jsonld.Expanded.Resource;
import org.epitome.io.rdf.problem.Warning;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.RiotProfile;
import org.epitome.io.term.Vocabulary;

/**
 * Turns expanded nodes into triples, in one pass. Blank nodes get the numbers that the
 * specification's "Node Map Generation" and "Deserialize JSON-LD to RDF" give them, on which stored
 * summaries rely: first the nodes as they are met, then the cells of the lists, sorted by owner.
 */
final class ExpandedTriples {
  private static final String LABEL = "_:b";
  private static final String DEFAULT_GRAPH = "@default";
  private static final String TYPE = Vocabulary.RDF + "type";
  private static final String FIRST = Vocabulary.RDF + "first";
  private static final String REST = Vocabulary.RDF + "rest";
  private static final String NIL = Vocabulary.RDF + "nil";

  private record OwnedList(String graph, String subject, String property, Expanded.Sequence list) {}

  private final RiotOutput output;
  private final RiotProfile terms;
  private final Map<String, String> labels = new HashMap<>();
  private final List<OwnedList> lists = new ArrayList<>();
  private long blankNodes;

  ExpandedTriples(RiotOutput output) {
    this.output = output;
    this.terms = output.profile();
  }

  /** Gives the triples of one document. A blank node's label holds for the next ones too. */
  void emit(Expanded.Content nodes) throws IOException {
    nodes.forEach(node -> visit(node, DEFAULT_GRAPH));
    lists.sort(
        Comparator.comparing(OwnedList::graph)
            .thenComparing(OwnedList::subject)
            .thenComparing(OwnedList::property));
    for (OwnedList owned : lists) {
      link(owned.graph(), owned.subject(), owned.property(), owned.list());
    }
    lists.clear();
  }

  private void visitAll(List<Expanded> values, String graph) throws IOException {
    for (Expanded value : values) {
      visit(value, graph);
    }
  }

  /** Gives the nodes in a value their final names, and says what is said of them. */
  private void visit(Expanded value, String graph) throws IOException {
    if (value instanceof Expanded.Sequence list) {
      visitAll(list.items(), graph);
    } else if (value instanceof Resource node) {
      describe(node, graph);
      node.properties = Map.of(); // A list keeps its items to the end, and needs only their names.
    }
  }

  private void describe(Resource node, String graph) throws IOException {
    List<String> types = node.types.stream().map(this::renamed).toList();
    String id = node.id == null ? newBlankNode() : renamed(node.id);
    node.id = id;
    for (String type : types) {
      link(graph, id, TYPE, new Resource(type, node.line()));
    }
    for (Map.Entry<String, List<Expanded>> property : node.reverse.entrySet()) {
      for (Expanded subject : property.getValue()) {
        visit(subject, graph);
        link(graph, requireNonNull(((Resource) subject).id), property.getKey(), node);
      }
    }
    if (node.graph != null) {
      node.graph.forEach(inner -> visit(inner, id));
    }
    visitAll(node.included, graph);
    for (Map.Entry<String, List<Expanded>> property : node.properties.entrySet()) {
      for (Expanded object : property.getValue()) {
        visit(object, graph);
        if (object instanceof Expanded.Sequence list) {
          lists.add(new OwnedList(graph, id, property.getKey(), list));
        } else {
          link(graph, id, property.getKey(), object);
        }
      }
    }
  }

  private String renamed(String id) {
    return id.startsWith("_:") ? labels.computeIfAbsent(id, unused -> newBlankNode()) : id;
  }

  private String newBlankNode() {
    return LABEL + blankNodes++;
  }

  private void link(String graph, String subject, String property, Expanded object)
      throws IOException {
    int line = object.line();
    if (property.startsWith("_:")) {
      output.warn(Warning.DROPPED_VALUE, "a value of the blank property " + property, line);
    } else if (object instanceof Expanded.Sequence list) {
      long cell = blankNodes;
      blankNodes += list.items().size();
      String owner = subject;
      String next = property;
      for (Expanded item : list.items()) {
        String name = LABEL + cell++;
        link(graph, owner, next, new Resource(name, line));
        link(graph, name, FIRST, item);
        owner = name;
        next = REST;
      }
      link(graph, owner, next, new Resource(NIL, line));
    } else {
      output.statement(
          "(one triple)",
          () -> {
            output.setGraph(graph.equals(DEFAULT_GRAPH) ? null : resource(graph, line));
            output.triple(
                Triple.create(resource(subject, line), resource(property, line), term(object)));
          });
    }
  }

  private Node resource(String id, int line) {
    return id.startsWith("_:")
        ? terms.createBlankNode(null, id.substring(2), line, 0)
        : terms.createURI(id, line, 0);
  }

  private Node term(Expanded object) {
    if (object instanceof Expanded.Value value) {
      return value.datatype() == null
          ? terms.createLangLiteral(value.text(), value.language(), value.line(), 0)
          : terms.typedLiteral(value.text(), value.datatype(), value.line(), 0);
    }
    return resource(requireNonNull(((Resource) object).id), object.line());
  }
}
