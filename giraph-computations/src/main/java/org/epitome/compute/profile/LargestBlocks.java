package org.epitome.compute.profile;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.MergedInboxes;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.blocks.LocalBlocks;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.io.profile.Profile;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.TermTable;

/**
 * The blocks that a profile singles out. A bisimulation can have as many blocks as nodes, and a
 * profile of each would be as large as the graph.
 *
 * @param byUntyped those with the most untyped IRIs and blank nodes, which get a group each
 * @param byNodes those with the most IRIs and blank nodes, whose examples get labels
 */
public record LargestBlocks(List<Sized> byUntyped, List<Sized> byNodes)
    implements Report<LargestBlocks> {
  private static final int MOST = 1_000;

  private enum Channel {
    SIZES
  }

  /** A block. The largest comes first, and of equal ones that with the lowest name. */
  record Sized(long size, long high, long low, List<Long> examples) implements Comparable<Sized> {
    @Override
    public int compareTo(Sized other) {
      return size != other.size
          ? Long.compare(other.size, size)
          : Hash128.compare(high, low, other.high, other.low);
    }
  }

  @Override
  public LargestBlocks merge(LargestBlocks other) {
    return new LargestBlocks(largest(byUntyped, other.byUntyped), largest(byNodes, other.byNodes));
  }

  private static List<Sized> largest(List<Sized> some, List<Sized> others) {
    return Stream.concat(some.stream(), others.stream()).sorted().limit(MOST).toList();
  }

  /** Sends each block's owner its sizes here, and its first nodes. */
  public record Send() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      LocalBlocks blocks = vertex.get(LocalBlocks.class);
      NodeRoles roles = vertex.get(NodeRoles.class);
      TermTable nodes = vertex.shard().nodes();
      int[] types = roles.types().ofNode();
      int[] sizes = new int[blocks.count()];
      int[] typed = new int[blocks.count()];
      for (int node = 0; node < nodes.size(); node++) {
        sizes[blocks.blockOfSlot()[node]] += nodes.canBeSubject(node) ? 1 : 0;
        typed[blocks.blockOfSlot()[node]] += Integer.signum(types[node]);
      }
      Outbox[] outboxes = vertex.outboxes(Channel.SIZES);
      for (int block = 0; block < blocks.count(); block++) {
        if (blocks.size(block) > 0 && !roles.isSchema(blocks.member(block, 0))) {
          Outbox outbox = outboxes[vertex.ownerOf(blocks.names().high(block))];
          int examples = Math.min(blocks.size(block), Profile.EXAMPLES);
          outbox
              .putHash(blocks.names(), block)
              .putSmall(sizes[block])
              .putSmall(sizes[block] - typed[block]);
          outbox.putSmall(examples);
          for (int i = 0; i < examples; i++) {
            outbox.putSmall(blocks.member(block, i));
          }
        }
      }
    }
  }

  /** Reports the largest of the blocks that this shard owns. Needs the {@link TermNumbers}. */
  public record Rank() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Numbering numbers = vertex.get(TermNumbers.class).nodes();
      PriorityQueue<Sized> byUntyped = new PriorityQueue<>(Comparator.reverseOrder());
      PriorityQueue<Sized> byNodes = new PriorityQueue<>(Comparator.reverseOrder());
      MergedInboxes blocks = new MergedInboxes(vertex.inboxes(Channel.SIZES));
      while (blocks.nextKey()) {
        long size = 0;
        long untyped = 0;
        FirstNodes examples = new FirstNodes();
        for (Inbox part; (part = blocks.nextRecord()) != null; ) {
          size += part.getSmall();
          untyped += part.getSmall();
          for (long left = part.getSmall(); left > 0; left--) {
            examples.add(numbers.first(part.sender()) + part.getSmall());
          }
        }
        if (makeRoom(byUntyped, untyped)) {
          byUntyped.add(new Sized(untyped, blocks.high(), blocks.low(), List.of()));
        }
        if (makeRoom(byNodes, size)) {
          List<Long> first = LongStream.of(examples.toArray()).boxed().toList();
          byNodes.add(new Sized(size, blocks.high(), blocks.low(), first));
        }
      }
      vertex.report(
          new LargestBlocks(
              byUntyped.stream().sorted().toList(), byNodes.stream().sorted().toList()));
    }

    /** Blocks come in the order of their names, so a later one must be larger to displace any. */
    private static boolean makeRoom(PriorityQueue<Sized> largest, long size) {
      if (largest.size() == MOST && size > largest.element().size) {
        largest.remove();
      }
      return size > 0 && largest.size() < MOST;
    }
  }
}
