package org.epitome.report.classes;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfiledClass;

/**
 * Each class of a profile once, under the smallest of its declared superclasses or else under the
 * smallest class that has all its instances. A declared class without instances of its own is there
 * if it joins several others. The blocks of untyped subjects stand beside them.
 */
public final class ClassTree {
  private static final double GENERAL = 0.95;
  private static final double GENERAL_IF_UNUSED = 0.7;

  /** The numbers of the groups of all instances, and of those that have the very type. */
  private record Members(IntList all, IntList own) {}

  private record Draft(List<String> terms, List<NodeGroup> groups, long size, long own) {}

  private final Profile profile;
  private final Population everything;
  private final long typedNodes;
  private final DeclaredHierarchy hierarchy;
  private final List<ClassNode> nodes = new ArrayList<>();
  private final Map<String, ClassNode> nodeOfTerm = new HashMap<>();
  private final int[][] nodesOfGroup;

  public ClassTree(Profile profile) {
    this.profile = profile;
    this.everything = profile.describeAll();
    this.typedNodes = profile.typedNodes();
    this.hierarchy = new DeclaredHierarchy(profile.subclassLinks());
    List<IntList> holders = new ArrayList<>();
    profile.groups().forEach(group -> holders.add(new IntArrayList()));
    for (Draft draft : drafts()) {
      ClassNode node =
          new ClassNode(nodes.size(), draft.terms, draft.groups, draft.size, draft.own);
      nodes.add(node);
      draft.terms.forEach(term -> nodeOfTerm.put(term, node));
      draft.groups.forEach(group -> holders.get(group.number()).add(node.index()));
    }
    nodesOfGroup = holders.stream().map(IntList::toIntArray).toArray(int[][]::new);
    nodes.forEach(this::findParent);
  }

  public Profile profile() {
    return profile;
  }

  /** All nodes of the graph, and so all its triples. */
  public Population everything() {
    return everything;
  }

  /** The largest first. */
  public List<ClassNode> nodes() {
    return nodes;
  }

  public Optional<ClassNode> nodeOf(String type) {
    return Optional.ofNullable(nodeOfTerm.get(type));
  }

  /** The indexes of the nodes that a group belongs to, in order. */
  int[] nodesOf(NodeGroup group) {
    return nodesOfGroup[group.number()];
  }

  public boolean contains(ClassNode node, NodeGroup group) {
    return Arrays.binarySearch(nodesOf(group), node.index()) >= 0;
  }

  /** Whether a class holds so much of the graph that only its subclasses tell anything. */
  public boolean isGeneral(ClassNode node) {
    double enough = 5 * node.own() < node.size() ? GENERAL_IF_UNUSED : GENERAL;
    return (node.isTop() || node.size() >= enough * typedNodes)
        && 2 * node.children().stream().mapToLong(ClassNode::size).sum() > node.size();
  }

  private List<Draft> drafts() {
    TellingNames names = new TellingNames(profile, everything, hierarchy);
    List<Draft> drafts = new ArrayList<>();
    classesByMembers()
        .forEach(
            (members, terms) -> {
              List<NodeGroup> groups = groups(members.all);
              drafts.add(
                  new Draft(names.sorted(terms), groups, size(groups), size(groups(members.own))));
            });
    for (NodeGroup group : profile.groups()) {
      if (group.sort() == NodeGroup.Sort.BLOCK && group.subjects() > 0) {
        drafts.add(new Draft(List.of(group.block()), List.of(group), group.nodes(), 0));
      }
    }
    drafts.sort(
        Comparator.comparingLong((Draft draft) -> -draft.size)
            .thenComparingLong(Draft::own)
            .thenComparing(draft -> draft.terms.get(0)));
    return drafts;
  }

  private Map<Members, List<String>> classesByMembers() {
    Map<String, IntSet> inherited = new HashMap<>();
    Map<String, Integer> heights = new HashMap<>();
    for (ProfiledClass type : profile.classes()) {
      hierarchy
          .above(type.term())
          .forEach(
              (ancestor, steps) -> {
                IntSet groups = inherited.computeIfAbsent(ancestor, key -> new IntOpenHashSet());
                type.groups().forEach(group -> groups.add(group.number()));
                heights.merge(ancestor, steps, Math::max);
              });
    }
    Map<Members, List<String>> classes = new LinkedHashMap<>();
    Set<IntList> seen = new HashSet<>();
    for (ProfiledClass type : profile.classes()) {
      IntSet all = new IntOpenHashSet();
      type.groups().forEach(group -> all.add(group.number()));
      IntList own = sorted(all);
      all.addAll(inherited.getOrDefault(type.term(), IntSet.of()));
      Members members = new Members(sorted(all), own);
      inherited.remove(type.term());
      classes.computeIfAbsent(members, key -> new ArrayList<>()).add(type.term());
      seen.add(members.all);
    }
    // Of the classes without instances that join the same others, the lowest stands for all.
    inherited.keySet().stream()
        .filter(type -> type.startsWith("<"))
        .sorted(
            Comparator.comparing((String type) -> heights.getOrDefault(type, 0))
                .thenComparing(type -> type))
        .forEach(
            type -> {
              IntList all = sorted(requireNonNull(inherited.get(type)));
              if (seen.add(all)) {
                classes.put(new Members(all, IntList.of()), List.of(type));
              }
            });
    return classes;
  }

  private static IntList sorted(IntSet numbers) {
    int[] array = numbers.toIntArray();
    Arrays.sort(array);
    return IntArrayList.wrap(array);
  }

  private List<NodeGroup> groups(IntList numbers) {
    return numbers.intStream().mapToObj(profile.groups()::get).toList();
  }

  private static long size(List<NodeGroup> groups) {
    return groups.stream().mapToLong(NodeGroup::nodes).sum();
  }

  private void findParent(ClassNode node) {
    node.terms().stream()
        .flatMap(term -> hierarchy.above(term).keySet().stream())
        .flatMap(term -> nodeOf(term).stream())
        .filter(above -> above.index() < node.index())
        .max(Comparator.comparingInt(ClassNode::index))
        .ifPresentOrElse(above -> node.putUnder(above, true), () -> findContainer(node));
  }

  private void findContainer(ClassNode node) {
    int[] candidates = nodesOf(node.groups().get(0));
    for (int i = Arrays.binarySearch(candidates, node.index()) - 1; i >= 0; i--) {
      ClassNode above = nodes.get(candidates[i]);
      if (above.own() == above.size() && containsAll(above, node)) {
        node.putUnder(above, false);
        return;
      }
    }
  }

  private boolean containsAll(ClassNode above, ClassNode node) {
    return node.groups().stream().allMatch(group -> contains(above, group));
  }
}
