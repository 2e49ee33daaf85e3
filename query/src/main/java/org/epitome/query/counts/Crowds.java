package org.epitome.query.counts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Profile;
import org.epitome.query.graph.Interrupts;
import org.epitome.query.graph.TermNodes;

/** A profile's crowds in each detail, made on need and kept. Safe for many threads. */
final class Crowds {
  static final Node SOME_IRI = TermNodes.parse("<urn:epitome:some>");
  static final Node SOME_BLANK_NODE = NodeFactory.createBlankNode("some");

  private static final Node SOME_TRIPLE =
      NodeFactory.createTripleTerm(SOME_IRI, SOME_IRI, SOME_IRI);

  /** The crowds of one detail. Together they have every node. */
  static final class Cover {
    final List<Crowd> crowds;

    private final Map<NodeGroup, List<Crowd>> byGroup = new HashMap<>();
    private final Map<List<Node>, List<Crowd>> byType = new HashMap<>();
    private final Map<Detail, Map<Crowd, List<Portion.Triples>>> byObject =
        new ConcurrentHashMap<>();

    private Cover(List<Crowd> crowds, List<Node> typeProperties) {
      this.crowds = crowds;
      for (Crowd crowd : crowds) {
        for (NodeGroup group : crowd.groups()) {
          byGroup.computeIfAbsent(group, key -> new ArrayList<>(1)).add(crowd);
        }
        for (Node property : typeProperties) {
          for (Node type : crowd.types(property)) {
            byType.computeIfAbsent(List.of(property, type), key -> new ArrayList<>()).add(crowd);
          }
        }
      }
    }

    List<Crowd> with(NodeGroup group) {
      return byGroup.getOrDefault(group, List.of());
    }

    List<Crowd> with(Node typeProperty, Node type) {
      return byType.getOrDefault(List.of(typeProperty, type), List.of());
    }

    /** The triples from these crowds to one of any detail. */
    List<Portion.Triples> leadingTo(Crowd objects) {
      return byObject.computeIfAbsent(objects.detail, this::turn).getOrDefault(objects, List.of());
    }

    private Map<Crowd, List<Portion.Triples>> turn(Detail ofObjects) {
      Map<Crowd, List<Portion.Triples>> incoming = new HashMap<>();
      for (Crowd crowd : crowds) {
        Interrupts.check();
        for (Crowd.Use use : crowd.uses(ofObjects).values()) {
          for (Portion.Triples part : use.parts) {
            incoming.computeIfAbsent(part.object.crowd(), key -> new ArrayList<>()).add(part);
          }
        }
      }
      return incoming;
    }
  }

  private final Profile profile;
  private final Map<String, Node> terms = new ConcurrentHashMap<>();
  private final Map<String, Node> samples = new ConcurrentHashMap<>();
  private final Map<Detail, Cover> covers = new ConcurrentHashMap<>();

  Crowds(Profile profile) {
    this.profile = profile;
  }

  Profile profile() {
    return profile;
  }

  Node term(String text) {
    return terms.computeIfAbsent(text, TermNodes::parse);
  }

  /** A term of the same kind, datatype and language as a group's nodes, blank nodes apart. */
  Node sample(NodeGroup group) {
    if (!group.isLiteral()) {
      return group.sort() == NodeGroup.Sort.TRIPLE ? SOME_TRIPLE : SOME_IRI;
    }
    return samples.computeIfAbsent(
        group.datatype() + group.language(), key -> TermNodes.parse(group.examples().get(0)));
  }

  Cover at(Detail detail) {
    Cover known = covers.get(detail);
    return known != null ? known : covers.computeIfAbsent(detail, this::cover);
  }

  private Cover cover(Detail detail) {
    List<Crowd> crowds =
        switch (detail.level()) {
          case NONE, KIND -> List.of(new Crowd(this, detail, profile.groups(), Map.of()));
          case CLASS -> byClass(detail);
          case GROUP ->
              profile.groups().stream()
                  .map(group -> new Crowd(this, detail, List.of(group), types(group)))
                  .toList();
        };
    return new Cover(crowds, profile.stats().typeProperties().stream().map(this::term).toList());
  }

  private List<Crowd> byClass(Detail detail) {
    Node property = detail.typeProperty();
    Map<Node, List<NodeGroup>> instances = new LinkedHashMap<>();
    List<NodeGroup> untyped = new ArrayList<>();
    for (NodeGroup group : profile.groups()) {
      List<Node> classes = types(group).getOrDefault(property, List.of());
      classes.forEach(type -> instances.computeIfAbsent(type, key -> new ArrayList<>()).add(group));
      if (classes.isEmpty()) {
        untyped.add(group);
      }
    }
    List<Crowd> crowds = new ArrayList<>();
    instances.forEach(
        (type, groups) ->
            crowds.add(new Crowd(this, detail, groups, Map.of(property, List.of(type)))));
    crowds.add(new Crowd(this, detail, untyped, Map.of()));
    return crowds;
  }

  private Map<Node, List<Node>> types(NodeGroup group) {
    Map<Node, List<Node>> types = new HashMap<>(2);
    for (NodeGroup.Typing typing : group.types()) {
      if (typing.type().contains("…\"")) {
        throw new Unanswerable("it keeps only the beginning of a literal that is used as a class");
      }
      types
          .computeIfAbsent(term(typing.property()), key -> new ArrayList<>())
          .add(term(typing.type()));
    }
    return types;
  }
}
