package org.epitome.compute.profile;

import java.util.BitSet;
import java.util.function.LongConsumer;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.labels.NodeLabels;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.io.graph.Shard;

/**
 * The own nodes whose terms and labels the profile holds: the schema nodes, what stands in for a
 * property, and all that its rows and the largest blocks have as examples.
 */
public record ShownNodes(BitSet nodes) implements ShardValue {
  private enum Channel {
    MARKS
  }

  /** Marks those that are known without any rows. */
  static void begin(ShardVertex vertex, LargestBlocks largest) {
    Shard shard = vertex.shard();
    BitSet nodes = vertex.get(NodeRoles.class).schema().get(0, shard.nodeCount());
    for (int property = 0; property < shard.properties().size(); property++) {
      NodeLabels.mark(shard.properties().text(property), shard.nodes(), nodes);
    }
    long first = vertex.get(TermNumbers.class).nodes().first(shard.index());
    for (LargestBlocks.Sized block : largest.byNodes()) {
      for (long example : block.examples()) {
        if (example >= first && example < first + shard.nodeCount()) {
          nodes.set((int) (example - first));
        }
      }
    }
    vertex.put(new ShownNodes(nodes));
  }

  /** Takes the numbers of nodes of any shard. {@link Ask} must be the next superstep. */
  static LongConsumer marker(ShardVertex vertex) {
    Numbering numbering = vertex.get(TermNumbers.class).nodes();
    Outbox[] outboxes = vertex.outboxes(Channel.MARKS);
    return number -> {
      int owner = numbering.shardOf(number);
      outboxes[owner].putSmall(number - numbering.first(owner));
    };
  }

  /** Takes in the marks, and asks for the {@link NodeLabels}. */
  public record Ask() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      BitSet nodes = vertex.take(ShownNodes.class).nodes;
      for (Inbox inbox : vertex.inboxes(Channel.MARKS)) {
        while (inbox.hasMore()) {
          nodes.set((int) inbox.getSmall());
        }
      }
      NodeLabels.ask(vertex, nodes);
    }
  }
}
