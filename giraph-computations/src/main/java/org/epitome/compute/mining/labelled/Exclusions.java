package org.epitome.compute.mining.labelled;

import java.util.BitSet;

/** The labels and properties, by number, that no pattern may have. */
public record Exclusions(BitSet labels, BitSet properties) {
  public static Exclusions none() {
    return new Exclusions(new BitSet(), new BitSet());
  }
}
