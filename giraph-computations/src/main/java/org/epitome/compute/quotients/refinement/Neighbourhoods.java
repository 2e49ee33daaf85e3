package org.epitome.compute.quotients.refinement;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.compute.quotients.roles.HashSink;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.compute.quotients.roles.PropertyRoles;
import org.epitome.compute.quotients.roles.TypeMap;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermTable;

/** All that a {@link Signer} may see of a shard in one round. */
public final class Neighbourhoods {
  private final Shard shard;
  private final PropertyRoles roles;
  private final NodeRoles nodeRoles;
  private final Hashes colours;
  private final boolean[] deciding;
  private final TypeMap types;
  private final Map<EdgeDirection, Adjacency> byDirection = new EnumMap<>(EdgeDirection.class);
  private boolean blocksWereRead;

  Neighbourhoods(ShardVertex vertex, List<DirectedEdges> sides, boolean[] deciding, TypeMap types) {
    this.shard = vertex.shard();
    this.roles = vertex.get(PropertyRoles.class);
    this.nodeRoles = vertex.get(NodeRoles.class);
    this.colours = vertex.get(Colouring.class).colours();
    this.deciding = deciding;
    this.types = types;
    sides.forEach(side -> byDirection.put(side.direction(), side.edges()));
  }

  public TermTable nodes() {
    return shard.nodes();
  }

  public TermTable properties() {
    return shard.properties();
  }

  /**
   * A node's edges stand in the order of their properties' hashes, which is the same everywhere.
   */
  public Adjacency edges(EdgeDirection direction) {
    Adjacency edges = byDirection.get(direction);
    if (edges == null) {
      throw new IllegalStateException("directions() leaves out the " + direction + " edges");
    }
    return edges;
  }

  /** Whether a property's edges count. A signer must pass over the others. */
  public boolean decides(int property) {
    return deciding[property];
  }

  /** By slot, the block of the round before. */
  public Hashes blocks() {
    blocksWereRead = true;
    return colours;
  }

  boolean blocksWereRead() {
    return blocksWereRead;
  }

  /** Passes on what a node's types count as, some perhaps twice. */
  public void types(int node, HashSink sink) {
    Adjacency edges = shard.edges();
    for (int edge = edges.start(node); edge < edges.end(node); edge++) {
      if (roles.isDecidingType(edges.property(edge)) && deciding[edges.property(edge)]) {
        int term = nodeRoles.termOfSlot().get(edges.target(edge));
        Hashes terms = nodeRoles.schemaTerms().hashes();
        types.addTo(sink, terms.high(term), terms.low(term));
      }
    }
  }
}
