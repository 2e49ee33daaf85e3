package org.epitome.coordinator.quotients;

import java.util.Optional;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.epitome.compute.quotients.schema.Schema;
import org.epitome.compute.quotients.schema.SchemaTriples;

/** When summarizing a graph's saturated summary gives the summary of its saturation. */
final class Shortcut {
  private Shortcut() {}

  /** Why it is not known to be exact on this graph. The choices are canonical terms. */
  static Optional<String> objection(
      Criterion criterion, PropertyChoices choices, SchemaTriples triples, Schema schema) {
    return criterion
        .objectionToShortcut()
        .or(() -> schema.mentioned(choices.types()).map(term -> "the schema speaks of " + term))
        .or(
            () ->
                triples.typeIsDataNode()
                    ? Optional.of("rdf:type is a data node of the graph")
                    : Optional.empty())
        .or(
            () ->
                choices.generic().stream()
                    .filter(term -> criterion instanceof ByCliques)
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
}
