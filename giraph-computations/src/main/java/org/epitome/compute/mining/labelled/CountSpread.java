package org.epitome.compute.mining.labelled;

/** How a count is spread over the shards. */
public record CountSpread(long total, long least, long most) {
  /** One shard's count. */
  public static CountSpread of(long count) {
    return new CountSpread(count, count, count);
  }

  public CountSpread plus(CountSpread other) {
    return new CountSpread(
        total + other.total, Math.min(least, other.least), Math.max(most, other.most));
  }

  /** The highest |1 - shards · (a shard's count) / total|. */
  public double skew(int shards) {
    if (total == 0) {
      return 0;
    }
    return Math.max((double) shards * most / total - 1, 1 - (double) shards * least / total);
  }
}
