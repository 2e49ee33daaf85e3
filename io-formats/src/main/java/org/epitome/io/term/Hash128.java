package org.epitome.io.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/**
 * A 128-bit hash that stands for a term or a block. Hashes are ordered as unsigned numbers, and
 * each shard owns one range of them.
 */
public record Hash128(long high, long low) {
  /** The hash of a term in canonical N-Triples form. */
  public static Hash128 of(String term) {
    byte[] bytes = term.getBytes(UTF_8);
    Hasher hasher = new Hasher().bytes(bytes, 0, bytes.length);
    return new Hash128(hasher.high(), hasher.low());
  }

  /** The shard whose range holds the hashes that begin with {@code high}. */
  public static int shardOf(long high, int shardCount) {
    return (int) (((high >>> 32) * shardCount) >>> 32);
  }

  public static int compare(long high, long low, long otherHigh, long otherLow) {
    return high == otherHigh
        ? Long.compareUnsigned(low, otherLow)
        : Long.compareUnsigned(high, otherHigh);
  }

  public String hex() {
    return HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low);
  }

  public static Hash128 fromHex(String hex) {
    return new Hash128(
        HexFormat.fromHexDigitsToLong(hex, 0, 16), HexFormat.fromHexDigitsToLong(hex, 16, 32));
  }

  /** The hash of the union of two disjoint sets, given theirs. */
  public Hash128 plus(Hash128 other) {
    return new Hash128(high + other.high, low + other.low);
  }
}
