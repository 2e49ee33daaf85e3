package org.epitome.io.unpack;

import java.io.IOException;
import java.io.InputStream;

/** A stream that implements the reading of blocks alone. */
public abstract class BlockStream extends InputStream {
  /** Reads at least one byte, or returns -1 at the end. */
  protected abstract int readSome(byte[] into, int from, int length) throws IOException;

  @Override
  public final int read(byte[] into, int from, int length) throws IOException {
    return length == 0 ? 0 : readSome(into, from, length);
  }

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }
}
