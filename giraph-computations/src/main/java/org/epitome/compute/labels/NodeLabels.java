package org.epitome.compute.labels;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.label.LabelChoice;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/**
 * Own nodes that were asked about, and the literals that label some of them. A step finds them by
 * {@link #ask}, the next is {@link Answer}, and the one after begins with {@link Choose}.
 */
public record NodeLabels(BitSet nodes, Map<Integer, LabelChoice.Offer> byNode)
    implements ShardValue {
  private enum Channel {
    QUESTIONS,
    LITERALS
  }

  /** Asks for the texts of the literals that label own nodes. */
  public static void ask(ShardVertex vertex, BitSet nodes) {
    Shard shard = vertex.shard();
    int[] rankOfProperty = LabelChoice.ranks(shard.properties());
    Adjacency edges = shard.edges();
    MirrorExchange questions = vertex.exchange(Channel.QUESTIONS);
    for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        int rank = rankOfProperty[edges.property(edge)];
        if (rank >= 0) {
          questions.tellOwner(edges.target(edge)).putSmall(node).putSmall(rank);
        }
      }
    }
    vertex.put(new NodeLabels(nodes, new HashMap<>()));
  }

  /** Adds the own nodes whose labels a term may be shown with. */
  public static void mark(String term, TermTable own, BitSet nodes) {
    for (String labelled : List.of(term, LabelChoice.standIn(term))) {
      int node = own.find(labelled);
      if (node >= 0) {
        nodes.set(node);
      }
    }
  }

  /** Sends the literals that were asked for. */
  public record Answer() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      TermTable own = vertex.shard().nodes();
      Outbox[] outboxes = vertex.outboxes(Channel.LITERALS);
      TermSlice text = new TermSlice();
      vertex
          .exchange(Channel.QUESTIONS)
          .collect(
              (literal, inbox) -> {
                long node = inbox.getSmall();
                long rank = inbox.getSmall();
                if (own.isLiteral(literal)) {
                  outboxes[inbox.sender()]
                      .putSmall(node)
                      .putSmall(rank)
                      .putText(own.text(literal, text));
                }
              });
    }
  }

  /** Keeps the best label of each node. */
  public record Choose(LabelChoice choice) implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      Map<Integer, LabelChoice.Offer> best = vertex.get(NodeLabels.class).byNode;
      TermSlice text = new TermSlice();
      for (Inbox inbox : vertex.inboxes(Channel.LITERALS)) {
        while (inbox.hasMore()) {
          best.merge(
              (int) inbox.getSmall(),
              choice.offer((int) inbox.getSmall(), inbox.getText(text).toString()),
              LabelChoice.Offer::better);
        }
      }
    }
  }

  /** The literal that labels an own node. */
  public Optional<String> of(int node) {
    return Optional.ofNullable(byNode.get(node)).map(LabelChoice.Offer::literal);
  }
}
