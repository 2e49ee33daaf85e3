package org.epitome.compute.bsp;

import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import org.epitome.io.term.Hashes;
import org.jspecify.annotations.Nullable;

/**
 * Reads inboxes whose records each begin with a hash, in ascending order, as one sorted sequence.
 * For each {@link #nextKey}, call {@link #nextRecord} until it is null, reading each record whole.
 */
public final class MergedInboxes {
  private final Inbox[] inboxes;
  private final Hashes heads;
  private final IntHeapPriorityQueue waiting;
  private int reading = -1;
  private long high;
  private long low;

  public MergedInboxes(Inbox[] inboxes) {
    Hashes keys = new Hashes(inboxes.length);
    this.inboxes = inboxes;
    this.heads = keys;
    this.waiting =
        new IntHeapPriorityQueue(
            (one, other) -> {
              int order = keys.compare(one, other);
              return order != 0 ? order : Integer.compare(one, other);
            });
    for (int sender = 0; sender < inboxes.length; sender++) {
      readHead(sender);
    }
  }

  public boolean nextKey() {
    if (waiting.isEmpty()) {
      return false;
    }
    high = heads.high(waiting.firstInt());
    low = heads.low(waiting.firstInt());
    return true;
  }

  public long high() {
    return high;
  }

  public long low() {
    return low;
  }

  /** The rest of the next record with this key, lower senders first, or null. */
  public @Nullable Inbox nextRecord() {
    if (reading >= 0) {
      readHead(reading);
    }
    boolean more = !waiting.isEmpty() && heads.is(waiting.firstInt(), high, low);
    reading = more ? waiting.dequeueInt() : -1;
    return more ? inboxes[reading] : null;
  }

  private void readHead(int sender) {
    if (inboxes[sender].hasMore()) {
      inboxes[sender].getHash(heads, sender);
      waiting.enqueue(sender);
    }
  }
}
