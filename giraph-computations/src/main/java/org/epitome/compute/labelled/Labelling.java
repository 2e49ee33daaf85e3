package org.epitome.compute.labelled;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/** The labels of a fragment's slots. Immutable. */
public final class Labelling {
  private final int[] setOfSlot;
  private final int[][] sets;
  private final Map<Integer, RoaringBitmap> carriers = new HashMap<>();

  Labelling(int[] setOfSlot, int[][] sets) {
    this.setOfSlot = setOfSlot;
    this.sets = sets;
    RoaringBitmap[][] targets = new RoaringBitmap[sets.length][];
    Arrays.setAll(
        targets,
        set ->
            Arrays.stream(sets[set])
                .mapToObj(label -> carriers.computeIfAbsent(label, key -> new RoaringBitmap()))
                .toArray(RoaringBitmap[]::new));
    for (int slot = 0; slot < setOfSlot.length; slot++) {
      for (RoaringBitmap target : targets[setOfSlot[slot]]) {
        target.add(slot);
      }
    }
  }

  /** The number that all slots with the same labels share. */
  public int setOf(int slot) {
    return setOfSlot[slot];
  }

  /** The labels of such a set, ascending. */
  public int[] set(int set) {
    return sets[set];
  }

  int[] of(int slot) {
    return sets[setOfSlot[slot]];
  }

  /** The slots with a label. The caller must not change them. */
  public RoaringBitmap carriers(int label) {
    RoaringBitmap slots = carriers.get(label);
    return slots == null ? new RoaringBitmap() : slots;
  }
}
