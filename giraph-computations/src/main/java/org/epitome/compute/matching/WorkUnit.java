package org.epitome.compute.matching;

import java.util.List;

/**
 * Work on one pattern of the lattice: finding its extensions, or verifying some of its children.
 *
 * @param parent the pattern's number as a candidate; negative if it is none
 * @param shard the one that it is dealt to, or {@link #SPREAD}
 * @param first the number under which the first result is reported
 * @param children each is the pattern with one more edge at the end
 */
public record WorkUnit(int parent, Shape shape, int shard, int first, List<Shape> children) {
  /** Every shard does the part that lies in its fragment. */
  public static final int SPREAD = -1;

  /** The unit that matches a pattern from nothing. */
  public static WorkUnit of(Shape pattern, int number) {
    return new WorkUnit(-1, pattern, SPREAD, number, List.of(pattern));
  }
}
