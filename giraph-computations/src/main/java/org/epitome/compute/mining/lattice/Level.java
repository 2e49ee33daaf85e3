package org.epitome.compute.mining.lattice;

import org.epitome.compute.mining.labelled.Loads;

/** The figures of one level of the lattice, whose patterns all have the same number of edges. */
public final class Level {
  private final Loads loads;
  private long verified;
  private long dealt;
  private long candidates;

  Level(int shards) {
    loads = Loads.none(shards);
  }

  /** The edges and words that each shard visited; the search adds to them. */
  public Loads loads() {
    return loads;
  }

  public long verified() {
    return verified;
  }

  /** How many of the verified patterns were dealt to single shards. */
  public long dealt() {
    return dealt;
  }

  public long candidates() {
    return candidates;
  }

  public void count(boolean wasDealt, boolean kept) {
    verified++;
    dealt += wasDealt ? 1 : 0;
    candidates += kept ? 1 : 0;
  }
}
