package org.epitome.compute.quotients.refinement;

import it.unimi.dsi.fastutil.longs.LongArrays;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;

/** A number for each of a growing set of hashes. */
final class HashTotals {
  private final HashIndex index = new HashIndex();
  private long[] sums = new long[0];

  int size() {
    return index.size();
  }

  Hashes keys() {
    return index.hashes();
  }

  /** The entry of each hash. A new one begins at zero. */
  int[] entries(Hashes hashes) {
    int[] entries = index.internAll(hashes, hashes.size());
    sums = LongArrays.grow(sums, index.size());
    return entries;
  }

  void add(int entry, long amount) {
    sums[entry] += amount;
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
  int[][] receive(ShardVertex vertex, Enum<?> channel) {
    Inbox[] inboxes = vertex.inboxes(channel);
    int[][] entries = new int[inboxes.length][];
    for (int from = 0; from < inboxes.length; from++) {
      Inbox inbox = inboxes[from];
      Hashes hashes = new Hashes(Math.toIntExact(inbox.remainingBytes() / (3 * Long.BYTES)));
      long[] amounts = new long[hashes.size()];
      for (int i = 0; i < amounts.length; i++) {
        inbox.getHash(hashes, i);
        amounts[i] = inbox.getLong();
      }
      entries[from] = entries(hashes);
      for (int i = 0; i < amounts.length; i++) {
        sums[entries[from][i]] += amounts[i];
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
