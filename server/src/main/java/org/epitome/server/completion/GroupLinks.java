package org.epitome.server.completion;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.profile.SubclassLink;
import org.epitome.io.profile.ValueProfile;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.Interrupts;
import org.epitome.server.completion.DraftReader.Link;

/**
 * Which groups of nodes each property joins, and which have each class. The groups are those of the
 * profile, or for want of one the summary's own nodes, which come without counts. Immutable.
 */
final class GroupLinks {
  private static final int MOST_ROUNDS = 4;

  /** One property's edges between groups, with their triples. */
  private record Edges(IntArrayList from, IntArrayList to, LongArrayList triples) {
    Edges() {
      this(new IntArrayList(), new IntArrayList(), new LongArrayList());
    }
  }

  private final Map<String, Edges> edges = new HashMap<>();
  private final Map<String, IntArrayList> members = new HashMap<>();
  private final Map<String, List<String>> subclasses = new HashMap<>();
  private final Set<String> typeProperties = new HashSet<>(Set.of(Vocabulary.TYPE));
  private final long[] sizes;

  GroupLinks(Profile profile) {
    typeProperties.addAll(profile.stats().typeProperties());
    sizes = profile.groups().stream().mapToLong(NodeGroup::nodes).toArray();
    for (NodeGroup group : profile.groups()) {
      group.classes().forEach(type -> addMember(type, group.number()));
      for (PropertyProfile use : profile.describe(List.of(group)).properties()) {
        for (ValueProfile values : use.values()) {
          addEdge(group.number(), use.property(), values.group().number(), values.triples());
        }
      }
    }
    for (SubclassLink link : profile.subclassLinks()) {
      subclasses.computeIfAbsent(link.superclass(), key -> new ArrayList<>()).add(link.subclass());
    }
  }

  GroupLinks(SummaryFolder summary) throws IOException {
    summary.stats().options().typeProperties().forEach(iri -> typeProperties.add(Terms.iri(iri)));
    FlatGraph graph = summary.graph(false);
    Adjacency all = graph.edges();
    sizes = new long[all.nodeCount()];
    for (int node = 0; node < all.nodeCount(); node++) {
      for (int edge = all.start(node); edge < all.end(node); edge++) {
        String property = graph.properties().text(all.property(edge));
        addEdge(node, property, all.target(edge), 0);
        if (givesType(property)) {
          addMember(graph.nodes().text(all.target(edge)), node);
        }
      }
    }
  }

  private void addMember(String type, int group) {
    members.computeIfAbsent(type, key -> new IntArrayList()).add(group);
  }

  private void addEdge(int from, String property, int to, long triples) {
    Edges own = edges.computeIfAbsent(property, key -> new Edges());
    own.from.add(from);
    own.to.add(to);
    own.triples.add(triples);
  }

  Set<String> properties() {
    return edges.keySet();
  }

  Set<String> classes() {
    return members.keySet();
  }

  boolean givesType(String property) {
    return typeProperties.contains(property);
  }

  BitSet everyGroup() {
    BitSet all = new BitSet();
    all.set(0, sizes.length);
    return all;
  }

  /**
   * The groups in which each variable can lie. A link that cannot match is left out, since a query
   * with a mistake is still worth completing.
   */
  Map<String, BitSet> places(List<Link> links) {
    Map<String, BitSet> places = new HashMap<>();
    for (Link link : links) {
      if (givesType(link.property()) && link.object().startsWith("<")) {
        BitSet instances = instances(link.object(), link.onwards());
        instances.and(places.getOrDefault(link.subject(), instances));
        narrow(places, link.subject(), instances);
      }
    }
    boolean changed = true;
    for (int round = 0; round < MOST_ROUNDS && changed; round++) {
      changed = false;
      for (Link link : links) {
        Interrupts.check();
        changed |= follow(link, places);
      }
    }
    return places;
  }

  private BitSet instances(String type, boolean withSubclasses) {
    BitSet groups = new BitSet();
    Set<String> seen = new HashSet<>(Set.of(type));
    for (Deque<String> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      String next = open.remove();
      members.getOrDefault(next, new IntArrayList()).forEach(groups::set);
      if (withSubclasses) {
        subclasses.getOrDefault(next, List.of()).stream().filter(seen::add).forEach(open::add);
      }
    }
    return groups;
  }

  private boolean follow(Link link, Map<String, BitSet> places) {
    Edges own = edges.get(link.property());
    if (own == null) {
      return false;
    }
    String object = link.onwards() ? "" : link.object();
    BitSet from = places.getOrDefault(link.subject(), everyGroup());
    BitSet to = places.getOrDefault(object, everyGroup());
    BitSet subjects = new BitSet();
    BitSet objects = new BitSet();
    for (int i = 0; i < own.from.size(); i++) {
      if (from.get(own.from.getInt(i)) && to.get(own.to.getInt(i))) {
        subjects.set(own.from.getInt(i));
        objects.set(own.to.getInt(i));
      }
    }
    boolean changed = narrow(places, link.subject(), subjects);
    return narrow(places, object, objects) || changed;
  }

  private static boolean narrow(Map<String, BitSet> places, String term, BitSet groups) {
    return term.startsWith("?") && !groups.isEmpty() && !groups.equals(places.put(term, groups));
  }

  /** The properties that lead from some groups to others, with their triples. */
  Map<String, Long> propertiesBetween(BitSet from, BitSet to) {
    Map<String, Long> found = new HashMap<>();
    edges.forEach(
        (property, own) -> {
          long triples = -1;
          for (int i = 0; i < own.from.size(); i++) {
            if (from.get(own.from.getInt(i)) && to.get(own.to.getInt(i))) {
              triples = Math.max(0, triples) + own.triples.getLong(i);
            }
          }
          if (triples >= 0) {
            found.put(property, triples);
          }
        });
    return found;
  }

  /** The classes that some groups have, with their instances among them. */
  Map<String, Long> classesOf(BitSet groups) {
    Map<String, Long> found = new HashMap<>();
    members.forEach(
        (type, own) -> {
          if (own.intStream().anyMatch(groups::get)) {
            found.put(type, own.intStream().filter(groups::get).mapToLong(g -> sizes[g]).sum());
          }
        });
    return found;
  }
}
