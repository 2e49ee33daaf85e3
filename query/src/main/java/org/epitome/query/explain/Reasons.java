package org.epitome.query.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.epitome.io.term.Terms;
import org.epitome.query.explain.evidence.Evidence;
import org.epitome.query.explain.evidence.Lexicon;
import org.epitome.query.explain.evidence.Surroundings;
import org.epitome.query.explain.evidence.Surroundings.Nodes;
import org.epitome.query.explain.evidence.Surroundings.Weighted;
import org.epitome.query.explain.evidence.TermSort;
import org.epitome.query.explain.outline.Clause;
import org.epitome.query.explain.outline.Conjunction;

/** Says what the graph has in place of some patterns that cannot match together. */
final class Reasons {
  private final Lexicon lexicon;
  private final Phrasing phrasing;
  private final Surroundings graph;

  Reasons(Evidence evidence, Phrasing phrasing) {
    this.phrasing = phrasing;
    lexicon = evidence.lexicon();
    graph = evidence.around(Conjunction.of(List.of()));
  }

  /** The terms that the graph lacks if there are any, and else how it uses each property. */
  String of(List<Clause> core) {
    List<TriplePath> edges = Conjunction.of(core).edges();
    List<String> sentences = new ArrayList<>();
    edges.forEach(edge -> sentences.addAll(lacking(edge)));
    if (sentences.isEmpty()) {
      edges.forEach(edge -> use(edge).ifPresent(sentences::add));
    }
    return sentences.stream().distinct().collect(Collectors.joining(" "));
  }

  private List<String> lacking(TriplePath edge) {
    List<String> sentences = new ArrayList<>();
    Clause.links(edge)
        .filter(property -> !lexicon.properties().contains(Terms.format(property)))
        .forEach(
            property ->
                sentences.add("No triple has the property " + phrasing.term(property) + "."));
    boolean isTyping =
        property(edge).filter(lexicon::givesTypes).isPresent() && edge.getObject().isURI();
    if (isTyping && !lexicon.classes().contains(Terms.format(edge.getObject()))) {
      sentences.add(
          "No node is stated to be of the class " + phrasing.term(edge.getObject()) + ".");
    }
    for (Node end :
        isTyping ? List.of(edge.getSubject()) : List.of(edge.getSubject(), edge.getObject())) {
      if (end.isURI() && lexicon.lacksNode(Terms.format(end))) {
        sentences.add("The graph has no node " + phrasing.term(end) + ".");
      }
    }
    return sentences;
  }

  private static Optional<String> property(TriplePath edge) {
    return Optional.ofNullable(edge.getPredicate()).filter(Node::isURI).map(Terms::format);
  }

  private Optional<String> use(TriplePath edge) {
    Nodes all = graph.all(sort -> true);
    return property(edge)
        .filter(property -> !lexicon.givesTypes(property))
        .map(
            property ->
                "%s leads from %s to %s."
                    .formatted(
                        phrasing.term(property),
                        describe(graph.across(all, property, false)),
                        describe(graph.across(all, property, true))));
  }

  private String describe(Nodes nodes) {
    List<String> classes =
        lexicon.typeProperties().stream()
            .flatMap(property -> graph.classes(nodes, property).stream())
            .map(Weighted::item)
            .distinct()
            .toList();
    List<TermSort> sorts = graph.sorts(nodes).stream().map(Weighted::item).toList();
    List<String> kinds = new ArrayList<>();
    if (sorts.stream().anyMatch(sort -> !sort.isLiteral())) {
      kinds.add(
          classes.isEmpty() ? "nodes without a type" : "instances of " + phrasing.terms(classes));
    }
    List<String> literals =
        sorts.stream().filter(TermSort::isLiteral).map(this::describe).distinct().toList();
    if (!literals.isEmpty()) {
      kinds.add("literals of " + Phrasing.list(literals));
    }
    return String.join(", and ", kinds);
  }

  private String describe(TermSort sort) {
    if (!sort.language().isEmpty()) {
      return "@" + sort.language();
    }
    return sort.datatype().isEmpty() ? "some datatype" : phrasing.term(sort.datatype());
  }
}
