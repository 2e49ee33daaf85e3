package org.epitome.query.explain.evidence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epitome.io.graph.GraphLoader;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.term.TermSlice;
import org.epitome.query.graph.IndexedGraph;

/**
 * The graph with each node mapped to a group, and with counts. Unlike a summary's blocks, groups
 * keep literals apart by datatype, and a class is no node of its own but a mark on its instances'
 * groups. Any thread may read it.
 */
final class GroupImage {
  /** Some nodes of the graph. */
  record Group(TermSort sort, long nodes, List<String> examples) {}

  /** The triples of one property, by the groups of their ends. */
  record Links(IntArrayList from, IntArrayList to, LongArrayList triples) {
    int size() {
      return from.size();
    }
  }

  private final List<Group> groups;
  private final Map<String, Links> links;
  private final Map<String, Map<String, IntArrayList>> typings;
  private final IndexedGraph graph;
  private final int[] nodeOfGroup;
  private final Map<TermSort, BitSet> nodesOfSort = new LinkedHashMap<>();

  /** Collects the groups, numbered from 0, and then their links and types. */
  static final class Builder {
    private final List<Group> groups = new ArrayList<>();
    private final Map<String, Links> links = new TreeMap<>();
    private final Map<String, Map<String, IntArrayList>> typings = new HashMap<>();

    Builder(Iterable<String> typeProperties) {
      typeProperties.forEach(property -> typings.put(property, new TreeMap<>()));
    }

    int add(Group group) {
      groups.add(group);
      return groups.size() - 1;
    }

    void link(int from, String property, int to, long triples) {
      Links all =
          links.computeIfAbsent(
              property,
              unused -> new Links(new IntArrayList(), new IntArrayList(), new LongArrayList()));
      all.from.add(from);
      all.to.add(to);
      all.triples.add(triples);
    }

    /** Passes over a property that gives no type. */
    void type(int group, String property, String type) {
      Map<String, IntArrayList> classes = typings.get(property);
      if (classes != null) {
        classes.computeIfAbsent(type, unused -> new IntArrayList()).add(group);
      }
    }

    GroupImage build() throws IOException {
      return new GroupImage(this);
    }
  }

  private GroupImage(Builder built) throws IOException {
    groups = built.groups;
    links = built.links;
    typings = built.typings;
    TermSlice[] names = new TermSlice[groups.size()];
    for (int group = 0; group < names.length; group++) {
      names[group] = new TermSlice().set("_:" + group);
    }
    GraphLoader loader = new GraphLoader(1, read -> {});
    TripleSink sink = loader.sinks().get(0);
    for (Map.Entry<String, Links> entry : links.entrySet()) {
      TermSlice property = new TermSlice().set(entry.getKey());
      Links all = entry.getValue();
      for (int i = 0; i < all.size(); i++) {
        sink.triple(names[all.from.getInt(i)], property, names[all.to.getInt(i)]);
      }
    }
    graph = new IndexedGraph(loader.finish());
    graph.edges(false); // Built now, so that later calls only read.
    nodeOfGroup = new int[names.length];
    for (int group = 0; group < names.length; group++) {
      nodeOfGroup[group] = graph.flat().nodes().find(names[group].toString());
      if (nodeOfGroup[group] >= 0) {
        nodesOfSort
            .computeIfAbsent(groups.get(group).sort, unused -> new BitSet())
            .set(nodeOfGroup[group]);
      }
    }
  }

  List<Group> groups() {
    return groups;
  }

  /** By the term of the property. */
  Map<String, Links> links() {
    return links;
  }

  /** For each type property, its classes with the groups in which they may have instances. */
  Map<String, Map<String, IntArrayList>> typings() {
    return typings;
  }

  /** The links as triples. Its nodes have other numbers than their groups. */
  IndexedGraph graph() {
    return graph;
  }

  /** The group's node in {@link #graph}, or -1 if it has no links. */
  int node(int group) {
    return nodeOfGroup[group];
  }

  Map<TermSort, BitSet> nodesOfSort() {
    return nodesOfSort;
  }
}
