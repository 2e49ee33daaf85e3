package org.epitome.compute.mining.lattice;

/** Why a search ended. */
public enum Ending {
  /** Every candidate was found. */
  COMPLETE,
  /** It came to its end, but followed a beam through a lattice too large to search. */
  NARROWED,
  /** The time ran out, or the user asked. */
  STOPPED,
  /** There were more candidates than allowed. */
  TOO_MANY,
  /** The candidates would not have fitted into memory. */
  TOO_LARGE;

  public boolean isOverflow() {
    return this == TOO_MANY || this == TOO_LARGE;
  }

  /** Whether the search was cut short. */
  public boolean isPartial() {
    return this != COMPLETE && this != NARROWED;
  }
}
