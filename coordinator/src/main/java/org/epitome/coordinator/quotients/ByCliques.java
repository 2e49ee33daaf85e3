package org.epitome.coordinator.quotients;

import java.util.Optional;
import org.epitome.compute.quotients.cliques.CliqueSteps;
import org.epitome.compute.quotients.cliques.Cliques;
import org.epitome.compute.quotients.cliques.ColourByCliques;
import org.epitome.compute.quotients.refinement.SignOnce;
import org.epitome.compute.quotients.roles.TypeMap;
import org.epitome.compute.quotients.saturation.ShortcutSteps;
import org.epitome.coordinator.plan.Phase;
import org.jspecify.annotations.Nullable;

/**
 * The same source and target cliques or, if weak, connected ones.
 *
 * @param typed what groups the typed nodes instead, or null
 */
public record ByCliques(boolean weak, @Nullable ByTypes typed) implements Criterion {
  private static final String NAME = "cliques";

  @Override
  public Phase colour(TypeMap types) {
    return Phase.sequence(
        typed == null ? Phase.none() : Phase.of(NAME, new SignOnce(typed.signer(), types)),
        Phase.of(
            NAME,
            new CliqueSteps.Choose(typed != null),
            new CliqueSteps.JoinTargets(),
            new CliqueSteps.JoinSources(weak)),
        Phase.later(
            ledger -> Phase.of(NAME, new ColourByCliques(ledger.take(Cliques.class), weak))));
  }

  @Override
  public Optional<String> objectionToShortcut() {
    return typed == null ? Optional.empty() : typed.objectionToShortcut();
  }

  @Override
  public Phase colourForShortcut() {
    return Phase.sequence(
        colour(new TypeMap()), Phase.of(NAME, new ShortcutSteps.SetLiteralsApart()));
  }
}
