package org.epitome.coordinator.quotients;

import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.bisimulation.Finish;
import org.epitome.compute.quotients.bisimulation.Prepare;
import org.epitome.compute.quotients.cliques.Cliques;
import org.epitome.compute.quotients.cliques.ColourByCliques;
import org.epitome.compute.quotients.cliques.ColourByTypes;
import org.epitome.compute.quotients.cliques.FindCliques;
import org.epitome.compute.quotients.cliques.SendLabels;
import org.epitome.compute.quotients.cliques.TypeMap;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.epitome.compute.quotients.roles.RoleSteps;
import org.epitome.coordinator.plan.Phase;

/** The phases that give every node of the current graph its block. */
public final class Colourings {
  static final String REFINE = "refine";

  static final String CLIQUES = "cliques";

  private static final String ROLES = "roles";

  private Colourings() {}

  /** Tells data nodes from schema nodes; any colouring begins with it. */
  public static Phase roles(PropertyChoices choices) {
    return Phase.of(
        ROLES, new RoleSteps.Mark(choices), new RoleSteps.Announce(), new RoleSteps.Learn());
  }

  /** Colours the own nodes of each shard. */
  public static Phase colour(Criterion equivalence, TypeMap types) {
    if (equivalence instanceof Criterion.ByBisimulation bisimulation) {
      return refine(bisimulation, false);
    }
    if (equivalence instanceof Criterion.ByCliques cliques) {
      return Phase.sequence(
          Phase.of(
              CLIQUES,
              cliques.typesFirst()
                  ? Step.of(new ColourByTypes(false, types), new SendLabels())
                  : new SendLabels(),
              new FindCliques(cliques.weak(), cliques.typesFirst())),
          Phase.later(
              ledger ->
                  Phase.of(
                      CLIQUES, new ColourByCliques(ledger.take(Cliques.class), cliques.weak()))));
    }
    return Phase.of("types", new ColourByTypes(true, types));
  }

  /** If {@code finer}, generic properties decide too, and literals begin in their own block. */
  static Phase refine(Criterion.ByBisimulation bisimulation, boolean finer) {
    return Phase.sequence(
        Phase.of(
            REFINE,
            new Prepare.Transpose(bisimulation.directions(), bisimulation.ignoreTypes(), finer),
            new Prepare.Index(bisimulation.directions(), finer)),
        new RefinementRounds(bisimulation.depth()),
        Phase.of(REFINE, new Finish()));
  }
}
