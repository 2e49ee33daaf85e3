package org.epitome.coordinator.job;

/** Hears how a job goes, from any thread. */
public interface JobListener {
  /**
   * Tells the present state.
   *
   * @param triples read so far, repeats included
   * @param superstep -1 before the first
   */
  void update(String phase, long triples, long superstep, long blocks);

  /** Tells, in a sentence, of something that the run met and dealt with, such as a lost task. */
  default void notice(String message) {}
}
