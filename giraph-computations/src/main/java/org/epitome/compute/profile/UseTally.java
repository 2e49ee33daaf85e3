package org.epitome.compute.profile;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.io.graph.EdgeRuns;
import org.epitome.io.profile.ProfileRows;

/** Counts how the nodes of one group use one property. Nodes come in ascending order. */
final class UseTally {
  private final Int2ObjectMap<ValueTally> values = new Int2ObjectOpenHashMap<>(4);
  private final FirstNodes severalExamples = new FirstNodes();
  private final FirstNodes lacking = new FirstNodes();
  // Subjects with one value, and with more.
  private long single;
  private long several;

  private long triplesOfSeveral;
  private long leastOfSeveral = Integer.MAX_VALUE;
  private long most = 1;

  /** The first of the group's nodes, or of the shards' parts, that is still to be looked at. */
  private int next;

  ValueTally values(int objectGroup) {
    ValueTally tally = values.get(objectGroup);
    if (tally == null) {
      tally = new ValueTally(this, objectGroup);
      values.put(objectGroup, tally);
    }
    return tally;
  }

  /** Adds one edge, with its {@link EdgeRuns#valueCount}. */
  void addEdge(long subject, int valueCount) {
    if (valueCount > 1) {
      several++;
      triplesOfSeveral += valueCount;
      leastOfSeveral = Math.min(leastOfSeveral, valueCount);
      most = Math.max(most, valueCount);
      severalExamples.add(subject);
    } else {
      single += valueCount;
    }
  }

  /**
   * Notes that the property was met at a position of a sequence, and so is lacking at all positions
   * since the last call.
   */
  void metAt(int position, Lack lack) {
    for (; next < position; next = lacking.isFull() ? Integer.MAX_VALUE : next + 1) {
      lack.addAt(next, lacking);
    }
    next = Math.max(next, position + 1);
  }

  /** Adds the first nodes at a position. */
  interface Lack {
    void addAt(int position, FirstNodes lacking);
  }

  void send(Outbox outbox) {
    outbox.putSmall(single).putSmall(several).putSmall(triplesOfSeveral);
    outbox.putSmall(leastOfSeveral).putSmall(most);
    severalExamples.send(outbox);
    lacking.send(outbox);
    outbox.putSmall(values.size());
    for (Int2ObjectMap.Entry<ValueTally> value : values.int2ObjectEntrySet()) {
      value.getValue().send(outbox.putSmall(value.getIntKey()));
    }
  }

  /** Adds what a later shard sent. */
  void receive(Inbox inbox) {
    single += inbox.getSmall();
    several += inbox.getSmall();
    triplesOfSeveral += inbox.getSmall();
    leastOfSeveral = Math.min(leastOfSeveral, inbox.getSmall());
    most = Math.max(most, inbox.getSmall());
    severalExamples.receive(inbox);
    lacking.receive(inbox);
    for (long left = inbox.getSmall(); left > 0; left--) {
      values((int) inbox.getSmall()).receive(inbox);
    }
  }

  ProfileRows.Use row(long property) {
    int[] groups = values.keySet().toIntArray();
    Arrays.sort(groups);
    List<ProfileRows.Values> rows = new ArrayList<>(groups.length);
    for (int group : groups) {
      rows.add(values(group).row());
    }
    return new ProfileRows.Use(
        property,
        single + several,
        single + triplesOfSeveral,
        single > 0 ? 1 : leastOfSeveral,
        most,
        several,
        severalExamples.toArray(),
        lacking.toArray(),
        rows);
  }
}
