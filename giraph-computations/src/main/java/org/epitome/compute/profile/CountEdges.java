package org.epitome.compute.profile;

import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Prefetcher;

/**
 * Counts the shard's edges by group, property and group, and sends each group's figures to its
 * owner, for {@link AddUp}.
 */
public record CountEdges() implements Step {
  enum Channel {
    TALLIES
  }

  @Override
  public void compute(ShardVertex vertex) {
    LocalGroups groups = vertex.take(LocalGroups.class);
    Counter counter = new Counter(vertex.shard(), vertex.get(TermNumbers.class), groups);
    Outbox[] outboxes = vertex.outboxes(Channel.TALLIES);
    for (int group = 0; group < groups.names().size(); group++) {
      Outbox outbox = outboxes[vertex.ownerOf(groups.names().high(group))];
      vertex.count(
          ProfileCounter.SUBJECTS, counter.send(group, outbox.putHash(groups.names(), group)));
    }
  }

  private static final class Counter {
    private static final int RUN = 32;

    private final Shard shard;
    private final Adjacency edges;
    private final TermNumbers numbers;
    private final long firstNode;
    private final Groups members;
    private final int[] codes;
    private final long[] keys;
    private final GroupTally tally;
    private final Prefetcher prefetcher = new Prefetcher();

    Counter(Shard shard, TermNumbers numbers, LocalGroups groups) {
      this.shard = shard;
      this.edges = shard.edges();
      this.numbers = numbers;
      this.firstNode = numbers.nodes().first(shard.index());
      this.members = groups.members();
      this.codes = groups.codes();
      this.keys = groups.keys();
      this.tally = new GroupTally(shard.properties().size());
    }

    /** Counts and sends a group, and returns how many of its nodes are subjects. */
    long send(int group, Outbox outbox) {
      int start = members.start(group);
      int size = members.end(group) - start;
      UseTally.Lack lack =
          (position, into) -> into.add(firstNode + members.member(start + position));
      long subjects = 0;
      if (shard.nodes().canBeSubject(members.member(start))) {
        for (int from = 0; from < size; from += RUN) {
          subjects += countRun(start, from, Math.min(from + RUN, size), lack);
        }
      }
      FirstNodes examples = new FirstNodes();
      for (int position = 0; position < size && !examples.isFull(); position++) {
        lack.addAt(position, examples);
      }
      examples.send(outbox.putSmall(size).putSmall(subjects));
      int[] properties = tally.properties();
      outbox.putSmall(properties.length);
      for (int property : properties) {
        UseTally use = tally.take(property);
        use.metAt(size, lack);
        use.send(outbox.putSmall(property));
      }
      return subjects;
    }

    private int countRun(int start, int from, int to, UseTally.Lack lack) {
      prefetch(start + from, start + to);
      int subjects = 0;
      for (int position = from; position < to; position++) {
        int node = members.member(start + position);
        int end = edges.end(node);
        subjects += edges.start(node) < end ? 1 : 0;
        for (int first = edges.start(node), next = first; first < end; first = next) {
          int property = edges.property(first);
          UseTally use = tally.use(property);
          for (; next < end && edges.property(next) == property; next++) {
            countValue(firstNode + node, edges.target(next), use);
          }
          use.metAt(position, lack);
          use.addSubject(firstNode + node, next - first);
        }
      }
      return subjects;
    }

    private void countValue(long subject, int slot, UseTally use) {
      int code = codes[slot];
      ValueTally values = use.values(LocalGroups.group(code));
      values.count(code);
      if ((code & LocalGroups.ORDERED) != 0 && values.reaches(keys[slot])) {
        values.widen(keys[slot], numbers.ofSlot(shard, slot));
      }
      if (values.wantsExampleOf(subject)) {
        values.offerExample(subject, numbers.ofSlot(shard, slot));
      }
    }

    /** A group's nodes lie all over the shard, and so do their objects. */
    private void prefetch(int from, int to) {
      int count = edges.prefetch(members.members(), from, to, prefetcher);
      int[] slots = prefetcher.scratch();
      long loaded = 0;
      for (int i = 0; i < count; i++) {
        loaded += codes[slots[i]];
      }
      for (int i = 0; i < count; i++) {
        loaded += keys[(codes[slots[i]] & LocalGroups.ORDERED) == 0 ? 0 : slots[i]];
      }
      prefetcher.keep(loaded);
    }
  }
}
