package org.epitome.compute.profile;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.MergedInboxes;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Groups;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** Gives every slot the number of its group, in four supersteps. */
public final class GroupSteps {

  private enum Channel {
    TRAITS,
    COUNTS,
    NUMBERS,
    CODES,
    KEYS
  }

  /**
   * The traits of the groups that this shard owns, in the order of their numbers.
   *
   * @param first the number of the first, once that is known
   */
  record Owned(List<String> traits, long first) implements ShardValue {}

  private GroupSteps() {}

  /** Groups the own nodes, and tells each group's owner of it. Uses up the {@link LocalBlocks}. */
  public record Classify(LargestBlocks largest) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      Classifier classifier = new Classifier(vertex, largest.byUntyped());
      int[] codes = new int[shard.slotCount()];
      LongArrayList keys = new LongArrayList();
      int[] groups = classifier.classify(codes, keys);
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
      int[] codes = groups.codes();
      Inbox[] answers = vertex.inboxes(Channel.NUMBERS);
      Groups members = groups.members();
      BitSet ordered = new BitSet();
      for (int group = 0; group < groups.names().size(); group++) {
        int owner = vertex.ownerOf(groups.names().high(group));
        int code = LocalGroups.code(numbering.first(owner) + answers[owner].getSmall());
        for (int i = members.start(group); i < members.end(group); i++) {
          int node = members.member(i);
          if ((codes[node] & LocalGroups.ORDERED) == 0) {
            codes[node] |= code;
          } else {
            groups.setGroupCode(codes[node], code);
            ordered.set(node);
          }
        }
      }
      vertex.exchange(Channel.CODES).publishInts(codes);
      vertex
          .exchange(Channel.KEYS)
          .publish(
              ordered,
              (node, outbox) ->
                  outbox.putLong(groups.key(codes[node])).putInt(groups.groupCode(codes[node])));
    }
  }

  /** Takes in the codes of the mirrors. */
  public record Learn() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      LocalGroups groups = vertex.get(LocalGroups.class);
      vertex.exchange(Channel.CODES).receiveInts(groups.codes());
      vertex
          .exchange(Channel.KEYS)
          .receive(
              (slot, inbox) ->
                  groups.codes()[slot] =
                      LocalGroups.addKey(groups.ordered(), inbox.getLong(), inbox.getInt()));
    }
  }
}
