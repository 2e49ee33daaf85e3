package org.epitome.compute.profile;

import java.util.Arrays;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfileRows;

/** Counts the triples from one group, by one property, to one group. */
final class ValueTally {
  private static final long NONE = ProfileRows.NONE;

  final UseTally use;
  final int objectGroup;
  private long triples;
  private long blank;
  private long leastKey;
  private long least = NONE;
  private long greatestKey;
  private long greatest = NONE;

  /** Pairs of subject and value, ascending, with different values. */
  private final long[] examples = new long[2 * Profile.EXAMPLES];

  private int used;

  /** The last subject that can still give an example. */
  private long lastWanted = Long.MAX_VALUE - 1;

  // The slots of the last two values that were offered, which are no use a second time.
  private int offered = Integer.MAX_VALUE;
  private int offeredBefore = Integer.MAX_VALUE;

  ValueTally(UseTally use, int objectGroup) {
    this.use = use;
    this.objectGroup = objectGroup;
  }

  void count(int code) {
    triples++;
    blank += code & LocalGroups.BLANK;
  }

  /** Whether a value with this key may be an end of the range. */
  boolean reaches(long key) {
    return least == NONE || key <= leastKey || key >= greatestKey;
  }

  /** Of equal values, such as 1 and 01, that with the lower number stands for an end. */
  void widen(long key, long value) {
    if (least == NONE || key < leastKey || (key == leastKey && value < least)) {
      leastKey = key;
      least = value;
    }
    if (greatest == NONE || key > greatestKey || (key == greatestKey && value < greatest)) {
      greatestKey = key;
      greatest = value;
    }
  }

  /**
   * Whether a triple is worth offering. It is one test of three signs, which is nearly always
   * false.
   */
  boolean wantsExample(long subject, int slot) {
    return ((subject - lastWanted - 1) & -(slot ^ offered) & -(slot ^ offeredBefore)) < 0;
  }

  /** Offers a triple of this shard, whose value is in a slot. */
  void offerExample(long subject, int slot, long value) {
    offeredBefore = offered;
    offered = slot;
    offerExample(subject, value);
    lastWanted = used < examples.length ? lastWanted : examples[used - 2];
  }

  /** Subjects come in ascending order, and the values of one in any. */
  private void offerExample(long subject, long value) {
    for (int at = 1; at < used; at += 2) {
      if (examples[at] == value) {
        return;
      }
    }
    int at = used;
    while (at > 0 && examples[at - 2] == subject && examples[at - 1] > value) {
      at -= 2;
    }
    if (at < examples.length) {
      used = Math.min(used + 2, examples.length);
      System.arraycopy(examples, at, examples, at + 2, used - at - 2);
      examples[at] = subject;
      examples[at + 1] = value;
    }
  }

  void send(Outbox outbox) {
    outbox.putSmall(triples).putSmall(blank).putSmall(least - NONE);
    if (least != NONE) {
      outbox.putLong(leastKey).putLong(greatestKey).putSmall(greatest);
    }
    outbox.putSmall(used);
    for (int at = 0; at < used; at++) {
      outbox.putSmall(examples[at]);
    }
  }

  /** Adds what a later shard sent. */
  void receive(Inbox inbox) {
    triples += inbox.getSmall();
    blank += inbox.getSmall();
    long theirLeast = inbox.getSmall() + NONE;
    if (theirLeast != NONE) {
      widen(inbox.getLong(), theirLeast);
      widen(inbox.getLong(), inbox.getSmall());
    }
    for (long left = inbox.getSmall(); left > 0; left -= 2) {
      offerExample(inbox.getSmall(), inbox.getSmall());
    }
  }

  ProfileRows.Values row() {
    return new ProfileRows.Values(
        objectGroup, triples, blank, least, greatest, Arrays.copyOf(examples, used));
  }
}
