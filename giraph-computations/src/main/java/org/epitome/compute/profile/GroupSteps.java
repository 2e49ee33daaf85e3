package org.epitome.compute.profile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.MergedInboxes;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Shard;
import org.epitome.io.profile.LiteralOrder;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Prefetcher;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** Gives every slot the number of its group, in four supersteps. */
public final class GroupSteps {
  private static final int RUN = 64;

  private enum Channel {
    TRAITS,
    COUNTS,
    NUMBERS,
    CODES
  }

  /**
   * The traits of the groups that this shard owns, in the order of their numbers.
   *
   * @param first the number of the first, once that is known
   */
  record Owned(List<String> traits, long first) implements ShardValue {}

  private GroupSteps() {}

  /** Groups the own nodes, and tells each group's owner of it. Uses up the {@link LocalBlocks}. */
  public record Classify(ProfileSpec spec, LargestBlocks largest) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      Shard shard = vertex.shard();
      Classifier classifier = new Classifier(vertex, spec.givesType(vertex), largest.byUntyped());
      int[] groups = new int[shard.nodeCount()];
      int[] codes = new int[shard.slotCount()];
      long[] keys = new long[shard.slotCount()];
      Prefetcher prefetcher = new Prefetcher();
      for (int from = 0; from < groups.length; from += RUN) {
        classifyRun(from, shard.nodes(), classifier, prefetcher, groups, codes, keys);
      }
      int[] order = classifier.traits().hashes().sortedOrder();
      int[] ranks = Groups.ranks(order);
      for (int node = 0; node < groups.length; node++) {
        groups[node] = ranks[groups[node]];
      }
      TermTable traits = classifier.traits().toTable(order);
      Outbox[] outboxes = vertex.outboxes(Channel.TRAITS);
      TermSlice text = new TermSlice();
      for (int group = 0; group < traits.size(); group++) {
        outboxes[vertex.ownerOf(traits.hashes().high(group))]
            .putHash(traits.hashes(), group)
            .putText(traits.text(group, text));
      }
      vertex.put(new LocalGroups(traits.hashes(), Groups.of(groups, traits.size()), codes, keys));
      vertex.count(ProfileCounter.TYPED_NODES, classifier.typedNodes());
      ShownNodes.begin(vertex, largest);
    }

    private static void classifyRun(
        int from,
        TermTable nodes,
        Classifier classifier,
        Prefetcher prefetcher,
        int[] groups,
        int[] codes,
        long[] keys) {
      int count = Math.min(RUN, nodes.size() - from);
      int[] run = prefetcher.scratch();
      for (int i = 0; i < count; i++) {
        run[i] = from + i;
      }
      nodes.prefetch(run, 0, count, prefetcher);
      TermSlice text = new TermSlice();
      for (int node = from; node < from + count; node++) {
        groups[node] = classifier.groupOf(node, nodes.text(node, text));
        if (classifier.key() != LiteralOrder.NO_KEY) {
          keys[node] = classifier.key();
          codes[node] = LocalGroups.ORDERED;
        } else if (text.bytes()[text.start()] == '_') {
          codes[node] = LocalGroups.BLANK;
        }
      }
    }
  }

  /** Numbers the groups that this shard owns, and answers each shard in the order it asked. */
  public record Enumerate() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      MergedInboxes groups = new MergedInboxes(vertex.inboxes(Channel.TRAITS));
      Outbox[] outboxes = vertex.outboxes(Channel.NUMBERS);
      List<String> traits = new ArrayList<>();
      TermSlice text = new TermSlice();
      while (groups.nextKey()) {
        for (Inbox asking; (asking = groups.nextRecord()) != null; ) {
          asking.getText(text);
          outboxes[asking.sender()].putSmall(traits.size());
        }
        traits.add(text.toString());
      }
      Numbering.announce(vertex, Channel.COUNTS, traits.size());
      vertex.put(new Owned(traits, 0));
    }
  }

  /** Completes the codes of the own nodes, and sends them to the mirrors. */
  public record Publish() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Numbering numbering = Numbering.receive(vertex, Channel.COUNTS);
      vertex.put(new Owned(vertex.get(Owned.class).traits, numbering.first(vertex.index())));
      LocalGroups groups = vertex.get(LocalGroups.class);
      Groups members = groups.members();
      int[] codes = groups.codes();
      Inbox[] answers = vertex.inboxes(Channel.NUMBERS);
      for (int group = 0; group < groups.names().size(); group++) {
        int owner = vertex.ownerOf(groups.names().high(group));
        int code = LocalGroups.code(numbering.first(owner) + answers[owner].getSmall());
        for (int i = members.start(group); i < members.end(group); i++) {
          codes[members.member(i)] |= code;
        }
      }
      vertex
          .exchange(Channel.CODES)
          .publishAll(
              (node, outbox) -> {
                outbox.putInt(codes[node]);
                if ((codes[node] & LocalGroups.ORDERED) != 0) {
                  outbox.putLong(groups.keys()[node]);
                }
              });
    }
  }

  /** Takes in the codes of the mirrors. */
  public record Learn() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      LocalGroups groups = vertex.get(LocalGroups.class);
      vertex
          .exchange(Channel.CODES)
          .receiveAll(
              (slot, inbox) -> {
                groups.codes()[slot] = inbox.getInt();
                if ((groups.codes()[slot] & LocalGroups.ORDERED) != 0) {
                  groups.keys()[slot] = inbox.getLong();
                }
              });
    }
  }
}
