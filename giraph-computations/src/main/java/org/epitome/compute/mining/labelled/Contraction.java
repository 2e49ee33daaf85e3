package org.epitome.compute.mining.labelled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.HashSetSum;
import org.epitome.io.InputException;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;

/**
 * Merges the nodes that d-matching cannot tell apart: those with equal labels that are d-bisimilar
 * forward and d-bisimilar backward. Since matching never mixes the two directions, neither do the
 * signatures, which merges more than bisimulation over both at once. Weights keep the counts.
 */
public final class Contraction {
  private enum Channel {
    COLOURS,
    NAMES,
    NUMBERS,
    IDS
  }

  private record Colours(Hashes down, Hashes up) implements ShardValue {}

  private record Asked(int[] blockOfNode, Hashes names) implements ShardValue {}

  private record NewIds(int[] ofSlot) implements ShardValue {}

  private Contraction() {}

  /** How many nodes there are, and how many the contraction would leave. */
  public record Prospect(long nodes, long blocks) implements Report<Prospect> {
    private static final int FEW_BLOCKS = 10_000;
    private static final int LEAST_GAIN = 8;

    /** Weights make a node several times as costly, and edges merge less readily than nodes. */
    public boolean pays() {
      return blocks <= FEW_BLOCKS || blocks * LEAST_GAIN <= nodes;
    }

    @Override
    public Prospect merge(Prospect other) {
      return new Prospect(nodes + other.nodes, blocks + other.blocks);
    }
  }

  /** The supersteps that follow {@link #survey} to merge the nodes, or to leave them apart. */
  public static List<Step> conclude(boolean merge) {
    return merge ? List.of(new Rename(), new Merge(), new BuildFragment()) : List.of(new Drop());
  }

  /** The supersteps that find the blocks, and report the {@link Prospect}. */
  public static List<Step> survey(int depth) {
    List<Step> steps = new ArrayList<>();
    Step colours = new ColourByLabels();
    for (int round = 1; round < depth; round++) {
      steps.add(Step.of(colours, new Refine(), new Publish()));
      colours = new Receive();
    }
    steps.add(depth == 0 ? Step.of(colours, new Ask()) : Step.of(colours, new Refine(), new Ask()));
    steps.add(new Answer());
    return steps;
  }

  private static MirrorExchange exchange(ShardVertex vertex, Channel channel) {
    return vertex.get(Fragment.class).exchange(vertex, channel);
  }

  private record ColourByLabels() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Fragment fragment = vertex.get(Fragment.class);
      Hashes colours = new Hashes(fragment.slotCount());
      Hasher hasher = new Hasher();
      for (int slot = 0; slot < colours.size(); slot++) {
        hasher.start().add(-1, -1);
        for (int label : fragment.labels().of(slot)) {
          hasher.add(label, 0);
        }
        colours.set(slot, hasher.finish());
      }
      vertex.put(new Colours(colours, colours));
    }
  }

  private record Refine() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Fragment fragment = vertex.get(Fragment.class);
      Colours colours = vertex.get(Colours.class);
      vertex.put(new Colours(sign(fragment.out(), colours.down), sign(fragment.in(), colours.up)));
    }

    private static Hashes sign(Adjacency edges, Hashes colours) {
      Hashes signatures = new Hashes(colours.size());
      Hasher hasher = new Hasher();
      HashSetSum neighbours = new HashSetSum();
      for (int node = 0; node < edges.nodeCount(); node++) {
        hasher.start().add(colours, node);
        for (int edge = edges.start(node); edge < edges.end(node); ) {
          int property = edges.property(edge);
          neighbours.clear();
          for (; edge < edges.end(node) && edges.property(edge) == property; edge++) {
            neighbours.add(colours.high(edges.target(edge)), colours.low(edges.target(edge)));
          }
          hasher.add(property, 0).add(neighbours.high(), neighbours.low());
        }
        signatures.set(node, hasher.finish());
      }
      return signatures;
    }
  }

  private record Publish() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Colours colours = vertex.get(Colours.class);
      exchange(vertex, Channel.COLOURS)
          .publishAll(
              (node, outbox) -> outbox.putHash(colours.down, node).putHash(colours.up, node));
    }
  }

  private record Receive() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Colours colours = vertex.get(Colours.class);
      exchange(vertex, Channel.COLOURS)
          .receiveAll(
              (slot, inbox) -> {
                inbox.getHash(colours.down, slot);
                inbox.getHash(colours.up, slot);
              });
    }
  }

  /** Asks the owner of each block's name for its id. */
  private record Ask() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Colours colours = vertex.take(Colours.class);
      int[] blockOfNode = new int[vertex.get(Fragment.class).nodeCount()];
      HashIndex blocks = new HashIndex();
      Hasher name = new Hasher();
      for (int node = 0; node < blockOfNode.length; node++) {
        name.start().add(colours.down, node).add(colours.up, node).finish();
        blockOfNode[node] = blocks.intern(name.high(), name.low());
      }
      Outbox[] outboxes = vertex.outboxes(Channel.NAMES);
      for (int block = 0; block < blocks.size(); block++) {
        outboxes[vertex.ownerOf(blocks.hashes().high(block))].putHash(blocks.hashes(), block);
      }
      vertex.put(new Asked(blockOfNode, blocks.hashes()));
    }
  }

  private record Answer() implements Step {
    @Override
    public void compute(ShardVertex vertex) throws InputException {
      NodeIds ids = NodeIds.among(vertex.shardCount());
      HashIndex blocks = new HashIndex();
      Inbox[] inboxes = vertex.inboxes(Channel.NAMES);
      Outbox[] outboxes = vertex.outboxes(Channel.NUMBERS);
      for (int from = 0; from < inboxes.length; from++) {
        while (inboxes[from].hasMore()) {
          int block = blocks.intern(inboxes[from].getLong(), inboxes[from].getLong());
          outboxes[from].putInt(ids.id(vertex.index(), block));
        }
      }
      ids.requireRoom(blocks.size());
      vertex.report(new Prospect(vertex.get(Fragment.class).nodeCount(), blocks.size()));
    }
  }

  private record Drop() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      vertex.take(Asked.class);
    }
  }

  private record Rename() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Fragment fragment = vertex.get(Fragment.class);
      Asked asked = vertex.take(Asked.class);
      Inbox[] inboxes = vertex.inboxes(Channel.NUMBERS);
      int[] idOfBlock = new int[asked.names.size()];
      for (int block = 0; block < idOfBlock.length; block++) {
        idOfBlock[block] = inboxes[vertex.ownerOf(asked.names.high(block))].getInt();
      }

      int[] ids = new int[fragment.slotCount()];

      for (int node = 0; node < fragment.nodeCount(); node++) {
        ids[node] = idOfBlock[asked.blockOfNode[node]];
      }
      exchange(vertex, Channel.IDS).publishInts(ids);
      vertex.put(new NewIds(ids));
    }
  }

  private record Merge() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      int[] ids = vertex.take(NewIds.class).ofSlot;
      exchange(vertex, Channel.IDS).receiveInts(ids);
      int[] owners = Arrays.stream(ids).map(NodeIds.among(vertex.shardCount())::shard).toArray();
      FragmentMail.regroup(vertex, ids, owners);
    }
  }
}
