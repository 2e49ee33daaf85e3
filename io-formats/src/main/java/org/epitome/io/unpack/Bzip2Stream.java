package org.epitome.io.unpack;

import static org.epitome.io.unpack.Bzip2Decoder.BLOCK_MAGIC;
import static org.epitome.io.unpack.Bzip2Decoder.END_MAGIC;
import static org.epitome.io.unpack.Bzip2Decoder.MAGIC_BITS;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One or more streams of bzip2, whose blocks are unpacked side by side. A block begins with a magic
 * number at any bit, so the input is cut before each. Packed data may hold that number by chance;
 * then the block before it runs out, and is tried again with the next segment joined on.
 */
public final class Bzip2Stream extends BlockStream {
  /** More than any block takes: 20 bits for each of its symbols, and its tables. */
  private static final int LONGEST_SEGMENT = 3 << 20;

  private static final int MOST_JOINED = 1000;

  /** For the second and third byte that a magic number touches, the bits at which it may begin. */
  private static final byte[] SHIFTS = new byte[1 << 16];

  static {
    for (int shift = 0; shift < Byte.SIZE; shift++) {
      SHIFTS[(int) (BLOCK_MAGIC >>> (24 + shift)) & 0xffff] |= (byte) (1 << shift);
    }
  }

  /** From one magic number to the next. Positions are bits in the array, which is at an offset. */
  private static final class Segment {
    final byte[] bytes;
    final int start;
    final int end;
    final long offset;

    Segment(byte[] bytes, int start, int end, long offset) {
      this.bytes = bytes;
      this.start = start;
      this.end = end;
      this.offset = offset;
    }

    Bits bits() {
      return new Bits(bytes, start, end);
    }

    Segment joinedWith(Segment next) {
      int shared = end / Byte.SIZE;
      byte[] both = Arrays.copyOf(bytes, shared + next.bytes.length);
      System.arraycopy(next.bytes, 0, both, shared, next.bytes.length);
      return new Segment(both, start, Byte.SIZE * shared + next.end, offset);
    }
  }

  /** A block, and the bits from its end on. */
  private record Decoded(Bzip2Decoder.Block block, Bits rest) {}

  private record Pending(Segment segment, Unpackers.Job<Decoded> job) {}

  private final Lookahead input;
  private final Unpackers unpackers;
  private final Deque<Pending> pending = new ArrayDeque<>();
  private int startBit;
  private boolean allCut;
  private boolean begun;
  private final boolean fromStart;
  private boolean seesWholeStream;
  private int streamChecksum;
  private boolean inStream = true;
  private Unpacked current = Unpacked.NOTHING;
  private long blockOffset;
  private @Nullable IOException failure;

  /**
   * Prepares to read.
   *
   * @param fromStart whether a stream begins here. If not, all before the first block is passed
   *     over; whoever reads the bytes before must read on into that block.
   */
  public Bzip2Stream(InputStream in, boolean fromStart, Unpackers unpackers) {
    this.input = new Lookahead(in);
    this.fromStart = fromStart;
    this.seesWholeStream = fromStart;
    this.unpackers = unpackers;
  }

  /**
   * In which byte of the input the block begins that gave the last read; a read never spans two.
   */
  public long blockOffset() {
    return blockOffset;
  }

  @Override
  protected int readSome(byte[] into, int from, int length) throws IOException {
    if (failure != null) {
      throw failure;
    }
    try {
      while (current.isUsedUp()) {
        if (!(begun ? nextBlock() : begin())) {
          return -1;
        }
      }
    } catch (IOException e) {
      failure = e;
      throw e;
    }
    return current.take(into, from, length);
  }

  private boolean begin() throws IOException {
    begun = true;
    inStream = false;
    Segment before = cut(0);
    if (fromStart) {
      readFrame(before.bits());
      return true;
    }
    // What is no block is a magic number by chance, or damage that the reader before reports.
    for (Pending next; (next = take()) != null; ) {
      Decoded decoded;
      try {
        decoded = await(next);
      } catch (Bzip2Symbols.Damage | EOFException e) {
        continue;
      }
      inStream = true;
      accept(next.segment, decoded);
      return true;
    }
    return false;
  }

  private boolean nextBlock() throws IOException {
    Pending next = take();
    if (next == null) {
      if (inStream) {
        throw new EOFException();
      }
      return false;
    }
    accept(next.segment, await(next));
    return true;
  }

  /** Takes the following segments too if the block reaches into them, and else leaves them. */
  private Decoded await(Pending first) throws IOException {
    try {
      return first.job.await();
    } catch (EOFException e) {
      Segment joined = first.segment;
      for (int count = 1; joined.bytes.length < LONGEST_SEGMENT && count <= MOST_JOINED; count++) {
        cutAhead(count);
        if (pending.size() < count) {
          throw e;
        }
        joined = joined.joinedWith(List.copyOf(pending).get(count - 1).segment);
        Decoded decoded = decodeUnlessCut(joined);
        if (decoded != null) {
          for (int i = 0; i < count; i++) {
            pending.remove().job.drop();
          }
          return decoded;
        }
      }
      throw Bzip2Symbols.damaged();
    }
  }

  private @Nullable Decoded decodeUnlessCut(Segment segment) throws IOException {
    try {
      return decode(segment);
    } catch (EOFException e) {
      return null;
    }
  }

  private Decoded decode(Segment segment) throws IOException {
    Bits bits = segment.bits();
    return new Decoded(unpackers.readBzip2(bits), bits);
  }

  private void accept(Segment segment, Decoded decoded) throws IOException {
    streamChecksum = Integer.rotateLeft(streamChecksum, 1) ^ decoded.block.checksum();
    readFrame(decoded.rest);
    current = decoded.block.text();
    blockOffset = segment.offset;
  }

  /** Reads what stands between two blocks: the ends and beginnings of streams. */
  private void readFrame(Bits bits) throws IOException {
    while (bits.position < bits.end) {
      if (inStream) {
        if (bits.read(MAGIC_BITS) != END_MAGIC
            || ((int) bits.read(32) != streamChecksum && seesWholeStream)) {
          throw Bzip2Symbols.damaged();
        }
        bits.position += -bits.position & 7;
      } else {
        long header = bits.end - bits.position < 32 ? 0 : bits.read(32);
        if (header < 0x425a6831 || header > 0x425a6839) { // BZh1 to BZh9
          throw new IOException("the bzip2 data is cut short, or followed by something else");
        }
        streamChecksum = 0;
        seesWholeStream = true;
      }
      inStream = !inStream;
    }
    if (!inStream && !(allCut && pending.isEmpty())) {
      throw Bzip2Symbols.damaged();
    }
  }

  private @Nullable Pending take() throws IOException {
    cutAhead(1);
    return pending.poll();
  }

  private void cutAhead(int least) throws IOException {
    while (!allCut && (pending.size() < least || unpackers.hasRoom())) {
      Segment segment = cut(1);
      pending.add(new Pending(segment, unpackers.add(() -> decode(segment), !pending.isEmpty())));
    }
  }

  /** Takes the input up to the next magic number that begins at least so many bits further on. */
  private Segment cut(int skipped) throws IOException {
    int end = -1;
    for (int from = 0; end < 0; ) {
      int to = Math.max(from, input.size() - 6);
      end = findMagic(input.bytes(), from, to, startBit + skipped);
      from = to;
      if (end < 0 && !input.readMore()) {
        end = Byte.SIZE * input.size();
        allCut = true;
      } else if (end < 0 && from > LONGEST_SEGMENT) {
        throw Bzip2Symbols.damaged();
      }
    }
    byte[] bytes = Arrays.copyOf(input.bytes(), end / Byte.SIZE + Bits.MARGIN);
    Segment segment = new Segment(bytes, startBit, end, input.offset());
    input.drop(end / Byte.SIZE);
    startBit = end % Byte.SIZE;
    return segment;
  }

  /** The first bit from {@code least} on, in {@code bytes[from..to)}, that begins one; or -1. */
  private static int findMagic(byte[] bytes, int from, int to, int least) {
    for (int at = from; at < to; at++) {
      int shifts = SHIFTS[(bytes[at + 1] & 0xff) << 8 | (bytes[at + 2] & 0xff)] & 0xff;
      for (; shifts != 0; shifts &= shifts - 1) {
        int bit = Byte.SIZE * at + Integer.numberOfTrailingZeros(shifts);
        if (bit >= least && Bits.at(bytes, bit) >>> (64 - MAGIC_BITS) == BLOCK_MAGIC) {
          return bit;
        }
      }
    }
    return -1;
  }

  @Override
  public void close() {
    pending.forEach(left -> left.job.drop());
    pending.clear();
  }
}
