package org.epitome.compute.quotient;

import java.io.IOException;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.result.LineWriter;
import org.epitome.io.result.Parts;

/** Opens a shard's part of a result file. */
public final class ResultParts {
  private ResultParts() {}

  /** The part of the file {@code name} in the folder at {@code address}. */
  public static LineWriter create(ShardVertex vertex, String address, String name)
      throws IOException {
    return Parts.create(vertex.host().storage().locate(address).child(name), vertex.index());
  }
}
