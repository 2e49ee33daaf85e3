package org.epitome.compute.profile;

import java.util.Arrays;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.io.profile.Profile;

/** The first few of the node numbers that it is given. */
final class FirstNodes {
  private final long[] numbers = new long[Profile.EXAMPLES];
  private int size;

  boolean isFull() {
    return size == numbers.length;
  }

  void add(long number) {
    if (!isFull()) {
      numbers[size++] = number;
    }
  }

  void addAll(FirstNodes later) {
    for (int i = 0; i < later.size; i++) {
      add(later.numbers[i]);
    }
  }

  void send(Outbox outbox) {
    outbox.putSmall(size);
    for (int i = 0; i < size; i++) {
      outbox.putSmall(numbers[i]);
    }
  }

  /** Adds what another sent. */
  FirstNodes receive(Inbox inbox) {
    for (long left = inbox.getSmall(); left > 0; left--) {
      add(inbox.getSmall());
    }
    return this;
  }

  long[] toArray() {
    return Arrays.copyOf(numbers, size);
  }
}
