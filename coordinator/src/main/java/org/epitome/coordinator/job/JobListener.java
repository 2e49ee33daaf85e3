package org.epitome.coordinator.job;

import org.epitome.coordinator.plan.Standing;

/** Hears how a job goes, from any thread. */
public interface JobListener {
  /**
   * Tells the present state.
   *
   * @param triples read so far, repeats included
   * @param superstep -1 before the first
   */
  void update(String phase, long triples, long superstep, long blocks);

  /** Tells the state of a job that may be a search for patterns. */
  default void update(String phase, long triples, long superstep, long blocks, Standing standing) {
    update(phase, triples, superstep, blocks);
  }

  /** Tells how much of the input is parsed, from 0 to 1, where its size is known. */
  default void parsed(double share) {}

  /** Tells, in a sentence, of something that the run met and dealt with, such as a lost task. */
  default void notice(String message) {}
}
