package org.epitome.coordinator.quotients;

import java.util.Optional;
import org.epitome.compute.quotients.refinement.SignOnce;
import org.epitome.compute.quotients.refinement.Signer;
import org.epitome.compute.quotients.roles.TypeMap;
import org.epitome.coordinator.plan.Phase;

/** Equal signatures, which are made of the nodes' types and so need one round. */
public record ByTypes(Signer signer) implements Criterion {
  @Override
  public Phase colour(TypeMap types) {
    return Phase.of("types", new SignOnce(signer, types));
  }

  @Override
  public Optional<String> objectionToShortcut() {
    return Optional.of("grouping by type merges nodes that saturation gives different types");
  }
}
