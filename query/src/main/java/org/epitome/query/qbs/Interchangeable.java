package org.epitome.query.qbs;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.epitome.query.algebra.Paths;
import org.epitome.query.rewrite.PatternRewriter;
import org.epitome.query.rewrite.QuerySurvey;

/**
 * Finds the predicates that a query cannot tell apart.
 *
 * <p>A <i>slot</i> is a place in a union or in a path's {@code |} at which the branches differ in
 * one predicate and nothing else. A branch gives one solution for each triple matched there, so the
 * union's solutions depend only on how many of the slot's predicates link each pair of nodes, not
 * on which do. If some predicates fill the same slots equally often and stand nowhere else, triples
 * can therefore be moved from one to another without changing any answer or its multiplicity.
 *
 * <p>A pattern under a branch's OPTIONAL, MINUS, EXISTS or subquery is in no slot of that union.
 */
final class Interchangeable {
  private static final Node HOLE = Var.alloc("*");

  /** A slot, or a place that a predicate has to itself. */
  private record Place(int union, String rest) {}

  private final Map<String, Multiset<Place>> places = new LinkedHashMap<>();
  private int unions;

  private Interchangeable() {}

  /** The classes of two or more predicates, each in the order of first mention. */
  static List<List<String>> in(QuerySurvey query) {
    if (query.seesAnyPredicate()) {
      return List.of();
    }
    Interchangeable finder = new Interchangeable();
    query.predicates().forEach(iri -> finder.places.put(iri, HashMultiset.create()));
    Set<TriplePath> inSlots = Collections.newSetFromMap(new IdentityHashMap<>());
    query.unions().forEach(branches -> inSlots.addAll(finder.union(branches)));
    query
        .patterns()
        .filter(one -> !inSlots.contains(one))
        .forEach(one -> finder.path(one.getPath()));
    Map<Multiset<Place>, List<String>> classes = new LinkedHashMap<>();
    finder.places.forEach(
        (iri, where) -> classes.computeIfAbsent(where, key -> new ArrayList<>()).add(iri));
    return classes.values().stream().filter(members -> members.size() > 1).toList();
  }

  /** The plain triple patterns that a branch joins directly. */
  static List<TriplePath> triplesOf(Element branch) {
    return branch instanceof ElementGroup group
        ? group.getElements().stream()
            .flatMap(part -> PatternRewriter.patternsOf(part).stream())
            .filter(pattern -> pattern.getPath() instanceof P_Link)
            .toList()
        : List.of();
  }

  /** The predicate of a path's branch that is one step, forwards or backwards. */
  static Optional<String> predicateOf(Path branch) {
    Path step = branch instanceof P_Inverse inverse ? inverse.getSubPath() : branch;
    return step instanceof P_Link link ? Optional.of(link.getNode().getURI()) : Optional.empty();
  }

  private List<TriplePath> union(List<Element> branches) {
    int union = unions++;
    List<TriplePath> found = new ArrayList<>();
    for (Element branch : branches) {
      for (TriplePath triple : triplesOf(branch)) {
        add(
            triple.getPredicate().getURI(),
            new Place(union, withHole((ElementGroup) branch, triple)));
        found.add(triple);
      }
    }
    return found;
  }

  private static String withHole(ElementGroup branch, TriplePath triple) {
    Set<TriplePath> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
    chosen.add(triple);
    TriplePath hole = new TriplePath(Triple.create(triple.getSubject(), HOLE, triple.getObject()));
    List<Element> parts = new ArrayList<>();
    for (Element part : branch.getElements()) {
      List<TriplePath> patterns = PatternRewriter.patternsOf(part);
      parts.add(
          patterns.isEmpty()
              ? part
              : PatternRewriter.blockOf(
                  patterns.stream().map(one -> chosen.contains(one) ? hole : one).toList()));
    }
    return PatternRewriter.canonical(PatternRewriter.groupOf(parts));
  }

  private void path(Path path) {
    int union = unions++;
    for (Path branch : Paths.alternatives(path)) {
      predicateOf(branch)
          .ifPresentOrElse(
              iri -> add(iri, new Place(union, branch instanceof P_Inverse ? "^" : "")),
              () -> Paths.operands(branch).forEach(this::path));
    }
  }

  private void add(String iri, Place place) {
    requireNonNull(places.get(iri)).add(place);
  }
}
