package org.epitome.io.unpack;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Has another thread unpack the next bytes of a stream while one parser works on the last. */
public final class ReadAhead extends BlockStream {
  private static final int BYTES = 1 << 18;

  private final InputStream in;
  private final Unpackers unpackers;
  private Unpacked current = Unpacked.NOTHING;
  private Unpackers.@Nullable Job<Unpacked> next;
  private boolean ended;

  /** Closing this stream leaves {@code in} open, and to its caller again. */
  public ReadAhead(InputStream in, Unpackers unpackers) {
    this.in = in;
    this.unpackers = unpackers;
  }

  @Override
  protected int readSome(byte[] into, int from, int length) throws IOException {
    while (current.isUsedUp()) {
      if (ended) {
        return -1;
      }
      current = next != null ? awaitNext(next) : fill();
      ended = current.length() < BYTES;
      if (!ended && unpackers.hasThreads()) {
        next = unpackers.add(this::fill, true);
      }
    }
    return current.take(into, from, length);
  }

  private Unpacked awaitNext(Unpackers.Job<Unpacked> job) throws IOException {
    next = null;
    return job.await();
  }

  private Unpacked fill() throws IOException {
    byte[] bytes = in.readNBytes(BYTES);
    return new Unpacked(bytes, bytes.length);
  }

  @Override
  public void close() throws IOException {
    if (next != null) {
      awaitNext(next);
    }
  }
}
