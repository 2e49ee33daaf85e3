package org.epitome.api;

/** How a summary of the RDFS saturation is reached. All ways give the same blocks and edges. */
public enum Saturation {
  /** By the shortcut where it is exact, else directly. */
  AUTO,
  /** Builds the saturation and summarizes it. */
  DIRECT,
  /** Summarizes, saturates that summary and summarizes again; fails where that is not exact. */
  SHORTCUT
}
