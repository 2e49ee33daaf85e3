package org.epitome.io.profile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epitome.io.label.TermLabels;

/** A graph's profile, in memory. Terms are in canonical form. Immutable. */
public final class Profile {
  /** The most examples of anything. */
  public static final int EXAMPLES = 3;

  private final ProfileStats stats;
  private final List<NodeGroup> groups;
  private final List<List<PropertyProfile>> usesOfGroup;
  private final List<SubclassLink> subclassLinks;
  private final TermLabels labels;
  private final Map<String, ProfiledClass> classes = new LinkedHashMap<>();

  Profile(
      ProfileStats stats,
      List<NodeGroup> groups,
      List<List<PropertyProfile>> usesOfGroup,
      List<SubclassLink> subclassLinks,
      TermLabels labels) {
    this.stats = stats;
    this.groups = List.copyOf(groups);
    this.usesOfGroup = usesOfGroup;
    this.subclassLinks = List.copyOf(subclassLinks);
    this.labels = labels;
    Map<String, List<NodeGroup>> members = new HashMap<>();
    Map<String, Long> instances = new HashMap<>();
    for (NodeGroup group : groups) {
      for (String type : group.classes()) {
        members.computeIfAbsent(type, key -> new ArrayList<>()).add(group);
        instances.merge(type, group.nodes(), Long::sum);
      }
    }
    largestFirst(instances)
        .forEach(
            (type, count) ->
                classes.put(
                    type,
                    new ProfiledClass(
                        type, count, List.copyOf(members.getOrDefault(type, List.of())))));
  }

  static Map<String, Long> largestFirst(Map<String, Long> counts) {
    Map<String, Long> sorted = new LinkedHashMap<>();
    counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue(Comparator.reverseOrder())
                .thenComparing(Map.Entry.comparingByKey()))
        .forEachOrdered(entry -> sorted.put(entry.getKey(), entry.getValue()));
    return sorted;
  }

  public ProfileStats stats() {
    return stats;
  }

  /** All groups, by number. */
  public List<NodeGroup> groups() {
    return groups;
  }

  /** The classes that have instances, the largest first. */
  public List<ProfiledClass> classes() {
    return List.copyOf(classes.values());
  }

  public Optional<ProfiledClass> findClass(String term) {
    return Optional.ofNullable(classes.get(term));
  }

  /** The nodes that have a type. */
  public long typedNodes() {
    return groups.stream().filter(g -> !g.types().isEmpty()).mapToLong(NodeGroup::nodes).sum();
  }

  /** For each class, this one too, how many of this one's instances it has; the most first. */
  public Map<String, Long> sharedInstances(ProfiledClass type) {
    Map<String, Long> shared = new HashMap<>();
    for (NodeGroup group : type.groups()) {
      group.classes().forEach(other -> shared.merge(other, group.nodes(), Long::sum));
    }
    return largestFirst(shared);
  }

  /** The declared hierarchy, classes without instances included. It may have cycles. */
  public List<SubclassLink> subclassLinks() {
    return subclassLinks;
  }

  /** Those of classes, properties and examples, and of the examples of the largest blocks. */
  public TermLabels labels() {
    return labels;
  }

  /**
   * How the nodes of one group use each of their properties. Properties and values are in no order.
   */
  public List<PropertyProfile> usesOf(NodeGroup group) {
    return Collections.unmodifiableList(usesOfGroup.get(group.number()));
  }

  /** Adds up distinct groups, in time linear in their rows. Nothing is cached. */
  public Population describe(Collection<NodeGroup> some) {
    return Population.of(some, usesOfGroup);
  }

  public Population describe(ProfiledClass type) {
    return describe(type.groups());
  }

  /** All IRIs and blank nodes, and so all triples. */
  public Population describeAll() {
    return describe(
        groups.stream().filter(g -> g.isUntyped() || g.sort() == NodeGroup.Sort.TYPED).toList());
  }
}
