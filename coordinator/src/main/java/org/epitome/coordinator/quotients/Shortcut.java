package org.epitome.coordinator.quotients;

import java.util.Optional;
import org.epitome.compute.quotients.bisimulation.Directions;
import org.epitome.compute.quotients.cliques.TypeMap;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.epitome.compute.quotients.saturation.ShortcutSteps;
import org.epitome.compute.quotients.schema.Schema;
import org.epitome.compute.quotients.schema.SchemaTriples;
import org.epitome.coordinator.plan.Phase;

/** When summarizing a graph's saturated summary gives the summary of its saturation. */
public final class Shortcut {
  private Shortcut() {}

  /** Why the shortcut is not exact for an equivalence, whatever the graph. */
  public static Optional<String> objection(Criterion equivalence) {
    if (equivalence instanceof Criterion.ByBisimulation bisimulation) {
      return bisimulation.directions() == Directions.FORWARD
          ? Optional.of("fw merges nodes that a range gives different types")
          : Optional.empty();
    }
    return equivalence instanceof Criterion.ByCliques cliques && !cliques.typesFirst()
        ? Optional.empty()
        : Optional.of("grouping by type merges nodes that saturation gives different types");
  }

  /** Why it is not known to be exact on this graph. The choices are canonical terms. */
  static Optional<String> objection(
      Criterion equivalence, PropertyChoices choices, SchemaTriples triples, Schema schema) {
    return objection(equivalence)
        .or(() -> schema.mentioned(choices.types()).map(term -> "the schema speaks of " + term))
        .or(
            () ->
                triples.typeIsDataNode()
                    ? Optional.of("rdf:type is a data node of the graph")
                    : Optional.empty())
        .or(
            () ->
                choices.generic().stream()
                    .filter(term -> equivalence instanceof Criterion.ByCliques)
                    .filter(term -> hasDecidingSuperProperty(term, choices, schema))
                    .map(
                        term ->
                            "the generic property " + term + " has a super-property that is not")
                    .findFirst());
  }

  private static boolean hasDecidingSuperProperty(
      String property, PropertyChoices choices, Schema schema) {
    int term = schema.terms().find(property);
    return term >= 0
        && schema
            .superProperties()
            .from(term)
            .anyMatch(above -> !choices.generic().contains(schema.terms().text(above)));
  }

  /** Colours the graph finely enough that each block saturates as one node would. */
  static Phase firstPass(Criterion equivalence) {
    if (equivalence instanceof Criterion.ByBisimulation bisimulation) {
      // Generic edges count here, since a domain or a super-property may follow from them.
      return Colourings.refine(bisimulation, true);
    }
    return Phase.sequence(
        Colourings.colour(equivalence, new TypeMap()),
        Phase.of(Colourings.CLIQUES, new ShortcutSteps.SetLiteralsApart()));
  }
}
