package org.epitome.compute.quotients.refinement;

import java.util.List;
import org.epitome.compute.quotients.roles.PropertyRoles;
import org.jspecify.annotations.Nullable;

/**
 * What decides the blocks of a refinement.
 *
 * @param bisimulation a signer that adds the blocks of all neighbours and nothing else that may
 *     change; null for the job's {@link org.epitome.compute.bsp.UserCode}, which may do anything
 * @param directions those in which the signer may look, outgoing first
 * @param finer for the shortcut: generic properties decide too, and literals begin in a block of
 *     their own
 */
public record RefinementRule(
    @Nullable Signer bisimulation,
    List<EdgeDirection> directions,
    boolean ignoreTypes,
    boolean finer) {
  /** By property, whether a signer sees its edges. */
  boolean[] deciding(PropertyRoles roles) {
    boolean[] deciding = new boolean[roles.count()];
    for (int property = 0; property < deciding.length; property++) {
      deciding[property] =
          (finer || !roles.isGeneric(property)) && (!ignoreTypes || roles.isData(property));
    }
    return deciding;
  }
}
