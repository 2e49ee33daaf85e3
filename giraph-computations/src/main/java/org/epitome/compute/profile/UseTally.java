package org.epitome.compute.profile;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.io.profile.ProfileRows;
import org.jspecify.annotations.Nullable;

/** Counts how the nodes of one group use one property. Nodes come in ascending order. */
final class UseTally {
  private final Int2ObjectMap<ValueTally> values = new Int2ObjectOpenHashMap<>(4);
  private final FirstNodes severalExamples = new FirstNodes();
  private final FirstNodes lacking = new FirstNodes();
  private long subjects;
  private long triples;
  private long least = Long.MAX_VALUE;
  private long most;
  private long several;

  /** The first of the group's nodes, or of the shards' parts, that was not looked at yet. */
  private int next;

  // Most properties lead to one group, so this spares nearly every lookup.
  private @Nullable ValueTally latest;
  private int latestGroup;

  ValueTally values(int objectGroup) {
    if (latest != null && objectGroup == latestGroup) {
      return latest;
    }
    ValueTally tally = values.get(objectGroup);
    if (tally == null) {
      tally = new ValueTally();
      values.put(objectGroup, tally);
    }
    latest = tally;
    latestGroup = objectGroup;
    return tally;
  }

  void addSubject(long subject, int valueCount) {
    subjects++;
    triples += valueCount;
    least = Math.min(least, valueCount);
    most = Math.max(most, valueCount);
    if (valueCount > 1) {
      several++;
      severalExamples.add(subject);
    }
  }

  /**
   * Notes that the property was met at a position of a sequence, and so is lacking at all positions
   * since the last call.
   */
  void metAt(int position, Lack lack) {
    for (; next < position && !lacking.isFull(); next++) {
      lack.addAt(next, lacking);
    }
    next = position + 1;
  }

  /** Adds the first nodes at a position. */
  interface Lack {
    void addAt(int position, FirstNodes lacking);
  }

  void send(Outbox outbox) {
    outbox.putSmall(subjects).putSmall(triples).putSmall(least).putSmall(most).putSmall(several);
    severalExamples.send(outbox);
    lacking.send(outbox);
    outbox.putSmall(values.size());
    for (Int2ObjectMap.Entry<ValueTally> value : values.int2ObjectEntrySet()) {
      value.getValue().send(outbox.putSmall(value.getIntKey()));
    }
  }

  /** Adds what a later shard sent. */
  void receive(Inbox inbox) {
    subjects += inbox.getSmall();
    triples += inbox.getSmall();
    least = Math.min(least, inbox.getSmall());
    most = Math.max(most, inbox.getSmall());
    several += inbox.getSmall();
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
      rows.add(values(group).row(group));
    }
    return new ProfileRows.Use(
        property,
        subjects,
        triples,
        least,
        most,
        several,
        severalExamples.toArray(),
        lacking.toArray(),
        rows);
  }
}
