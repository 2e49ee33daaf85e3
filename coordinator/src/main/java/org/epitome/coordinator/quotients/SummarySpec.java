package org.epitome.coordinator.quotients;

import org.epitome.compute.quotients.roles.PropertyChoices;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides the content of a summary.
 *
 * @param typeLevel the level to which types are generalized, or null if they are not
 */
public record SummarySpec(
    Criterion criterion,
    PropertyChoices properties,
    @Nullable Integer typeLevel,
    Way saturation,
    boolean extents) {
  /** How the summary of the saturation is reached, if that is what is asked for. */
  public enum Way {
    NONE,
    AUTO,
    DIRECT,
    SHORTCUT
  }
}
