package org.epitome.compute.quotients.saturation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.blocks.LocalBlocks;
import org.epitome.compute.quotients.refinement.NodeWeights;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.io.graph.Shard;
import org.epitome.io.graph.ShardBuilder;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermSlice;

/**
 * Puts a summary in the graph's place, so that any steps can run on it, and later puts the graph
 * back with each node in the block that its first block ended up in.
 */
public final class ShortcutSteps {
  private enum Channel {
    NODES,
    OBJECTS,
    EDGES
  }

  /** What is set aside while the summary is the graph. */
  private record Original(Shard shard, NodeRoles roles, LocalBlocks blocks) implements ShardValue {}

  /** By shard, the summary's own nodes in the order in which that shard named them. */
  private record Askers(int[][] nodes) implements ShardValue {}

  private ShortcutSteps() {}

  /** Splits each block into the nodes that a range can give a type, and the rest. */
  public record SetLiteralsApart() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      Hashes colours = vertex.get(Colouring.class).colours();
      vertex.get(NodeRoles.class).literals(vertex.shard().nodes()).stream()
          .forEach(node -> colours.set(node, ~colours.high(node), ~colours.low(node)));
    }
  }

  /** Sends the summary's nodes and edges to their owners. A block has the term of some member. */
  public record Contract() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      LocalBlocks blocks = vertex.take(LocalBlocks.class);
      Hashes names = blocks.names();
      Outbox[] nodes = vertex.outboxes(Channel.NODES);
      Outbox[] objects = vertex.outboxes(Channel.OBJECTS);
      Outbox[] edges = vertex.outboxes(Channel.EDGES);
      int[] lastUser = new int[blocks.count()];
      LongArrayList packed = new LongArrayList();
      TermSlice text = new TermSlice();
      for (int block = 0; block < blocks.count(); block++) {
        if (blocks.size(block) == 0) {
          continue;
        }
        int owner = vertex.ownerOf(names.high(block));
        nodes[owner].putHash(names, block).putInt(blocks.size(block));
        nodes[owner].putText(shard.nodes().text(blocks.member(block, 0), text));
        blocks.gatherEdges(block, shard.edges(), packed);
        for (int i = 0; i < packed.size(); i++) {
          long edge = packed.getLong(i);
          if (i > 0 && edge == packed.getLong(i - 1)) {
            continue;
          }
          int object = (int) edge;
          edges[owner].putHash(names, block).putInt((int) (edge >>> 32)).putHash(names, object);
          if (lastUser[object] != owner + 1) { // Owners come in ascending order.
            lastUser[object] = owner + 1;
            objects[vertex.ownerOf(names.high(object))].putHash(names, object).putInt(owner);
          }
        }
      }
      vertex.put(new Original(shard, vertex.take(NodeRoles.class), blocks));
    }
  }

  /** Makes the summary the vertex's shard, with {@link NodeWeights}. */
  public record Assemble() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      ShardBuilder builder =
          new ShardBuilder(vertex.index(), vertex.shardCount(), vertex.shard().properties());
      TermSlice text = new TermSlice();
      Hashes named = new Hashes(0);
      IntArrayList sizes = new IntArrayList();
      int[][] asked = new int[vertex.shardCount()][];
      Inbox[] inboxes = vertex.inboxes(Channel.NODES);
      for (int from = 0; from < inboxes.length; from++) {
        int first = named.size();
        while (inboxes[from].hasMore()) {
          int i = named.add(inboxes[from].getLong(), inboxes[from].getLong());
          sizes.add(inboxes[from].getInt());
          builder.node(named.high(i), named.low(i), inboxes[from].getText(text), vertex.index());
        }
        asked[from] = IntStream.range(first, named.size()).toArray();
      }
      for (Inbox in : vertex.inboxes(Channel.OBJECTS)) {
        while (in.hasMore()) {
          builder.node(in.getLong(), in.getLong(), text, in.getInt()); // Its term is known by now.
        }
      }
      for (Inbox in : vertex.inboxes(Channel.EDGES)) {
        while (in.hasMore()) {
          builder.triple(in.getLong(), in.getLong(), in.getInt(), in.getLong(), in.getLong());
        }
      }
      Shard summary = builder.build();
      long[] weights = new long[summary.nodeCount()];
      for (int[] entries : asked) {
        for (int i = 0; i < entries.length; i++) {
          int node = summary.nodes().hashes().search(named.high(entries[i]), named.low(entries[i]));
          weights[node] += sizes.getInt(entries[i]);
          entries[i] = node;
        }
      }
      vertex.setShard(summary);
      vertex.put(new NodeWeights(weights));
      vertex.put(new Askers(asked));
    }
  }

  /** Tells each shard the final block of the first blocks that it named. */
  public record Answer() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      LocalBlocks blocks = vertex.get(LocalBlocks.class);
      int[][] asked = vertex.take(Askers.class).nodes();
      Outbox[] outboxes = vertex.outboxes(Channel.NODES);
      for (int to = 0; to < asked.length; to++) {
        for (int node : asked[to]) {
          outboxes[to].putHash(blocks.names(), blocks.blockOfSlot()[node]);
        }
      }
    }
  }

  /** Puts the graph back, with the {@link LocalBlocks} of its own nodes. */
  public record Restore() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      Original original = vertex.take(Original.class);
      LocalBlocks first = original.blocks;
      int nodes = original.shard.nodeCount();
      Inbox[] inboxes = vertex.inboxes(Channel.NODES);
      Hashes colours = new Hashes(nodes);
      for (int block = 0; block < first.count(); block++) {
        if (first.size(block) > 0) {
          int leader = first.member(block, 0);
          inboxes[vertex.ownerOf(first.names().high(block))].getHash(colours, leader);
          for (int i = 1; i < first.size(block); i++) {
            colours.set(first.member(block, i), colours, leader);
          }
        }
      }
      vertex.take(NodeWeights.class);
      vertex.setShard(original.shard);
      vertex.put(original.roles);
      vertex.put(LocalBlocks.of(colours));
    }
  }
}
