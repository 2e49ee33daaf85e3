package org.epitome.api;

import java.util.OptionalDouble;
import org.epitome.coordinator.plan.Standing;

/** The state of a run at one moment. */
public final class Progress {
  private final String phase;
  private final long triples;
  private final long superstep;
  private final long blocks;
  private final Standing standing;
  private final OptionalDouble done;

  Progress(
      String phase,
      long triples,
      long superstep,
      long blocks,
      Standing standing,
      OptionalDouble done) {
    this.done = done;
    this.standing = standing;
    this.phase = phase;
    this.triples = triples;
    this.superstep = superstep;
    this.blocks = blocks;
  }

  /** A short word for people, such as {@code parse} or {@code refine}. */
  public String phase() {
    return phase;
  }

  /** How much of the phase is done, from 0 to 1. It is known while files are parsed. */
  public OptionalDouble done() {
    return done;
  }

  /** Roughly how many triples were read so far, repeats included. */
  public long triples() {
    return triples;
  }

  /** The running superstep, or -1 before the first. */
  public long superstep() {
    return superstep;
  }

  /** The number of blocks so far, or 0 if none are counted yet. */
  public long blocks() {
    return blocks;
  }

  /** How many edges the patterns have that a miner is verifying, or 0 if none is searching. */
  public int level() {
    return standing.level();
  }

  /** How many patterns a miner has to choose from so far. */
  public long candidates() {
    return standing.candidates();
  }

  /** The score F of a miner's best set so far, or 0 if it has none. */
  public double score() {
    return standing.score();
  }
}
