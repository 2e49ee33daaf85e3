package org.epitome.io.rdf.files;

import java.io.IOException;
import java.io.InputStream;
import org.epitome.io.rdf.turtle.StatementEnds;
import org.epitome.io.unpack.BlockStream;
import org.epitome.io.unpack.Bzip2Stream;
import org.epitome.io.unpack.Unpackers;

/**
 * The text that belongs to a range of a file's bytes: from the first cut after its start to the
 * first cut after its end. Two neighbours find their common cut apart, since it depends only on the
 * text from their border on. In bzip2 that is the text of the first block that begins there.
 */
final class RangeStream extends BlockStream {
  private static final int BUFFER = 1 << 16;

  /** Looks at one byte after another, for the end of a line, in Turtle one that ends in a sign. */
  private final class Cut {
    byte sign;
    boolean afterReturn;
    boolean found;

    /** Returns the position of the cut, or {@code to} if it lies further on. */
    int find(int from, int to) {
      for (int at = from; at < to; at++) {
        byte b = buffer[at];
        boolean wanted = !turtle || StatementEnds.isSign(sign);
        if (wanted && (afterReturn || b == '\n')) {
          found = true;
          return b == '\n' ? at + 1 : at;
        }
        afterReturn = returns && wanted && b == '\r';
        sign = b == '\n' ? 0 : b < 0 || b > ' ' ? b : sign;
      }
      return to;
    }

    boolean isUnderWay() {
      return afterReturn || (turtle && StatementEnds.isSign(sign));
    }
  }

  private final InputStream raw;
  private final InputStream text;
  private final long length;
  private final boolean turtle;
  private final boolean returns;
  private final Cut first = new Cut();
  private final Cut last = new Cut();
  private final byte[] buffer = new byte[BUFFER];
  private long taken;
  private int position;
  private int limit;
  private boolean ended;

  RangeStream(RdfRange range) throws IOException {
    RdfFile.Splittable kind = range.kind();
    this.raw = range.file().location().openAt(range.start());
    this.text = kind.bzip2() ? new Bzip2Stream(raw, range.start() == 0, new Unpackers(1)) : raw;
    this.length = range.length();
    this.turtle = kind.syntax().isTurtle();
    this.returns = !turtle || kind.convertsReturns();
    first.found = range.start() == 0;
  }

  /** The last visible character before the text, if it is Turtle. */
  byte signBefore() throws IOException {
    while (!first.found && !ended) {
      fill();
    }
    return first.sign;
  }

  @Override
  protected int readSome(byte[] into, int from, int most) throws IOException {
    while (position == limit) {
      if (ended) {
        return -1;
      }
      fill();
    }
    int count = Math.min(most, limit - position);
    System.arraycopy(buffer, position, into, from, count);
    position += count;
    return count;
  }

  private void fill() throws IOException {
    boolean beyond = taken >= length;
    int count;
    if (text instanceof Bzip2Stream blocks) {
      count = blocks.read(buffer);
      beyond = blocks.blockOffset() >= length;
    } else {
      count = text.read(buffer, 0, beyond ? BUFFER : (int) Math.min(BUFFER, length - taken));
      taken += count;
    }
    // A search that goes on beyond the range would find the cut at its end.
    if (count < 0 || (beyond && !first.found && !first.isUnderWay())) {
      ended = true;
      return;
    }
    limit = beyond ? last.find(0, count) : count;
    position = first.found ? 0 : first.find(0, limit);
    ended = last.found;
  }

  @Override
  public void close() throws IOException {
    try (raw) {
      text.close();
    }
  }
}
