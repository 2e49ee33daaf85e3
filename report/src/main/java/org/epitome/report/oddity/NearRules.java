package org.epitome.report.oddity;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.report.classes.ClassFigures;
import org.epitome.report.classes.ClassNode;
import org.epitome.report.classes.ClassTree;

/** Tries each rule on one use of a property, and keeps those that have few exceptions. */
final class NearRules {
  /** The fewest cases that make a rule. */
  static final int FEWEST_CASES = 10;

  /** A rule nearly holds with one exception, or with one in so many cases. */
  private static final int CASES_PER_EXCEPTION = 20;

  private final ClassFigures figures;
  private final ClassTree tree;

  /**
   * The properties whose values are all classes or all of one class, so that no class's values need
   * a look.
   */
  private final Set<String> uniform = new HashSet<>();

  NearRules(ClassFigures figures) {
    this.figures = figures;
    this.tree = figures.tree();
    for (PropertyProfile use : tree.everything().properties()) {
      if (use.triplesTo(NodeGroup::isLiteral) == 0
          && (isTyping(use)
              || firstTelling(figures.targets(use))
                  .filter(share -> share.count() == use.triples())
                  .isPresent())) {
        uniform.add(use.property());
      }
    }
  }

  private static boolean nearlyHolds(long exceptions, long cases) {
    return exceptions > 0
        && cases >= FEWEST_CASES
        && (exceptions == 1 || CASES_PER_EXCEPTION * exceptions <= cases);
  }

  /** The rules about the instances of a class. */
  List<Oddity> within(ClassNode node, PropertyProfile use) {
    List<Oddity> found = ofValues(Optional.of(Scope.of(node)), use);
    long lacking = node.size() - use.subjects();
    if (nearlyHolds(lacking, node.size()) && !isTyping(use)) {
      Rule rule = new Rule.Required(Scope.of(node), use.property());
      found.add(new Oddity(rule, lacking, node.size(), nodes(use.lackingExamples())));
    }
    return found;
  }

  /** The rules about all triples of a property. An invalid literal is always an exception. */
  List<Oddity> everywhere(PropertyProfile use) {
    List<Oddity> found = ofValues(Optional.empty(), use);
    use.datatypes()
        .forEach(
            (datatype, triples) -> {
              Predicate<NodeGroup> invalid =
                  g -> g.sort() == NodeGroup.Sort.INVALID && g.datatype().equals(datatype);
              if (use.triplesTo(invalid) > 0) {
                found.add(byValue(new Rule.Valid(use.property(), datatype), use, invalid, triples));
              }
            });
    if (!isTyping(use)) {
      domain(use).ifPresent(found::add);
    }
    return found;
  }

  /** The few nodes that are in two of the main classes, which come with the largest first. */
  List<Oddity> overlaps(List<ClassNode> main) {
    List<Oddity> found = new ArrayList<>();
    for (int i = 0; i < main.size(); i++) {
      ClassNode node = main.get(i);
      for (ClassNode larger : main.subList(0, i)) {
        List<NodeGroup> both =
            node.groups().stream().filter(g -> tree.contains(larger, g)).toList();
        long nodes = both.stream().mapToLong(NodeGroup::nodes).sum();
        if (nearlyHolds(nodes, node.size())) {
          String typing = both.get(0).types().get(0).property();
          Rule rule = new Rule.Disjoint(typing, Scope.of(node), Scope.of(larger));
          List<Oddity.Case> examples =
              first(both.stream().flatMap(g -> nodes(g.examples()).stream()));
          found.add(new Oddity(rule, nodes, node.size(), examples));
        }
      }
    }
    return found;
  }

  /** Whether any rule may depend on the values of a use. */
  boolean needsValues(PropertyProfile use) {
    return use.triples() >= FEWEST_CASES && !uniform.contains(use.property());
  }

  private boolean isTyping(PropertyProfile use) {
    return tree.profile().stats().typeProperties().contains(use.property());
  }

  private List<Oddity> ofValues(Optional<Scope> scope, PropertyProfile use) {
    List<Oddity> found = new ArrayList<>();

    String property = use.property();
    if (nearlyHolds(use.severalValued(), use.subjects()) && !isTyping(use)) {
      Rule rule = new Rule.Single(scope, property);
      found.add(
          new Oddity(rule, use.severalValued(), use.subjects(), nodes(use.severalExamples())));
    }
    if (!needsValues(use)) {
      return found;
    }
    long literals = use.triplesTo(NodeGroup::isLiteral);
    if (nearlyHolds(literals, use.triples())) {
      found.add(byValue(new Rule.Nodes(scope, property), use, NodeGroup::isLiteral, use.triples()));
    } else if (literals > 0) {
      Map.Entry<String, Long> usual = use.datatypes().entrySet().iterator().next();
      if (nearlyHolds(use.triples() - usual.getValue(), use.triples())) {
        Rule rule = new Rule.Datatype(scope, property, usual.getKey());
        found.add(byValue(rule, use, g -> !g.datatype().equals(usual.getKey()), use.triples()));
      }
    }
    long nodes = use.triples() - literals;
    if (!isTyping(use) && 2 * nodes > use.triples()) {
      usualClass(figures.targets(use), nodes)
          .map(
              range ->
                  byValue(
                      new Rule.Range(scope, property, Scope.of(range)),
                      use,
                      group -> !group.isLiteral() && !tree.contains(range, group),
                      nodes))
          .ifPresent(found::add);
    }
    return found;
  }

  /**
   * The class that leaves the fewest exceptions, if it leaves any. A class of nearly all nodes
   * would hide them, and so does not count.
   */
  private Optional<ClassNode> usualClass(ClassFigures.Shares shares, long cases) {
    return firstTelling(shares)
        .filter(share -> nearlyHolds(cases - share.count(), cases))
        .map(ClassFigures.Share::node);
  }

  private Optional<ClassFigures.Share> firstTelling(ClassFigures.Shares shares) {
    return shares.main().stream()
        .filter(share -> share.node().own() > 0 && !tree.isGeneral(share.node()))
        .findFirst();
  }

  private Optional<Oddity> domain(PropertyProfile use) {
    return usualClass(figures.sources(use.property()), use.subjects())
        .map(
            domain -> {
              List<ClassFigures.GroupUse> strays =
                  figures.users(use.property()).stream()
                      .filter(user -> !tree.contains(domain, user.group()))
                      .toList();
              return new Oddity(
                  new Rule.Domain(use.property(), Scope.of(domain)),
                  strays.stream().mapToLong(stray -> stray.use().subjects()).sum(),
                  use.subjects(),
                  first(
                      strays.stream()
                          .flatMap(
                              stray ->
                                  tree
                                      .profile()
                                      .describe(List.of(stray.group()))
                                      .property(use.property())
                                      .stream())
                          .flatMap(stray -> triples(stray, group -> true))));
            });
  }

  private static Oddity byValue(
      Rule rule, PropertyProfile use, Predicate<NodeGroup> odd, long cases) {
    return new Oddity(rule, use.triplesTo(odd), cases, first(triples(use, odd)));
  }

  static Stream<Oddity.Case> triples(PropertyProfile use, Predicate<NodeGroup> wanted) {
    return use.values().stream()
        .filter(value -> wanted.test(value.group()))
        .flatMap(value -> value.examples().stream())
        .map(example -> new Oddity.Case(example.subject(), Optional.of(example.value())));
  }

  static List<Oddity.Case> first(Stream<Oddity.Case> cases) {
    return cases.limit(Profile.EXAMPLES).toList();
  }

  static List<Oddity.Case> nodes(List<String> examples) {
    return examples.stream().map(node -> new Oddity.Case(node, Optional.empty())).toList();
  }
}
