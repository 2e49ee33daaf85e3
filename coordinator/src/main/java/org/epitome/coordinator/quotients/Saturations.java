package org.epitome.coordinator.quotients;

import java.util.ArrayList;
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
  /** The size of the graph after the last pass. */
  public record Saturated(long triples) {}

  private static final String NAME = "saturate";

  private Saturations() {}

  /** All rules. */
  public static Phase rdfs() {
    return gatherThenPass(true);
  }

  /** The rules without domain and range. */
  public static Phase hierarchies() {
    return gatherThenPass(false);
  }

  /** All rules, for a caller that has gathered the schema already. */
  public static Phase rdfs(Schema schema) {
    return pass(schema, true);
  }

  private static Phase gatherThenPass(boolean domainsAndRanges) {
    return Phase.sequence(
        Phase.of(
            NAME,
            new RoleSteps.Mark(PropertyChoices.NONE),
            new RoleSteps.Announce(),
            new RoleSteps.Learn(),
            new SchemaTriples.Gather()),
        Phase.later(new WithSchema(domainsAndRanges)));
  }

  private static Phase pass(Schema gathered, boolean domainsAndRanges) {
    Schema schema = (domainsAndRanges ? gathered : gathered.withoutDomainsAndRanges()).closed();
    return Phase.sequence(
        Phase.of(NAME, new DeriveSteps.Spread(schema), new DeriveSteps.Derive()),
        Phase.later(new AfterPass(domainsAndRanges, schema.mentioned(List.of()).isPresent())));
  }

  private record WithSchema(boolean domainsAndRanges) implements Phase.Maker {
    @Override
    public Phase make(Ledger ledger) {
      return pass(ledger.take(SchemaTriples.class).toSchema(), domainsAndRanges);
    }
  }

  private record AfterPass(boolean domainsAndRanges, boolean feedsBack) implements Phase.Maker {
    @Override
    public Phase make(Ledger ledger) {
      long triples = ledger.last(DeriveSteps.Counter.TRIPLES_AFTER);
      ledger.record(new Saturated(triples));
      List<Phase> next = new ArrayList<>();
      if (ledger.last(DeriveSteps.Counter.SHARDS_WITH_TYPES) == 0) {
        next.add(Phase.of(NAME, new DeriveSteps.DropType()));
      }
      if (feedsBack && triples > ledger.last(DeriveSteps.Counter.TRIPLES_BEFORE)) {
        next.add(gatherThenPass(domainsAndRanges));
      }
      return Phase.sequence(next.toArray(new Phase[0]));
    }
  }
}
