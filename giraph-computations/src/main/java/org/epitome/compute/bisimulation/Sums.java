package org.epitome.compute.bisimulation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;

/** A number for each of a growing set of hashes. */
final class Sums {
  private final HashIndex index = new HashIndex();
  private long[] sums = new long[0];

  int size() {
    return index.size();
  }

  Hashes keys() {
    return index.hashes();
  }

  /** Adds to the number of a hash, which begins at zero, and returns its entry. */
  int add(long high, long low, long amount) {
    int entry = index.intern(high, low);
    if (entry == sums.length) {
      sums = Arrays.copyOf(sums, entry + entry / 2 + 16);
    }
    sums[entry] += amount;
    return entry;
  }

  void set(int entry, long sum) {
    sums[entry] = sum;
  }

  long get(int entry) {
    return sums[entry];
  }

  /** Sends each hash with its number to the shard that owns the hash. */
  void sendToOwners(ShardVertex vertex, Enum<?> channel) {
    Outbox[] outboxes = vertex.outboxes(channel);
    for (int entry = 0; entry < size(); entry++) {
      outboxes[vertex.ownerOf(keys().high(entry))].putHash(keys(), entry).putLong(sums[entry]);
    }
  }

  /** Adds what other shards sent, and returns by sender the entry of each message. */
  IntArrayList[] receive(ShardVertex vertex, Enum<?> channel) {
    Inbox[] inboxes = vertex.inboxes(channel);
    IntArrayList[] entries = new IntArrayList[inboxes.length];
    for (int from = 0; from < inboxes.length; from++) {
      Inbox inbox = inboxes[from];
      entries[from] = new IntArrayList();
      while (inbox.hasMore()) {
        entries[from].add(add(inbox.getLong(), inbox.getLong(), inbox.getLong()));
      }
    }
    return entries;
  }

  /** The owners' answers to {@link #sendToOwners}, by entry. */
  long[] answers(ShardVertex vertex, Enum<?> channel) {
    Inbox[] inboxes = vertex.inboxes(channel);
    long[] answers = new long[size()];
    for (int entry = 0; entry < answers.length; entry++) {
      answers[entry] = inboxes[vertex.ownerOf(keys().high(entry))].getLong();
    }
    return answers;
  }
}
