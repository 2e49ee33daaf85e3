package org.epitome.compute.quotients.bisimulation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.compute.quotients.roles.PropertyRoles;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Mirrors;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hashes;

/** Sets up round 0, in which all data nodes share a block. Takes two supersteps. */
public final class Prepare {
  private static final Hash128 FIRST_BLOCK = Hash128.of("round 0");

  private static final Hash128 LITERALS = Hash128.of("literals in round 0");

  private enum Transposed {
    EDGES
  }

  /** What the first superstep leaves for the second: who mirrors this shard's subjects. */
  private record Subjects(boolean[] deciding, int[][] exports) implements ShardValue {}

  private Prepare() {}

  /**
   * Sends each deciding edge to the shard of its object, if incoming edges count.
   *
   * @param genericToo whether generic properties decide like any other
   */
  public record Transpose(Directions directions, boolean ignoreTypes, boolean genericToo)
      implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      PropertyRoles roles = vertex.get(PropertyRoles.class);
      boolean[] deciding = new boolean[roles.count()];
      for (int property = 0; property < deciding.length; property++) {
        deciding[property] =
            (genericToo || !roles.isGeneric(property)) && (!ignoreTypes || roles.isData(property));
      }
      int[][] exports = directions.incoming() ? sendEdges(vertex, deciding) : new int[0][];
      vertex.put(new Subjects(deciding, exports));
    }

    private static int[][] sendEdges(ShardVertex vertex, boolean[] deciding) {
      Shard shard = vertex.shard();
      NodeRoles roles = vertex.get(NodeRoles.class);
      Adjacency edges = shard.edges();
      Outbox[] outboxes = vertex.outboxes(Transposed.EDGES);
      IntArrayList[] exports = new IntArrayList[outboxes.length];
      Arrays.setAll(exports, to -> new IntArrayList());
      for (int node = 0; node < shard.nodeCount(); node++) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          int slot = edges.target(edge);
          if (slot < shard.nodeCount() || !deciding[edges.property(edge)] || roles.isSchema(slot)) {
            continue;
          }
          int to = shard.mirrors().shardOf(slot);
          if (exports[to].isEmpty() || exports[to].topInt() != node) {
            exports[to].add(node);
          }
          outboxes[to].putInt(slot - shard.mirrors().slot(to, 0));
          outboxes[to].putInt(edges.property(edge)).putInt(exports[to].size() - 1);
        }
      }
      return Arrays.stream(exports).map(IntArrayList::toIntArray).toArray(int[][]::new);
    }
  }

  /**
   * Groups the incoming edges, and gives every slot its first colour.
   *
   * @param literalsApart whether literals begin in a block of their own
   */
  public record Index(Directions directions, boolean literalsApart) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      Subjects subjects = vertex.take(Subjects.class);
      BitSet schema = vertex.get(NodeRoles.class).schema();
      List<Side> sides = new ArrayList<>();
      if (directions.outgoing()) {
        sides.add(new Side(Side.Direction.OUT, shard.edges(), shard.mirrors()));
      }
      if (directions.incoming()) {
        sides.add(incoming(vertex, subjects, schema));
      }
      int slots = sides.get(sides.size() - 1).mirrors().slotCount();
      Hashes colours = vertex.get(Colouring.class).colours().range(0, slots);
      for (int slot = schema.nextClearBit(0); slot < slots; slot = schema.nextClearBit(slot + 1)) {
        colours.set(slot, FIRST_BLOCK.high(), FIRST_BLOCK.low());
      }
      if (literalsApart) {
        IntArrayList literals = vertex.get(NodeRoles.class).literals(shard.nodes());
        literals.forEach(node -> colours.set(node, LITERALS.high(), LITERALS.low()));
        if (directions.outgoing()) {
          sides.get(0).publish(vertex, literals, colours);
        }
      }
      if (directions.incoming()) {
        IntArrayList ownSchema = IntArrayList.toList(schema.get(0, shard.nodeCount()).stream());
        sides.get(sides.size() - 1).publish(vertex, ownSchema, colours);
      }
      BitSet open = new BitSet();
      open.set(0, shard.nodeCount());
      open.andNot(schema);
      vertex.put(new Colouring(colours));
      Waker waker = new Waker(sides, subjects.deciding);
      vertex.put(new Refinement(sides, subjects.deciding, waker, open, new Sums()));
    }

    /** The subjects of other shards get slots after those of the shard's own mirrors. */
    private static Side incoming(ShardVertex vertex, Subjects subjects, BitSet schema) {
      Shard shard = vertex.shard();
      Adjacency edges = shard.edges();
      IntArrayList objects = new IntArrayList(edges.edgeCount());
      LongArrayList packed = new LongArrayList(edges.edgeCount());
      for (int node = 0; node < shard.nodeCount(); node++) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          int slot = edges.target(edge);
          if (slot < shard.nodeCount()
              && subjects.deciding[edges.property(edge)]
              && !schema.get(slot)) {
            objects.add(slot);
            packed.add(Adjacency.pack(edges.property(edge), node));
          }
        }
      }
      Inbox[] inboxes = vertex.inboxes(Transposed.EDGES);
      int[] starts = new int[inboxes.length + 1];
      starts[0] = shard.slotCount();
      for (int from = 0; from < inboxes.length; from++) {
        int slot = starts[from] - 1;
        while (inboxes[from].hasMore()) {
          objects.add(shard.mirrors().exports()[from][inboxes[from].getInt()]);
          int property = inboxes[from].getInt();
          slot = starts[from] + inboxes[from].getInt();
          packed.add(Adjacency.pack(property, slot));
        }
        starts[from + 1] = slot + 1;
      }
      return new Side(
          Side.Direction.IN,
          Adjacency.of(shard.nodeCount(), objects.toIntArray(), packed.elements()),
          new Mirrors(starts, subjects.exports));
    }
  }
}
