package org.epitome.coordinator.quotients;

import org.epitome.compute.profile.ProfileSpec;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides the content of a summary.
 *
 * @param typeLevel the level to which types are generalized, or null if they are not
 * @param profile that of the profile by class, or null if there is to be none
 */
public record SummarySpec(
    Criterion criterion,
    PropertyChoices properties,
    @Nullable Integer typeLevel,
    Way saturation,
    boolean extents,
    @Nullable ProfileSpec profile) {
  /** How the summary of the saturation is reached, if that is what is asked for. */
  public enum Way {
    NONE,
    AUTO,
    DIRECT,
    SHORTCUT
  }
}
