package org.epitome.compute.quotients.cliques;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.IncomingLabels;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.compute.quotients.roles.PropertyRoles;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;

/**
 * Joins the properties that meet at this shard's nodes, and reports the {@link Cliques}.
 *
 * @param weak whether a node also joins its source clique to its target clique
 * @param untypedOnly whether typed nodes stay out
 */
public record FindCliques(boolean weak, boolean untypedOnly) implements Step {
  @Override
  public void compute(ShardVertex vertex) {
    Shard shard = vertex.shard();
    PropertyRoles properties = vertex.get(PropertyRoles.class);
    Finder finder = new Finder(shard, properties, members(vertex));
    Adjacency edges = shard.edges();
    for (int node = 0; node < shard.nodeCount(); node++) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        int property = edges.property(edge);
        if (properties.isData(property)) {
          finder.meet(node, Cliques.source(property));
        }
      }
    }
    IncomingLabels.receive(
        vertex,
        properties::isData,
        (node, property) -> finder.meet(node, Cliques.target(property)));
    if (weak) {
      finder.joinSides();
    }
    vertex.put(finder.incidence);
    vertex.report(finder.cliques);
  }

  private BitSet members(ShardVertex vertex) {
    Shard shard = vertex.shard();
    PropertyRoles properties = vertex.get(PropertyRoles.class);
    BitSet members = new BitSet();
    members.set(0, shard.nodeCount());
    members.andNot(vertex.get(NodeRoles.class).schema());
    Adjacency edges = shard.edges();
    for (int node = 0; untypedOnly && node < shard.nodeCount(); node++) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        if (properties.isDecidingType(edges.property(edge))) {
          members.clear(node);
        }
      }
    }
    return members;
  }

  private static final class Finder {
    final Cliques cliques;
    final Incidence incidence;
    private final Hashes propertyHashes;
    private final PropertyRoles properties;
    private final LongOpenHashSet genericSeen = new LongOpenHashSet();
    private final Hasher hasher = new Hasher();

    Finder(Shard shard, PropertyRoles properties, BitSet members) {
      this.propertyHashes = shard.properties().hashes();
      this.properties = properties;
      this.cliques = new Cliques(properties.count());
      int[] none = new int[shard.nodeCount()];
      Arrays.fill(none, -1);
      boolean anyGeneric = IntStream.range(0, properties.count()).anyMatch(properties::isGeneric);
      this.incidence =
          new Incidence(members, none, none.clone(), new Hashes(anyGeneric ? none.length : 0));
    }

    /** Notes that an end of a property lies at a slot. */
    void meet(int slot, int end) {
      if (!incidence.members().get(slot)) {
        return;
      }
      if (properties.isGeneric(end / 2)) {
        if (genericSeen.add(Adjacency.pack(end, slot))) {
          incidence.generic().addTo(slot, Cliques.hashEnd(hasher, propertyHashes, end));
        }
        return;
      }
      int[] side = end % 2 == 0 ? incidence.sources() : incidence.targets();
      if (side[slot] < 0) {
        side[slot] = end;
      } else if (side[slot] != end) {
        cliques.join(side[slot], end);
      }
    }

    void joinSides() {
      for (int node = 0; node < incidence.sources().length; node++) {
        if (incidence.sources()[node] >= 0 && incidence.targets()[node] >= 0) {
          cliques.join(incidence.sources()[node], incidence.targets()[node]);
        }
      }
    }
  }
}
