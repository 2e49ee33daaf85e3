package org.epitome.query.explain.evidence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.epitome.io.term.Terms;
import org.epitome.query.explain.evidence.GroupImage.Group;
import org.epitome.query.explain.evidence.GroupImage.Links;
import org.epitome.query.explain.outline.Conjunction;
import org.epitome.query.graph.Interrupts;
import org.epitome.query.prune.BlockPlacement;

/**
 * What the graph has around the nodes that some patterns match. Whatever is there has a weight
 * above 0. Weights are estimates, which take the properties of a group's nodes to be independent.
 */
public final class Surroundings {
  /** Something that the graph has, with the number of nodes or triples that it is expected for. */
  public record Weighted<T>(T item, double weight) {}

  /** Some nodes, as the share of each group that they make up. */
  public static final class Nodes {
    private final double[] shares;

    private Nodes(double[] shares) {
      this.shares = shares;
    }
  }

  private final GroupImage groups;
  private final Conjunction conjunction;
  private final BlockPlacement placement;

  Surroundings(GroupImage groups, Conjunction conjunction, BlockPlacement placement) {
    this.groups = groups;
    this.conjunction = conjunction;
    this.placement = placement;
  }

  /** The nodes that a term may be. It need not be in the patterns. */
  public Nodes at(Node term) {
    Nodes nodes = placed(term);
    for (TriplePath edge : conjunction.edges()) {
      if (BlockPlacement.hasEnd(edge, term) && edge.isTriple() && edge.getPredicate().isURI()) {
        boolean isSubject = edge.getSubject().equals(term);
        Nodes far = placed(isSubject ? edge.getObject() : edge.getSubject());
        double[] linked = across(far, Terms.format(edge.getPredicate()), !isSubject).shares;
        for (int group = 0; group < linked.length; group++) {
          nodes.shares[group] *= linked[group];
        }
      }
    }
    return nodes;
  }

  private Nodes placed(Node term) {
    BitSet places = placement.nodesOf(term);
    return new Nodes(
        IntStream.range(0, groups.groups().size())
            .mapToDouble(group -> groups.node(group) >= 0 && places.get(groups.node(group)) ? 1 : 0)
            .toArray());
  }

  /** All nodes of some sorts. */
  public Nodes all(Predicate<TermSort> sorts) {
    return new Nodes(
        groups.groups().stream().mapToDouble(group -> sorts.test(group.sort()) ? 1 : 0).toArray());
  }

  public Nodes withoutLiterals(Nodes nodes) {
    double[] shares = all(sort -> !sort.isLiteral()).shares;
    for (int group = 0; group < shares.length; group++) {
      shares[group] *= nodes.shares[group];
    }
    return new Nodes(shares);
  }

  /** The nodes to which a property leads from some, or from which it leads to them. */
  public Nodes across(Nodes starts, String property, boolean forward) {
    double[] shares = new double[groups.groups().size()];
    Links links = groups.links().get(property);
    for (int i = 0; links != null && i < links.size(); i++) {
      int near = (forward ? links.from() : links.to()).getInt(i);
      int far = (forward ? links.to() : links.from()).getInt(i);
      double more = starts.shares[near] * links.triples().getLong(i) / size(far);
      shares[far] = Math.min(1, shares[far] + more);
    }
    return new Nodes(shares);
  }

  private long size(int group) {
    return groups.groups().get(group).nodes();
  }

  public double count(Nodes nodes) {
    return IntStream.range(0, nodes.shares.length).mapToDouble(group -> count(nodes, group)).sum();
  }

  private double count(Nodes nodes, int group) {
    return nodes.shares[group] * size(group);
  }

  /** The properties that lead from some nodes to others, that of the most triples first. */
  public List<Weighted<String>> properties(Nodes from, Nodes to) {
    Interrupts.check();
    Map<String, Double> weights = new HashMap<>();
    groups
        .links()
        .forEach(
            (property, links) -> {
              double triples = 0;
              for (int i = 0; i < links.size(); i++) {
                triples +=
                    from.shares[links.from().getInt(i)]
                        * to.shares[links.to().getInt(i)]
                        * links.triples().getLong(i);
              }
              weights.put(property, triples);
            });
    return heaviestFirst(weights);
  }

  /** The classes that a type property gives to some nodes, that of the most nodes first. */
  public List<Weighted<String>> classes(Nodes nodes, String typeProperty) {
    Map<String, Double> weights = new HashMap<>();
    for (Map.Entry<String, IntArrayList> type :
        groups.typings().getOrDefault(typeProperty, Map.of()).entrySet()) {
      weights.put(
          type.getKey(), type.getValue().intStream().mapToDouble(g -> count(nodes, g)).sum());
    }
    return heaviestFirst(weights);
  }

  /** The sorts of some nodes, that of the most nodes first. */
  public List<Weighted<TermSort>> sorts(Nodes nodes) {
    Map<TermSort, Double> weights = new HashMap<>();
    for (int group = 0; group < nodes.shares.length; group++) {
      weights.merge(groups.groups().get(group).sort(), count(nodes, group), Double::sum);
    }
    return heaviestFirst(weights);
  }

  /** Nodes from their groups, those of the largest part first. A long literal may be cut. */
  public List<String> examples(Nodes nodes) {
    return IntStream.range(0, nodes.shares.length)
        .filter(group -> nodes.shares[group] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(group -> -count(nodes, group)))
        .map(groups.groups()::get)
        .map(Group::examples)
        .flatMap(List::stream)
        .toList();
  }

  private static <T> List<Weighted<T>> heaviestFirst(Map<T, Double> weights) {
    List<Weighted<T>> list = new ArrayList<>();
    weights.forEach((item, weight) -> list.add(new Weighted<>(item, weight)));
    list.removeIf(one -> one.weight <= 0);
    list.sort(
        Comparator.<Weighted<T>>comparingDouble(one -> -one.weight)
            .thenComparing(one -> one.item.toString()));
    return list;
  }
}
