package org.epitome.compute.semantic.embedding;

import java.util.SplittableRandom;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.io.term.Hasher;

/**
 * One half of a random walk: the part before, or the part after, the edge in its middle.
 *
 * @param predicate that of the edge in the middle, which the walk describes
 * @param dice all of the walk's randomness
 * @param place 1 at the middle edge's object and counting up, -1 at its subject and counting down
 * @param last the low half of the hash of the node last left, or 0
 * @param beforeLast the same of the node before that
 */
record Walk(int predicate, long dice, int place, long last, long beforeLast) {
  /** What a walk can meet. */
  enum Sight {
    NODE(1),
    KIND_OF_LITERAL(2),
    OUTGOING(3),
    INCOMING(4);

    private final int code;

    Sight(int code) {
      this.code = code;
    }
  }

  static Walk read(Inbox inbox) {
    return new Walk(
        inbox.getInt(), inbox.getLong(), inbox.getInt(), inbox.getLong(), inbox.getLong());
  }

  Outbox write(Outbox outbox) {
    return outbox.putInt(predicate).putLong(dice).putInt(place).putLong(last).putLong(beforeLast);
  }

  /** The random choices to make at the present place. */
  SplittableRandom random() {
    return new SplittableRandom(new Hasher().start().add(dice, place).finish().low());
  }

  /** The walk one edge further. */
  Walk leaving(long node) {
    return new Walk(predicate, dice, place + Integer.signum(place), node, last);
  }

  /** The token for something seen here: where it was seen is part of it. */
  long token(Sight sight, long what) {
    return new Hasher().start().add((long) place << 8 | sight.code, what).finish().low();
  }
}
