package org.epitome.compute.mining.labelled;

/**
 * The labels of a fragment's slots. Immutable.
 *
 * @param setOfSlot the number that all slots with the same labels share
 * @param sets by that number, the labels, ascending
 */
public record Labelling(int[] setOfSlot, int[][] sets) {
  public int[] of(int slot) {
    return sets[setOfSlot[slot]];
  }
}
