package org.epitome.coordinator.quotients;

import java.util.List;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.epitome.compute.quotients.roles.RoleSteps;
import org.epitome.compute.quotients.saturation.DeriveSteps;
import org.epitome.compute.quotients.schema.Schema;
import org.epitome.compute.quotients.schema.SchemaTriples;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;

/**
 * Phases that replace each vertex's shard by its saturation. The master closes the schema, and the
 * shards derive all else in one pass. Only a schema that speaks of rdf:type or of its own four
 * properties can make derived triples feed the rules again; then passes repeat until none adds one.
 *
 * <p>Afterwards the nodes' roles are out of date, and a shard may have mirrors that no edge uses.
 */
public final class Saturations {
  /**
   * The graph after the last pass.
   *
   * @param complete whether no further pass could add to it
   */
  public record Saturated(long triples, boolean complete) {}

  private static final String NAME = "saturate";

  private Saturations() {}

  /** All rules. */
  public static Phase rdfs() {
    return saturate(gatherThenPass(true), true);
  }

  /** All rules, for a caller that has gathered the schema already. */
  static Phase rdfs(Schema schema) {
    return saturate(pass(schema, true), true);
  }

  /** The rules without domain and range. */
  public static Phase hierarchies() {
    return saturate(gatherThenPass(false), false);
  }

  private static Phase saturate(Phase firstPass, boolean domainsAndRanges) {
    return Phase.sequence(
        firstPass,
        Phase.repeatUntil(
            ledger -> ledger.get(Saturated.class).complete(), gatherThenPass(domainsAndRanges)));
  }

  private static Phase gatherThenPass(boolean domainsAndRanges) {
    return Phase.sequence(
        Phase.of(
            NAME,
            new RoleSteps.Mark(PropertyChoices.NONE),
            new RoleSteps.Announce(),
            new RoleSteps.Learn(),
            new SchemaTriples.Gather()),
        Phase.later(ledger -> pass(ledger.take(SchemaTriples.class).toSchema(), domainsAndRanges)));
  }

  private static Phase pass(Schema gathered, boolean domainsAndRanges) {
    Schema schema = (domainsAndRanges ? gathered : gathered.withoutDomainsAndRanges()).closed();
    boolean feedsBack = schema.mentioned(List.of()).isPresent();
    return Phase.sequence(
        Phase.of(NAME, new DeriveSteps.Spread(schema), new DeriveSteps.Derive()),
        Phase.later(ledger -> endPass(feedsBack, ledger)));
  }

  private static Phase endPass(boolean feedsBack, Ledger ledger) {
    long triples = ledger.last(DeriveSteps.Counter.TRIPLES_AFTER);
    boolean grew = triples > ledger.last(DeriveSteps.Counter.TRIPLES_BEFORE);
    ledger.record(new Saturated(triples, !(feedsBack && grew)));
    return ledger.last(DeriveSteps.Counter.SHARDS_WITH_TYPES) == 0
        ? Phase.of(NAME, new DeriveSteps.DropType())
        : Phase.none();
  }
}
