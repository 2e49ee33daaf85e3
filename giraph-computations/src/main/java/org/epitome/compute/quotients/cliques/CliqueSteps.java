package org.epitome.compute.quotients.cliques;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.IncomingLabels;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.compute.quotients.roles.PropertyRoles;
import org.epitome.compute.quotients.roles.TypeSets;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;

/**
 * Joins the properties that meet at a node, in three supersteps, and leaves the {@link Incidence}.
 */
public final class CliqueSteps {
  private static final int RUN = 512;

  private enum Channel {
    MEMBERS,
    TARGETS
  }

  /** The own nodes that are grouped by cliques. */
  private record Members(BitSet nodes) implements ShardValue {}

  /**
   * What this shard's edges say of their objects.
   *
   * @param ofNode as {@link Incidence#targets}
   */
  private record Targets(Cliques cliques, int[] ofNode) implements ShardValue {}

  private CliqueSteps() {}

  /**
   * Tells the mirrors which nodes are grouped by cliques.
   *
   * @param untypedOnly whether typed nodes stay out
   */
  public record Choose(boolean untypedOnly) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      NodeRoles roles = vertex.get(NodeRoles.class);
      long[] bitOfSet = new long[roles.types().count()];
      Arrays.setAll(bitOfSet, set -> untypedOnly && decides(roles.types(), set, vertex) ? 0 : 1);
      int[] sets = roles.types().ofNode();
      long[] words = new long[sets.length / Long.SIZE + 1];
      for (int node = 0; node < sets.length; node++) {
        words[node >>> 6] |= bitOfSet[sets[node]] << node;
      }
      BitSet members = BitSet.valueOf(words);
      members.andNot(roles.schema());
      vertex.exchange(Channel.MEMBERS).publishBits(members);
      vertex.put(new Members(members));
    }

    private static boolean decides(TypeSets types, int set, ShardVertex vertex) {
      IntStream properties = types.edgesOf(set).map(vertex.shard().edges()::property);
      return properties.anyMatch(vertex.get(PropertyRoles.class)::isDecidingType);
    }
  }

  /**
   * Joins the properties by which this shard points at one member, so that its owner needs to hear
   * of only one.
   */
  public record JoinTargets() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      PropertyRoles properties = vertex.get(PropertyRoles.class);
      BitSet members = (BitSet) vertex.get(Members.class).nodes.clone();
      vertex.exchange(Channel.MEMBERS).receiveBits(members);
      Cliques cliques = new Cliques(properties.count());
      int[] ends = noEnds(shard.slotCount());
      long[] words = Arrays.copyOf(members.toLongArray(), ends.length / Long.SIZE + 1);
      joinAll(shard.edges(), words, properties, cliques, ends);
      MirrorExchange targets = vertex.exchange(Channel.TARGETS);
      for (int slot = members.nextSetBit(shard.nodeCount());
          slot >= 0;
          slot = members.nextSetBit(slot + 1)) {
        if (ends[slot] >= 0) {
          targets.tellOwner(slot).putInt(ends[slot]);
        }
      }
      if (properties.hasGeneric()) {
        IncomingLabels.send(vertex, properties::isGenericData);
      }
      vertex.put(new Targets(cliques, Arrays.copyOf(ends, shard.nodeCount())));
    }

    /**
     * Takes the members as the words of a bit set. Picks and fetches a run of edges before it joins
     * any.
     */
    private static void joinAll(
        Adjacency edges, long[] members, PropertyRoles properties, Cliques cliques, int[] ends) {
      int[] chosen = new int[RUN];
      int[] known = new int[RUN];
      for (int edge = 0; edge < edges.edgeCount(); ) {
        int count = 0;
        for (; edge < edges.edgeCount() && count < RUN; edge++) {
          chosen[count] = edge;
          count += (int) (members[edges.target(edge) >>> 6] >>> edges.target(edge)) & 1;
        }

        for (int i = 0; i < count; i++) {
          known[i] = ends[edges.target(chosen[i])];
        }
        for (int i = 0; i < count; i++) {
          int property = edges.property(chosen[i]);
          if (known[i] != Cliques.target(property) && properties.isDecidingData(property)) {
            cliques.meet(ends, edges.target(chosen[i]), Cliques.target(property));
          }
        }
      }
    }
  }

  /**
   * Joins the properties that meet at this shard's own nodes, and reports the {@link Cliques}.
   *
   * @param weak whether a node also joins its source clique to its target clique
   */
  public record JoinSources(boolean weak) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      PropertyRoles properties = vertex.get(PropertyRoles.class);
      BitSet members = vertex.take(Members.class).nodes;
      Targets targets = vertex.take(Targets.class);
      Cliques cliques = targets.cliques;
      vertex
          .exchange(Channel.TARGETS)
          .collect((node, inbox) -> cliques.meet(targets.ofNode, node, inbox.getInt()));
      Adjacency edges = vertex.shard().edges();
      int[] sources = noEnds(edges.nodeCount());
      for (int node = members.nextSetBit(0); node >= 0; node = members.nextSetBit(node + 1)) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          if (properties.isDecidingData(edges.property(edge))) {
            cliques.meet(sources, node, Cliques.source(edges.property(edge)));
          }
        }
        if (weak && sources[node] >= 0 && targets.ofNode[node] >= 0) {
          cliques.join(sources[node], targets.ofNode[node]);
        }
      }
      Hashes generic = properties.hasGeneric() ? genericEnds(vertex, members) : new Hashes(0);
      vertex.put(new Incidence(members, sources, targets.ofNode, generic));
      vertex.report(cliques);
    }

    /** As {@link Incidence#generic}. */
    private static Hashes genericEnds(ShardVertex vertex, BitSet members) {
      PropertyRoles properties = vertex.get(PropertyRoles.class);
      Hashes names = vertex.shard().properties().hashes();
      Adjacency edges = vertex.shard().edges();
      Hashes sums = new Hashes(edges.nodeCount());
      LongOpenHashSet seen = new LongOpenHashSet();
      Hasher hasher = new Hasher();
      IncomingLabels.Receiver meet =
          (node, end) -> {
            if (members.get(node) && seen.add(Adjacency.pack(end, node))) {
              sums.addTo(node, Cliques.hashEnd(hasher, names, end));
            }
          };
      for (int node = members.nextSetBit(0); node >= 0; node = members.nextSetBit(node + 1)) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          if (properties.isGenericData(edges.property(edge))) {
            meet.label(node, Cliques.source(edges.property(edge)));
          }
        }
      }
      IncomingLabels.receive(
          vertex,
          properties::isGenericData,
          (node, property) -> meet.label(node, Cliques.target(property)));
      return sums;
    }
  }

  private static int[] noEnds(int slots) {
    int[] ends = new int[slots];
    Arrays.fill(ends, -1);
    return ends;
  }
}
