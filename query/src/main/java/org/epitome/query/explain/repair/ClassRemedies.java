package org.epitome.query.explain.repair;

import static org.epitome.query.explain.repair.PropertyRemedies.back;
import static org.epitome.query.explain.repair.PropertyRemedies.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.Path;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.algebra.Paths;
import org.epitome.query.explain.evidence.Hierarchy;
import org.epitome.query.explain.evidence.Lexicon;
import org.epitome.query.explain.evidence.Surroundings;
import org.epitome.query.explain.evidence.Surroundings.Nodes;
import org.epitome.query.explain.evidence.Surroundings.Weighted;
import org.epitome.query.explain.outline.Clause;
import org.epitome.query.explain.outline.Conjunction;
import org.epitome.query.explain.outline.Edit;
import org.epitome.query.explain.outline.QueryOutline;
import org.epitome.query.graph.TermNodes;

/**
 * The remedies for an edge that gives a node a class, by a type property and perhaps more steps.
 */
final class ClassRemedies {
  private static final double SUBCLASSES = 0.5;
  private static final double DOMAINS_AND_RANGES = 1.5;
  private static final double OTHER_CLASS = 3.3;

  /** The more classes there are, the less likely it is that just this one was taken by mistake. */
  private static final double PER_LOG_OF_CLASSES = 0.6;

  private static final double OTHER_NAMESPACE = 0.5;

  /** A class that mostly holds other nodes, as owl:Thing does, says little about these. */
  private static final double VAGUENESS = 0.3;

  /** A variable is often named after its class. */
  private static final double NAMED_AFTER = 2;

  private final Suspect suspect;
  private final Lexicon lexicon;
  private final TriplePath typing;
  private final Node type;

  private ClassRemedies(Suspect suspect, TriplePath typing, Node type) {
    this.suspect = suspect;
    this.typing = typing;
    this.type = type;
    lexicon = suspect.lexicon();
  }

  /** Absent if the edge names no class. */
  static Optional<ClassRemedies> of(Suspect suspect, Clause.Edge edge) {
    TriplePath first = Conjunction.steps(edge).get(0);
    Node type = edge.pattern().getObject();
    boolean isTyping =
        first.isTriple()
            && first.getPredicate().isURI()
            && suspect.lexicon().givesTypes(Terms.format(first.getPredicate()))
            && first.getSubject().equals(edge.pattern().getSubject());
    return isTyping && type.isURI()
        ? Optional.of(new ClassRemedies(suspect, first, type))
        : Optional.empty();
  }

  /** Lists of remedies, each with the likeliest first. */
  List<List<Remedy>> all() {
    Set<String> classes = lexicon.classes();
    Set<String> named = new TreeSet<>(classes);
    if (!isPlain()) {
      named.addAll(lexicon.hierarchy().upperTerms());
    }
    Surroundings around = suspect.evidence().around(Conjunction.of(suspect.context()));
    Nodes nodes = around.at(typing.getSubject());
    return List.of(
        suspect.renamings(type, named, named.contains(Terms.format(type))),
        inferred(classes, around, nodes),
        others(around, nodes));
  }

  private boolean isPlain() {
    return typing.getObject().equals(type);
  }

  private List<Remedy> inferred(Set<String> classes, Surroundings around, Nodes nodes) {
    Hierarchy hierarchy = lexicon.hierarchy();
    Set<String> below = hierarchy.below(Vocabulary.SUB_CLASS_OF, Terms.format(type));
    int site = suspect.clause().site();
    List<Remedy> remedies = new ArrayList<>();
    if (isPlain() && below.size() > 1 && !Collections.disjoint(below, classes)) {
      Path up =
          Paths.anyOf(hierarchy.subclassProperties().stream().map(PropertyRemedies::link).toList());
      Path path = new P_Seq(typing.getPath(), new P_ZeroOrMore1(up));
      remedies.add(
          suspect.remedy(
              Mistake.INFERENCE, SUBCLASSES, new Edit.Reroute(site, typing.getPredicate(), path)));
    }
    Nodes all = around.all(sort -> true);
    List<Path> ways =
        Stream.concat(
                typingBy(Vocabulary.DOMAIN, below, around.properties(nodes, all)),
                typingBy(
                        Vocabulary.RANGE,
                        below,
                        around.properties(all, around.withoutLiterals(nodes)))
                    .map(path -> back(path)))
            .toList();
    if (isPlain() && !ways.isEmpty()) {
      remedies.add(
          suspect.remedy(
              Mistake.INFERENCE,
              DOMAINS_AND_RANGES,
              new Edit.Reroute(site, typing.getPredicate(), Paths.anyOf(ways)),
              Edit.Replace.byAnything(site, type)));
    }
    return remedies;
  }

  /** Those of some properties that give one of some classes by a domain, or by a range. */
  private Stream<Path> typingBy(String end, Set<String> classes, List<Weighted<String>> used) {
    Hierarchy hierarchy = lexicon.hierarchy();
    Set<String> typers = new TreeSet<>();
    for (String one : classes) {
      for (String property : hierarchy.subjects(end, one)) {
        typers.addAll(hierarchy.below(Vocabulary.SUB_PROPERTY_OF, property));
      }
    }
    return used.stream().map(Weighted::item).filter(typers::contains).map(term -> link(term));
  }

  private List<Remedy> others(Surroundings around, Nodes nodes) {
    String property = Terms.format(typing.getPredicate());
    Map<String, Double> instances = new HashMap<>();
    around
        .classes(around.all(sort -> true), property)
        .forEach(all -> instances.put(all.item(), all.weight()));
    String namespace = WrittenIri.of(type.getURI()).namespace();
    List<Weighted<Remedy>> remedies = new ArrayList<>();
    for (Weighted<String> other : around.classes(nodes, property)) {
      if (WrittenIri.isIri(other.item())) {
        WrittenIri iri = WrittenIri.ofTerm(other.item());
        double cost =
            OTHER_CLASS
                + PER_LOG_OF_CLASSES * Math.log(instances.size())
                - VAGUENESS * Math.log(other.weight() / instances.getOrDefault(other.item(), 1.0))
                - NAMED_AFTER * likeVariable(lexicon.label(other.item()).orElse(iri.name()))
                + (iri.namespace().equals(namespace) ? 0 : OTHER_NAMESPACE);
        Node meant = TermNodes.parse(other.item());
        remedies.add(
            new Weighted<>(
                suspect.replacing(Mistake.WRONG_CLASS, cost, type, meant), other.weight()));
      }
    }
    return Remedy.likeliestFirst(remedies);
  }

  private double likeVariable(String name) {
    Node node = QueryOutline.asWritten(typing.getSubject());
    return node.isVariable() ? Spelling.sharedWords(node.getName(), name) : 0;
  }
}
