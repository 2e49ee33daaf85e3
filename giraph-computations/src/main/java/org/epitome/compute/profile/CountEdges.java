package org.epitome.compute.profile;

import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.EdgeRuns;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Groups;
import org.jspecify.annotations.Nullable;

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
    private static final int RECENT_BITS = 12;

    private final Shard shard;
    private final TermNumbers numbers;
    private final long firstNode;
    private final Groups members;
    private final int[] codes;
    private final LocalGroups groups;
    private final GroupTally tally;
    private final EdgeRuns runs;

    // By edge of a run.
    private final int[] objectCodes = new int[EdgeRuns.MOST];

    // By edge of a run whose object has a key.
    private final int[] orderedEdges = new int[EdgeRuns.MOST];
    private final long[] orderedKeys = new long[EdgeRuns.MOST];

    /** Tallies that were used lately, by a hash of their property and the group of their object. */
    private final @Nullable ValueTally[] recent = new ValueTally[1 << RECENT_BITS];

    Counter(Shard shard, TermNumbers numbers, LocalGroups groups) {
      this.shard = shard;
      this.numbers = numbers;
      this.firstNode = numbers.nodes().first(shard.index());
      this.members = groups.members();
      this.codes = groups.codes();
      this.groups = groups;
      this.tally = new GroupTally(shard.properties().size());
      this.runs = new EdgeRuns(shard.edges(), members.members());
    }

    /** Counts and sends a group, and returns how many of its nodes are subjects. */
    long send(int group, Outbox outbox) {
      int start = members.start(group);
      int size = members.end(group) - start;
      UseTally.Lack lack =
          (position, into) -> into.add(firstNode + members.member(start + position));

      runs.begin(start, shard.nodes().canBeSubject(members.member(start)) ? start + size : start);
      while (runs.next()) {
        int ordered = fetchObjects();
        countRun(start, lack);
        widenRanges(ordered);
      }
      FirstNodes examples = new FirstNodes();
      for (int position = 0; position < size && !examples.isFull(); position++) {
        lack.addAt(position, examples);
      }
      examples.send(outbox.putSmall(size).putSmall(runs.subjects()));
      int[] properties = tally.properties();
      outbox.putSmall(properties.length);
      for (int property : properties) {
        UseTally use = tally.take(property);
        use.metAt(size, lack);
        use.send(outbox.putSmall(property));
      }
      return runs.subjects();
    }

    /** Returns how many have a key. */
    private int fetchObjects() {
      for (int i = 0; i < runs.size(); i++) {
        objectCodes[i] = codes[runs.target(i)];
      }
      int count = 0;
      for (int i = 0; i < runs.size(); i++) {
        orderedEdges[count] = i;
        count += (objectCodes[i] & LocalGroups.ORDERED) >> 1;
      }
      for (int i = 0; i < count; i++) {
        int code = objectCodes[orderedEdges[i]];
        orderedKeys[i] = groups.key(code);
        objectCodes[orderedEdges[i]] = groups.groupCode(code);
      }
      return count;
    }

    private void countRun(int start, UseTally.Lack lack) {
      for (int i = 0; i < runs.size(); i++) {
        long subject = firstNode + members.member(runs.place(i));
        UseTally use = tally.use(runs.property(i));
        use.metAt(runs.place(i) - start, lack);
        use.addEdge(subject, runs.valueCount(i));
        ValueTally values = cell(i, use);
        values.count(objectCodes[i]);
        if (values.wantsExample(subject, runs.target(i))) {
          values.offerExample(subject, runs.target(i), numbers.ofSlot(shard, runs.target(i)));
        }
      }
    }

    private ValueTally cell(int edge, UseTally use) {
      int group = LocalGroups.group(objectCodes[edge]);
      int at =
          (runs.property(edge) * 0x9e3779b9 + group * 0x85ebca6b) >>> (Integer.SIZE - RECENT_BITS);
      ValueTally values = recent[at];
      if (values == null || values.use != use || values.objectGroup != group) {
        values = use.values(group);
        recent[at] = values;
      }
      return values;
    }

    private void widenRanges(int count) {
      for (int i = 0; i < count; i++) {
        ValueTally values = cell(orderedEdges[i], tally.use(runs.property(orderedEdges[i])));
        if (values.reaches(orderedKeys[i])) {
          values.widen(orderedKeys[i], numbers.ofSlot(shard, runs.target(orderedEdges[i])));
        }
      }
    }
  }
}
