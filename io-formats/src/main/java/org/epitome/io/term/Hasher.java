package org.epitome.io.term;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * MurmurHash3 (x64, 128 bits, seed 0) without allocation. Stored graphs and block names depend on
 * its values, so it must never change.
 *
 * <p>Either call {@link #bytes}, or {@link #start}, {@link #add} any number of times and {@link
 * #finish}; then read {@link #high} and {@link #low}.
 */
public final class Hasher {
  static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long FIRST_FACTOR = 0x87c37b91114253d5L;
  private static final long SECOND_FACTOR = 0x4cf5ad432745937fL;

  private long high;
  private long low;
  private long length;

  /** Hashes {@code bytes[from..to)}. */
  public Hasher bytes(byte[] bytes, int from, int to) {
    long first = 0;
    long second = 0;
    int at = from;
    for (; at + 16 <= to; at += 16) {
      first = nextHigh(first ^ scrambleFirst((long) WORD.get(bytes, at)), second);
      second = nextLow(second ^ scrambleSecond((long) WORD.get(bytes, at + 8)), first);
    }
    int rest = to - at;
    high = first ^ scrambleFirst(partialWord(bytes, at, Math.min(rest, 8)));
    low = second ^ scrambleSecond(partialWord(bytes, at + 8, rest - 8));
    length = (long) to - from;
    return finish();
  }

  public Hasher start() {
    high = 0;
    low = 0;
    length = 0;
    return this;
  }

  public Hasher add(long first, long second) {
    high = nextHigh(high ^ scrambleFirst(first), low);
    low = nextLow(low ^ scrambleSecond(second), high);
    length += 16;
    return this;
  }

  /** Adds the hash at {@code index}. */
  public Hasher add(Hashes hashes, int index) {
    return add(hashes.high(index), hashes.low(index));
  }

  public Hasher finish() {
    long first = high ^ length;
    long second = low ^ length;
    first += second;
    second = avalanche(second + first);
    high = avalanche(first) + second;
    low = second + high;
    return this;
  }

  public long high() {
    return high;
  }

  public long low() {
    return low;
  }

  private static long partialWord(byte[] bytes, int at, int count) {
    if (count <= 0) {
      return 0;
    }
    if (at + 8 <= bytes.length) {
      return (long) WORD.get(bytes, at) & (-1L >>> (64 - 8 * count));
    }
    long word = 0;
    for (int i = 0; i < count; i++) {
      word |= (bytes[at + i] & 0xffL) << (8 * i);
    }
    return word;
  }

  private static long nextHigh(long own, long other) {
    return (Long.rotateLeft(own, 27) + other) * 5 + 0x52dce729;
  }

  private static long nextLow(long own, long other) {
    return (Long.rotateLeft(own, 31) + other) * 5 + 0x38495ab5;
  }

  private static long scrambleFirst(long word) {
    return Long.rotateLeft(word * FIRST_FACTOR, 31) * SECOND_FACTOR;
  }

  private static long scrambleSecond(long word) {
    return Long.rotateLeft(word * SECOND_FACTOR, 33) * FIRST_FACTOR;
  }

  private static long avalanche(long word) {
    long mixed = (word ^ (word >>> 33)) * 0xff51afd7ed558ccdL;
    mixed = (mixed ^ (mixed >>> 33)) * 0xc4ceb9fe1a85ec53L;
    return mixed ^ (mixed >>> 33);
  }
}
