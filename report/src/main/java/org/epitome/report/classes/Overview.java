package org.epitome.report.classes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.profile.ValueProfile;

/**
 * Chooses the classes of the first picture, by a greedy cover of the typed nodes.
 *
 * <p>A node weighs more the more triples lead to it. Where classes overlap, the largest is often a
 * mere tag on unlike things, so the first choices also favour a class whose properties set its
 * instances apart from all other nodes. Last come the hubs: small subclasses that a large part of
 * all links lead to, such as the countries among the places.
 */
public final class Overview {
  /** The most boxes of any picture of classes. */
  public static final int MOST = 100;

  private static final double COVER = 0.9;
  private static final int MOST_AT_FIRST = 60;
  private static final int ROOMY = 15;
  private static final int ALL_UP_TO = 16;
  private static final int SPARSE = 6;
  private static final int CANDIDATES = 300;
  private static final double LEAST_WEIGHT = 0.004;
  private static final double LEAST_NEW = 0.45;
  private static final double NEARLY_ALL = 0.95;
  private static final double ALL_BUT_STRAYS = 0.98;
  private static final int MOST_UNTYPED = 3;
  private static final int FEW = 5;
  private static final int MOST_HUBS = 3;
  private static final int HUB_PART = 8;
  private static final double HUB_LINKS = 0.07;

  private final ClassFigures figures;
  private final ClassTree tree;
  private final long typedNodes;
  private final double[] links;
  private final double[] weights;
  private final Map<String, Long> subjects = new HashMap<>();
  private final Map<ClassNode, Double> distinctness = new HashMap<>();
  private final BitSet covered = new BitSet();
  private final List<ClassNode> order = new ArrayList<>();
  private final int first;

  public Overview(ClassFigures figures) {
    figures.prepareAffordable();
    this.figures = figures;
    this.tree = figures.tree();
    this.typedNodes = tree.profile().typedNodes();
    List<NodeGroup> groups = tree.profile().groups();
    this.links = linkShares();
    this.weights = new double[groups.size()];
    groups.forEach(
        g ->
            weights[g.number()] =
                (double) g.nodes() / Math.max(1, typedNodes) + links[g.number()] / 4);
    List<ClassNode> candidates =
        figures.affordable().stream()
            .map(node -> Map.entry(node, -sum(node, weights, false)))
            .sorted(Map.Entry.comparingByValue())
            .limit(CANDIDATES)
            .map(Map.Entry::getKey)
            .toList();
    cover(candidates.stream().filter(node -> !node.isUntyped()).toList());
    addUntyped();
    addHubs(candidates);
    addGeneralClass();
    order.sort(Comparator.comparingInt(ClassNode::index));
    this.first = order.size();
    addTheRest(candidates);
  }

  /** Those of the first picture, the largest first, and then the others to add to it. */
  public List<ClassNode> order() {
    return order;
  }

  /** How many the first picture has. */
  public int first() {
    return first;
  }

  /** For each node of the order, how many typed nodes it and those before it have together. */
  public List<Long> coverage() {
    BitSet seen = new BitSet();
    List<Long> totals = new ArrayList<>();
    long total = 0;
    for (ClassNode node : order) {
      for (NodeGroup group : node.groups()) {
        total += seen.get(group.number()) || group.isUntyped() ? 0 : group.nodes();
        seen.set(group.number());
      }
      totals.add(total);
    }
    return totals;
  }

  /** By group, its share of the triples that lead to typed nodes. */
  private double[] linkShares() {
    double[] shares = new double[tree.profile().groups().size()];
    long all = 0;
    for (PropertyProfile use : tree.everything().properties()) {
      subjects.put(
          use.property(),
          figures.users(use.property()).stream()
              .filter(user -> !user.group().isUntyped())
              .mapToLong(user -> user.use().subjects())
              .sum());
      for (ValueProfile value : use.values()) {
        if (!isTyping(use) && value.group().sort() == NodeGroup.Sort.TYPED) {
          shares[value.group().number()] += (double) value.triples();
          all += value.triples();
        }
      }
    }
    for (int group = 0; group < shares.length; group++) {
      shares[group] /= (double) Math.max(1, all);
    }
    return shares;
  }

  private boolean isTyping(PropertyProfile use) {
    return tree.profile().stats().typeProperties().contains(use.property());
  }

  private double sum(ClassNode node, double[] byGroup, boolean onlyUncovered) {
    double sum = 0;
    for (int group : node.groupNumbers()) {
      sum += onlyUncovered && covered.get(group) ? 0 : byGroup[group];
    }
    return sum;
  }

  private void cover(List<ClassNode> candidates) {
    boolean allFit = tree.nodes().stream().filter(n -> n.parent().isEmpty()).count() <= ALL_UP_TO;
    while (order.size() < MOST_AT_FIRST) {
      boolean roomy = order.size() < (allFit ? ALL_UP_TO : ROOMY);
      boolean wanting =
          (order.isEmpty() ? 0 : coverage().get(order.size() - 1)) < COVER * typedNodes;
      double least = allFit || order.size() < SPARSE ? 0 : LEAST_WEIGHT;
      Optional<ClassNode> best = roomy ? mostTelling(candidates, least) : Optional.empty();
      if (best.isEmpty() && wanting) {
        best = mostCovering(candidates);
      }
      if (best.isEmpty()) {
        return;
      }
      take(standIn(best.get()));
      commonParent().ifPresent(this::take);
    }
  }

  private Optional<ClassNode> mostTelling(List<ClassNode> candidates, double least) {
    ClassNode best = null;
    double most = 0;
    for (ClassNode node : candidates) {
      double fresh = sum(node, weights, true);
      double whole = sum(node, weights, false);
      if (fresh > least && fresh >= LEAST_NEW * whole && !tree.isGeneral(node) && !isMixed(node)) {
        double gain = fresh * fresh / whole * distinctness(node);
        if (gain > most) {
          best = node;
          most = gain;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private Optional<ClassNode> mostCovering(List<ClassNode> candidates) {
    return candidates.stream()
        .map(node -> Map.entry(node, uncovered(node) * (tree.isGeneral(node) ? 0.2 : 1)))
        .filter(entry -> entry.getValue() > 0)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  private long uncovered(ClassNode node) {
    return node.size() - node.sizeWithin(covered);
  }

  /** Roughly, the number of properties that its instances have and other typed nodes have not. */
  private double distinctness(ClassNode node) {
    return distinctness.computeIfAbsent(
        node,
        key -> {
          double sum = 0.3;
          for (PropertyProfile use : figures.of(node).properties()) {
            long others = subjects.getOrDefault(use.property(), 0L) - use.subjects();
            double lead =
                (double) use.subjects() / node.size()
                    - (double) others / Math.max(1, typedNodes - node.size());
            sum += isTyping(use) || lead < 0 ? 0 : lead * lead;
          }
          double certainty = node.size() / (node.size() + (double) FEW);
          return certainty * (node.own() < node.size() ? 1.3 * sum : sum);
        });
  }

  /**
   * A superclass stands for its subclasses if it is declared and in use, or hardly larger. But a
   * subclass that lacks only a few strays stands for its parent, as it says more.
   */
  private ClassNode standIn(ClassNode chosen) {
    ClassNode node = chosen;
    boolean declared = true;
    for (ClassNode step = chosen; step.parent().isPresent(); step = step.parent().get()) {
      ClassNode above = step.parent().get();
      declared &= step.isDeclared();
      boolean inUse = declared && 5 * above.own() >= above.size();
      if ((inUse || chosen.size() >= NEARLY_ALL * above.size())
          && !tree.isGeneral(above)
          && !isMixed(above)) {
        node = above;
      }
    }
    double enough = ALL_BUT_STRAYS * node.size();
    while (!node.children().isEmpty()
        && node.children().get(0).size() >= enough
        && uncovered(node.children().get(0)) > 0) {
      node = node.children().get(0);
    }
    return node;
  }

  /** The smallest class that three or more of the chosen ones, none by itself, all but make up. */
  private Optional<ClassNode> commonParent() {
    for (ClassNode step = order.get(order.size() - 1); step.parent().isPresent(); ) {
      ClassNode above = step.parent().get();
      LongSummaryStatistics below =
          order.stream()
              .filter(node -> node.isBelow(above))
              .mapToLong(ClassNode::size)
              .summaryStatistics();
      boolean makeUp =
          below.getCount() >= 3
              && 3 * below.getSum() >= 2 * above.size()
              && 5 * below.getMax() <= 4 * above.size();
      if (makeUp && !order.contains(above) && !tree.isGeneral(above) && !isMixed(above)) {
        return Optional.of(above);
      }
      step = above;
    }
    return Optional.empty();
  }

  /** Whether it is an ontology's abstraction over unlike things, few enough to be shown apart. */
  private boolean isMixed(ClassNode node) {
    long inLeaves =
        node.children().stream()
            .filter(child -> child.children().isEmpty())
            .mapToLong(ClassNode::size)
            .sum();
    boolean flat = node.own() + inLeaves >= node.size();
    if (5 * node.own() >= node.size() || flat || node.groups().size() > 2 * ROOMY) {
      return false;
    }
    double shares = 0;
    double squares = 0;
    for (PropertyProfile use : figures.of(node).properties()) {
      double share = isTyping(use) ? 0 : (double) use.subjects() / node.size();
      shares += share;
      squares += share * share;
    }
    return squares < 0.8 * shares;
  }

  private void take(ClassNode node) {
    // What is left of a class once its main subclass is shown must not fold that subclass away.
    if (!tree.isGeneral(node)) {
      order.removeIf(other -> other.isBelow(node) && other.size() < NEARLY_ALL * node.size());
    }
    order.add(node);
    node.addGroupsTo(covered);
  }

  /** The untyped blocks that are large beside the classes; many, if next to nothing has a type. */
  private void addUntyped() {
    tree.nodes().stream()
        .limit(ClassDiagram.MOST_BOXES)
        .filter(
            node -> node.isUntyped() && (order.size() < SPARSE || 20 * node.size() >= typedNodes))
        .limit(Math.max(MOST_UNTYPED, 2 * (SPARSE - order.size())))
        .toList()
        .forEach(this::take);
  }

  private void addHubs(List<ClassNode> candidates) {
    double[] left = links.clone();
    for (int hubs = 0; hubs < MOST_HUBS; hubs++) {
      Optional<ClassNode> hub =
          candidates.stream()
              .filter(node -> !order.contains(node) && isHub(node, sum(node, left, false)))
              .max(Comparator.comparingDouble(node -> sum(node, left, false)));
      hub.ifPresent(order::add);
      hub.ifPresent(node -> node.groups().forEach(group -> left[group.number()] = 0));
    }
  }

  private boolean isHub(ClassNode node, double share) {
    return share >= HUB_LINKS
        && node.size() >= FEW
        && order.stream().noneMatch(other -> other.isBelow(node))
        && order.stream()
            .filter(node::isBelow)
            .map(
                above ->
                    HUB_PART * node.size() <= above.size() && 3 * share >= sum(above, links, false))
            .reduce(Boolean::logicalAnd)
            .orElse(false);
  }

  /** A small picture has room for the class that holds the others together. */
  private void addGeneralClass() {
    if (order.size() <= SPARSE) {
      tree.nodes().stream()
          .filter(node -> tree.isGeneral(node) && !node.isTop() && !order.contains(node))
          .reduce((larger, smaller) -> smaller)
          .ifPresent(order::add);
    }
  }

  private void addTheRest(List<ClassNode> candidates) {
    Set<ClassNode> all = new LinkedHashSet<>(order);
    for (Optional<ClassNode> next = mostCovering(candidates);
        next.isPresent() && all.size() < MOST;
        next = mostCovering(candidates)) {
      all.add(next.get());
      next.get().addGroupsTo(covered);
    }
    tree.nodes().stream().takeWhile(node -> all.size() < MOST).forEach(all::add);
    order.clear();
    order.addAll(all);
  }
}
