package org.epitome.report.classes;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.PropertyProfile;

/** The figures of a tree's nodes. Each is added up when first asked for, and then kept. */
public final class ClassFigures {
  private static final int USES_PER_TASK = 64;
  private static final int MOST_NODES = 2000;
  private static final long MOST_ROWS = 15_000_000;

  /** So many of a property's triples or subjects belong to a node. */
  public record Share(ClassNode node, long count) {}

  /**
   * The classes at one end of a property.
   *
   * @param main the largest share first, and of equal ones that of the smaller class
   * @param all how many there are with the rare ones
   */
  public record Shares(List<Share> main, int all) {}

  /** How the nodes of one group use a property, with the values in no order. */
  public record GroupUse(NodeGroup group, PropertyProfile use) {}

  private final ClassTree tree;
  private final Map<ClassNode, Population> populations = new HashMap<>();
  private final IdentityHashMap<PropertyProfile, Shares> targets = new IdentityHashMap<>();
  private final Map<String, Shares> sources = new HashMap<>();
  private final Map<String, List<GroupUse>> users = new HashMap<>();
  private final List<ClassNode> affordable;
  private final ShareCounter counter;

  public ClassFigures(ClassTree tree) {
    this.tree = tree;
    this.counter = new ShareCounter(tree);
    long[] rowsOfGroup = new long[tree.profile().groups().size()];
    for (NodeGroup group : tree.profile().groups()) {
      for (PropertyProfile use : tree.profile().usesOf(group)) {
        users
            .computeIfAbsent(use.property(), key -> new ArrayList<>())
            .add(new GroupUse(group, use));
        rowsOfGroup[group.number()] += use.values().size();
      }
    }
    this.affordable = affordable(tree, rowsOfGroup);
  }

  /** Adds up the {@link #affordable} nodes ahead, on all cores. */
  void prepareAffordable() {
    List<Population> sums =
        affordable.parallelStream().map(node -> tree.profile().describe(node.groups())).toList();
    for (int i = 0; i < sums.size(); i++) {
      populations.putIfAbsent(affordable.get(i), sums.get(i));
    }
  }

  public ClassTree tree() {
    return tree;
  }

  /** The largest nodes, as far as the work of adding them all up stays within a bound. */
  public List<ClassNode> affordable() {
    return affordable;
  }

  private static List<ClassNode> affordable(ClassTree tree, long[] rowsOfGroup) {
    List<ClassNode> nodes = new ArrayList<>();
    long left = MOST_ROWS + 2 * Arrays.stream(rowsOfGroup).sum();
    for (ClassNode node : Iterables.limit(tree.nodes(), MOST_NODES)) {
      long rows = 0;
      for (int group : node.groupNumbers()) {
        rows += rowsOfGroup[group];
      }
      if (rows <= left) {
        left -= rows;
        nodes.add(node);
      }
    }
    return List.copyOf(nodes);
  }

  public Population of(ClassNode node) {
    return populations.computeIfAbsent(node, key -> tree.profile().describe(node.groups()));
  }

  /** The groups whose nodes have a property. */
  public List<GroupUse> users(String property) {
    return users.getOrDefault(property, List.of());
  }

  /** The triples by the class of their object. */
  public Shares targets(PropertyProfile use) {
    return targets.computeIfAbsent(use, counter::ofValues);
  }

  /** Works out the {@link #targets} of many uses ahead, on all cores. */
  public void prepareTargets(List<PropertyProfile> uses) {
    List<PropertyProfile> unknown = uses.stream().filter(use -> !targets.containsKey(use)).toList();
    List<Shares> shares =
        Lists.partition(unknown, USES_PER_TASK).parallelStream()
            .flatMap(some -> some.stream().map(new ShareCounter(tree)::ofValues))
            .toList();
    for (int i = 0; i < shares.size(); i++) {
      targets.put(unknown.get(i), shares.get(i));
    }
  }

  /** All subjects of a property by their class. */
  public Shares sources(String property) {
    return sources.computeIfAbsent(property, key -> counter.ofSubjects(users(property)));
  }
}
