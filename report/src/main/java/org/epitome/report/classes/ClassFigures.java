package org.epitome.report.classes;

import com.google.common.collect.Iterables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.profile.ValueProfile;

/** The figures of a tree's nodes. Each is added up when first asked for, and then kept. */
public final class ClassFigures {
  /** A class is listed for a property if it has at least this part of what the first one has. */
  private static final int LEAST_PART = 25;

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

  /** How the nodes of one group use a property. */
  public record GroupUse(NodeGroup group, PropertyProfile use) {}

  private final ClassTree tree;
  private final Map<ClassNode, Population> populations = new HashMap<>();
  private final IdentityHashMap<PropertyProfile, Shares> targets = new IdentityHashMap<>();
  private final Map<String, List<GroupUse>> users = new HashMap<>();
  private final long[] rowsOfGroup;
  private final long[] counts;
  private final IntList counted = new IntArrayList();

  public ClassFigures(ClassTree tree) {
    this.tree = tree;
    this.rowsOfGroup = new long[tree.profile().groups().size()];
    this.counts = new long[tree.nodes().size()];
    for (NodeGroup group : tree.profile().groups()) {
      for (PropertyProfile use : tree.profile().describe(List.of(group)).properties()) {
        users
            .computeIfAbsent(use.property(), key -> new ArrayList<>())
            .add(new GroupUse(group, use));
        rowsOfGroup[group.number()] += use.values().size();
      }
    }
  }

  public ClassTree tree() {
    return tree;
  }

  /** The largest nodes, as far as the work of adding them all up stays within a bound. */
  public List<ClassNode> affordable() {
    List<ClassNode> nodes = new ArrayList<>();
    long left = MOST_ROWS + 2 * Arrays.stream(rowsOfGroup).sum();
    for (ClassNode node : Iterables.limit(tree.nodes(), MOST_NODES)) {
      long rows = node.groups().stream().mapToLong(group -> rowsOfGroup[group.number()]).sum();
      if (rows <= left) {
        left -= rows;
        nodes.add(node);
      }
    }
    return nodes;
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
    return targets.computeIfAbsent(
        use,
        key -> {
          for (ValueProfile value : use.values()) {
            add(value.group(), value.triples());
          }
          return takeShares();
        });
  }

  /** All subjects of a property by their class. */
  public Shares sources(String property) {
    users(property).forEach(user -> add(user.group, user.use.subjects()));
    return takeShares();
  }

  private void add(NodeGroup group, long count) {
    for (int node : tree.nodesOf(group)) {
      if (counts[node] == 0) {
        counted.add(node);
      }
      counts[node] += count;
    }
  }

  private Shares takeShares() {
    long most = 0;
    for (int i = 0; i < counted.size(); i++) {
      most = Math.max(most, counts[counted.getInt(i)]);
    }
    List<Share> main = new ArrayList<>();
    for (int i = 0; i < counted.size(); i++) {
      int node = counted.getInt(i);
      if (LEAST_PART * counts[node] >= most) {
        main.add(new Share(tree.nodes().get(node), counts[node]));
      }
      counts[node] = 0;
    }
    main.sort(
        Comparator.comparingLong(Share::count).thenComparingInt(s -> s.node.index()).reversed());
    Shares shares = new Shares(main, counted.size());
    counted.clear();
    return shares;
  }
}
