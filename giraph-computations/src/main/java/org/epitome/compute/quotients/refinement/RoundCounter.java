package org.epitome.compute.quotients.refinement;

/** What a round reports. */
public enum RoundCounter {
  /** Nodes whose signature was computed. */
  SIGNED,
  /** By how many the blocks grew. At zero, refinement has reached its fixpoint. */
  NEW_BLOCKS
}
