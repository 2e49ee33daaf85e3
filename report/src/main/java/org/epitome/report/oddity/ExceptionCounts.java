package org.epitome.report.oddity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.ProfiledClass;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.report.classes.ClassNode;
import org.epitome.report.classes.ClassTree;

/** Counts the exceptions to any rule in a profile, also where it is far from holding. */
public final class ExceptionCounts {
  private final ClassTree tree;
  private final Map<Scope, Population> populations = new HashMap<>();

  public ExceptionCounts(ClassTree tree) {
    this.tree = tree;
  }

  /** Whether a rule means nothing in another graph, where blank nodes have other labels. */
  public static boolean namesBlankClass(Rule rule) {
    return Stream.concat(rule.scope().stream(), secondClass(rule).stream())
        .anyMatch(scope -> scope.type().startsWith("_:"));
  }

  private static Optional<Scope> secondClass(Rule rule) {
    if (rule instanceof Rule.Range range) {
      return Optional.of(range.range());
    } else if (rule instanceof Rule.Disjoint disjoint) {
      return Optional.of(disjoint.other());
    }
    return rule instanceof Rule.Domain domain ? Optional.of(domain.domain()) : Optional.empty();
  }

  /** As many as an {@link Oddity} of this rule would have. */
  public long to(Rule rule) {
    Set<NodeGroup> second = Set.copyOf(secondClass(rule).map(this::groups).orElse(List.of()));
    if (rule instanceof Rule.ClassSpelling spelling) {
      return tree.profile().findClass(spelling.type()).map(ProfiledClass::instances).orElse(0L);
    } else if (rule instanceof Rule.Disjoint disjoint) {
      return groups(disjoint.instances()).stream()
          .filter(second::contains)
          .mapToLong(NodeGroup::nodes)
          .sum();
    }
    Population nodes = rule.scope().map(this::population).orElse(tree.everything());
    if (rule instanceof Rule.Required) {
      return nodes.nodes() - subjects(nodes, rule);
    } else if (rule instanceof Rule.Domain domain) {
      return subjects(nodes, rule) - subjects(population(domain.domain()), rule);
    }
    return nodes.property(rule.property()).map(use -> among(use, rule, second)).orElse(0L);
  }

  private static long among(PropertyProfile use, Rule rule, Set<NodeGroup> range) {
    if (rule instanceof Rule.Valid valid) {
      return use.triplesTo(
          g -> g.sort() == NodeGroup.Sort.INVALID && g.datatype().equals(valid.datatype()));
    } else if (rule instanceof Rule.Datatype typed) {
      return use.triplesTo(group -> !group.datatype().equals(typed.datatype()));
    } else if (rule instanceof Rule.Range) {
      return use.triplesTo(group -> !group.isLiteral() && !range.contains(group));
    } else if (rule instanceof Rule.Nodes) {
      return use.triplesTo(NodeGroup::isLiteral);
    }
    return rule instanceof Rule.Single ? use.severalValued() : use.triples();
  }

  private static long subjects(Population nodes, Rule rule) {
    return nodes.property(rule.property()).map(PropertyProfile::subjects).orElse(0L);
  }

  private Population population(Scope scope) {
    return populations.computeIfAbsent(scope, key -> tree.profile().describe(groups(scope)));
  }

  private List<NodeGroup> groups(Scope scope) {
    Optional<ClassNode> node =
        scope.withSubclasses() ? tree.nodeOf(scope.type()) : Optional.empty();
    return node.map(ClassNode::groups)
        .or(() -> tree.profile().findClass(scope.type()).map(ProfiledClass::groups))
        .orElse(List.of());
  }
}
