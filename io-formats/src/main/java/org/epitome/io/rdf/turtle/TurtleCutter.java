package org.epitome.io.rdf.turtle;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import org.epitome.io.unpack.PeekStream;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into pieces for several threads, where statements seem to end. */
final class TurtleCutter {
  private final InputStream in;
  private final int pieceBytes;
  private final int longest;
  private final boolean returns;
  private byte[] carried = ByteArrays.EMPTY_ARRAY;
  private byte sign;
  private int pieces;
  private boolean ended;
  private volatile boolean stopped;
  private @Nullable IOException unreadable;

  /**
   * Prepares to cut.
   *
   * @param longest how long a line may be before cutting stops
   * @param returns whether a lone CR ends a line
   */
  TurtleCutter(InputStream in, int pieceBytes, int longest, boolean returns) {
    this.in = in;
    this.pieceBytes = pieceBytes;
    this.longest = longest;
    this.returns = returns;
  }

  /** Fills a thread's piece, unless the stream has ended or failed, or cutting has stopped. */
  synchronized boolean next(TurtlePiece piece) {
    if (ended || stopped) {
      return false;
    }
    try {
      if (fill(piece)) {
        piece.number = pieces++;
        return true;
      }
    } catch (IOException e) {
      unreadable = e;
    }
    stopped = true;
    return false;
  }

  private boolean fill(TurtlePiece piece) throws IOException {
    piece.start = 0;
    piece.end = 0;
    piece.signBefore = sign;
    piece.append(carried, 0, carried.length);
    for (int size = piece.end + pieceBytes; ; size = 2 * size) {
      piece.text = ByteArrays.grow(piece.text, size + TurtlePiece.MARGIN, piece.end);
      piece.end += in.readNBytes(piece.text, piece.end, size - piece.end);
      ended = piece.end < size;
      int cut = ended ? piece.end : StatementEnds.last(piece.text, piece.end, returns);
      if (ended || cut > 0 || size > longest) {
        carried = Arrays.copyOfRange(piece.text, cut, piece.end);
        sign = StatementEnds.signBefore(piece.text, cut - 1);
        piece.end = cut;
        piece.last = ended;
        return ended || cut > 0;
      }
    }
  }

  void stop() {
    stopped = true;
  }

  /** How many pieces were given out. Final once {@link #next} has refused one. */
  synchronized int pieces() {
    return pieces;
  }

  /** Whether the last piece was given out. */
  synchronized boolean hasEnded() {
    return ended;
  }

  /** What was not given out. Throws what reading threw. */
  synchronized InputStream rest() throws IOException {
    if (unreadable != null) {
      throw unreadable;
    }
    return ended
        ? InputStream.nullInputStream()
        : new SequenceInputStream(new ByteArrayInputStream(carried), new PeekStream(in));
  }
}
