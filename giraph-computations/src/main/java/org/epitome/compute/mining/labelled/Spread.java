package org.epitome.compute.mining.labelled;

/** How a count is spread over the shards. */
public record Spread(long total, long least, long most) {
  /** One shard's count. */
  public static Spread of(long count) {
    return new Spread(count, count, count);
  }

  public Spread plus(Spread other) {
    return new Spread(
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
