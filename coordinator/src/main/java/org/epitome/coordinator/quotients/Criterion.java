package org.epitome.coordinator.quotients;

import java.util.Optional;
import org.epitome.compute.bsp.UserCode;
import org.epitome.compute.quotients.roles.TypeMap;
import org.epitome.coordinator.plan.Phase;

/** What makes two data nodes share a block, as the phases that give each node its colour. */
public sealed interface Criterion permits ByCliques, ByTypes, ByRefinement {
  /**
   * Colours the own nodes of each shard, whose roles are known.
   *
   * @param types what each class counts as
   */
  Phase colour(TypeMap types);

  /** Why the {@link Shortcut} is not exact, whatever the graph. */
  Optional<String> objectionToShortcut();

  /** If there is no objection: colours so finely that each block saturates as one node would. */
  default Phase colourForShortcut() {
    throw new IllegalStateException(objectionToShortcut().orElseThrow());
  }

  /** What the steps call of the user's. */
  default Optional<UserCode> userCode() {
    return Optional.empty();
  }
}
