package org.epitome.compute.matching;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.io.term.TermSlice;
import org.roaringbitmap.RoaringBitmap;

/** Sends and sizes compressed bit vectors. */
public final class Vectors {
  /** What the objects around a vector's content take. */
  private static final int OVERHEAD_BYTES = 160;

  private Vectors() {}

  /** Roughly the memory that a vector takes. */
  public static long bytes(RoaringBitmap vector) {
    return OVERHEAD_BYTES + vector.getLongSizeInBytes();
  }

  /** Sends a vector under a number to each of the outboxes, unless it is empty. */
  public static void send(int number, RoaringBitmap vector, Outbox... outboxes) {
    if (vector.isEmpty()) {
      return;
    }
    ByteBuffer bytes = ByteBuffer.allocate(vector.serializedSizeInBytes());
    vector.serialize(bytes);
    TermSlice slice = new TermSlice().set(bytes.array(), 0, bytes.capacity());
    for (Outbox outbox : outboxes) {
      outbox.putInt(number).putText(slice);
    }
  }

  /** For each number below {@code count}, the union of the vectors that were sent under it. */
  public static RoaringBitmap[] receive(Inbox[] inboxes, int count) throws IOException {
    RoaringBitmap[] unions = new RoaringBitmap[count];
    Arrays.setAll(unions, number -> new RoaringBitmap());
    TermSlice slice = new TermSlice();
    for (Inbox inbox : inboxes) {
      while (inbox.hasMore()) {
        int number = inbox.getInt();
        inbox.getText(slice);
        RoaringBitmap piece = new RoaringBitmap();
        piece.deserialize(ByteBuffer.wrap(slice.bytes(), slice.start(), slice.length()).slice());
        unions[number].or(piece);
      }
    }
    return unions;
  }
}
