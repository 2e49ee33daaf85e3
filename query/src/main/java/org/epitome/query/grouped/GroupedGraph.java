package org.epitome.query.grouped;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import org.apache.jena.graph.Node;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.result.GroupedFolder;
import org.epitome.io.term.Terms;
import org.epitome.query.graph.Data;

/** A grouped graph in memory, with what a rewriter needs to know of it. */
public final class GroupedGraph {
  private final FlatGraph flat;
  private final Data data;
  private final int memberOf;
  private final BitSet groups = new BitSet();
  private final BitSet ofGroups = new BitSet();
  private final BitSet ofSingletons = new BitSet();

  GroupedGraph(FlatGraph flat) {
    this.flat = flat;
    data = Data.of(flat);
    memberOf = flat.properties().find(Terms.iri(GroupedFolder.MEMBER_OF));
    Adjacency edges = flat.edges();
    for (int edge = 0; edge < edges.edgeCount(); edge++) {
      if (edges.property(edge) == memberOf) {
        groups.set(edges.target(edge));
      }
    }
    for (int node = 0; node < edges.nodeCount(); node++) {
      BitSet properties = groups.get(node) ? ofGroups : ofSingletons;
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        properties.set(edges.property(edge));
      }
    }
  }

  Data data() {
    return data;
  }

  /** Whether a super-node has the predicate; for a variable, any predicate. */
  boolean groupsHave(Node predicate) {
    return has(ofGroups, predicate);
  }

  /** Whether a node that is no super-node has the predicate; for a variable, any predicate. */
  boolean singletonsHave(Node predicate) {
    return has(ofSingletons, predicate);
  }

  private boolean has(BitSet properties, Node predicate) {
    if (!predicate.isURI()) {
      return !properties.isEmpty();
    }
    int property = flat.properties().find(Terms.iri(predicate.getURI()));
    return property >= 0 && properties.get(property);
  }

  /** The graph that was grouped. Its tables still list the super-nodes, which have no edges. */
  FlatGraph ungrouped() {
    Adjacency edges = flat.edges();
    int[] starts = new int[edges.nodeCount() + 1];
    LongArrayList packed = new LongArrayList(edges.edgeCount());
    for (int node = 0; node < edges.nodeCount(); node++) {
      if (!groups.get(node)) {
        addTriples(node, packed);
      }
      starts[node + 1] = packed.size();
    }
    return new FlatGraph(
        flat.nodes(),
        flat.properties(),
        Adjacency.of(starts, packed.elements()),
        flat.fingerprint(),
        flat.prefixes());
  }

  private void addTriples(int subject, LongArrayList packed) {
    Adjacency edges = flat.edges();
    for (int edge = edges.start(subject); edge < edges.end(subject); edge++) {
      if (edges.property(edge) == memberOf && groups.get(subject)) {
        continue; // No folder that Epitome wrote has this, and following it might never end.
      }
      if (edges.property(edge) == memberOf) {
        addTriples(edges.target(edge), packed);
      } else {
        packed.add(Adjacency.pack(edges.property(edge), edges.target(edge)));
      }
    }
  }
}
