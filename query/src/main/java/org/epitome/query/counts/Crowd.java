package org.epitome.query.counts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.jena.graph.Node;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.profile.ValueProfile;
import org.epitome.query.counts.StandIn.Knowledge;

/** The nodes of some groups, which a query does not tell apart. As a portion it is all of them. */
final class Crowd implements Portion {
  /** How the crowd uses one property, with the objects told apart in some detail. */
  static final class Use {
    final Crowd crowd;
    final Node property;
    final long subjects;
    final long triples;
    final long leastValues;
    final long mostValues;
    final List<Triples> parts = new ArrayList<>();

    private Use(Crowd crowd, Node property, PropertyProfile figures) {
      this.crowd = crowd;
      this.property = property;
      this.subjects = figures.subjects();
      this.triples = figures.triples();
      this.leastValues = figures.leastValues();
      this.mostValues = figures.mostValues();
    }
  }

  final Detail detail;
  final long subjects;
  final StandIn asSubject = new StandIn(this, false, Crowds.SOME_IRI, Knowledge.LITERAL);

  private final Crowds all;
  private final List<NodeGroup> groups;
  private final Map<Node, List<Node>> types;
  private final long nodes;
  private final Map<Detail, Map<Node, Use>> uses = new ConcurrentHashMap<>(2);

  /** {@code types} has, by type property, the classes that all of its nodes are taken to have. */
  Crowd(Crowds all, Detail detail, List<NodeGroup> groups, Map<Node, List<Node>> types) {
    this.all = all;
    this.detail = detail;
    this.groups = groups;
    this.types = types;
    this.nodes = groups.stream().mapToLong(NodeGroup::nodes).sum();
    this.subjects = groups.stream().mapToLong(NodeGroup::subjects).sum();
  }

  @Override
  public long size() {
    return nodes;
  }

  List<NodeGroup> groups() {
    return groups;
  }

  List<Node> types(Node typeProperty) {
    return types.getOrDefault(typeProperty, List.of());
  }

  /** By property. It is added up when first asked for, and kept. */
  Map<Node, Use> uses(Detail ofObjects) {
    Map<Node, Use> known = uses.get(ofObjects);
    return known != null ? known : uses.computeIfAbsent(ofObjects, this::addUp);
  }

  private Map<Node, Use> addUp(Detail ofObjects) {
    Map<Node, Use> byProperty = new LinkedHashMap<>();
    for (PropertyProfile figures : all.profile().describe(groups).properties()) {
      Use use = new Use(this, all.term(figures.property()), figures);
      Map<StandIn, Long> triples = new LinkedHashMap<>();
      for (ValueProfile values : figures.values()) {
        for (Crowd objects : all.at(ofObjects).with(values.group())) {
          if (ofObjects.equals(Detail.NONE)) {
            StandIn any = new StandIn(objects, true, Crowds.SOME_IRI, Knowledge.BOUND);
            triples.merge(any, values.triples(), Long::sum);
          } else {
            add(objects, all.sample(values.group()), values.triples() - values.blank(), triples);
            add(objects, Crowds.SOME_BLANK_NODE, values.blank(), triples);
          }
        }
      }
      triples.forEach((object, size) -> use.parts.add(new Triples(use, object, size)));
      byProperty.put(use.property, use);
    }
    return byProperty;
  }

  private static void add(Crowd objects, Node sample, long size, Map<StandIn, Long> triples) {
    if (size > 0) {
      triples.merge(new StandIn(objects, true, sample, Knowledge.KIND), size, Long::sum);
    }
  }
}
