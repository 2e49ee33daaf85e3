package org.epitome.io.spill;

import java.io.IOException;
import java.util.List;

/** What a {@link SpillOutput} wrote. It can be read any number of times until it is freed. */
public record Parked(List<Lane.Extent> extents) {
  /** Nothing at all. */
  public static final Parked EMPTY = new Parked(List.of());

  public SpillInput open() {
    return new SpillInput(extents);
  }

  public void free() throws IOException {
    for (Lane.Extent extent : extents) {
      extent.free();
    }
  }
}
