package org.epitome.compute.quotients.refinement;

import java.io.IOException;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.term.Hashes;

/** Finds the nodes that differ from the unsigned rest of their block, and what sets them apart. */
sealed interface Signing permits BisimulationSigning, UserSigning {
  /**
   * Some nodes, ascending, and the name that each one's part gets if it splits off. No block of any
   * round has had such a name.
   */
  record Parts(int[] nodes, Hashes names) {}

  Parts sign(ShardVertex vertex, Refinement state) throws IOException;
}
