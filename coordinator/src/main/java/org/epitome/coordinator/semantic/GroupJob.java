package org.epitome.coordinator.semantic;

import com.google.gson.JsonObject;
import java.io.IOException;
import org.epitome.compute.semantic.grouping.GroupCounter;
import org.epitome.compute.semantic.grouping.NameGroups;
import org.epitome.compute.semantic.grouping.SendShares;
import org.epitome.compute.semantic.grouping.WriteMembers;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.quotients.Saturations;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.result.GroupedFolder;
import org.epitome.io.result.Parts;
import org.epitome.io.storage.JsonFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;

/**
 * Groups a graph's subjects and completes the result's folder.
 *
 * @param inference whether the graph is first closed under subClassOf and subPropertyOf
 */
public record GroupJob(boolean inference, boolean dropSingletons) {
  /** Fills the output's content, and returns the statistics that it wrote. */
  public JsonObject run(Engine engine, GraphSource source, StagedOutput output) throws IOException {
    Location folder = output.content();
    folder.child(GroupedFolder.GRAPH).makeFolders();
    Phase plan =
        Phase.sequence(
            inference ? Saturations.hierarchies() : Phase.sequence(),
            Phase.of(
                "group",
                new SendShares(),
                new NameGroups(folder.address(), dropSingletons),
                new WriteMembers(folder.address())));
    Outcome outcome = engine.run(source, plan, output.scratch());
    Parts.join(folder.child(GroupedFolder.GRAPH));
    JsonObject stats = stats(outcome);
    JsonFile.write(folder.child(GroupedFolder.STATS), stats);
    return stats;
  }

  private JsonObject stats(Outcome outcome) {
    Ledger ledger = outcome.ledger();
    long closed = ledger.total(GroupCounter.TRIPLES);
    long singletons = ledger.total(GroupCounter.SINGLETONS);
    long grouped = ledger.total(GroupCounter.GROUP_TRIPLES) + (dropSingletons ? 0 : singletons);
    long memberships = ledger.total(GroupCounter.MEMBERSHIPS);
    JsonObject options = new JsonObject();
    options.addProperty("inference", inference);
    options.addProperty("dropSingletons", dropSingletons);
    JsonObject stats = GroupedFolder.newStats();
    stats.add("options", options);
    outcome.graph().addTo(stats);
    stats.addProperty("closedTriples", closed);
    stats.addProperty("groups", ledger.total(GroupCounter.GROUPS));
    stats.addProperty("singletons", singletons);
    stats.addProperty("groupedTriples", grouped);
    stats.addProperty("membershipTriples", memberships);
    stats.addProperty("storedTriples", grouped + memberships);
    stats.addProperty("reduction", reduction(closed, grouped + memberships));
    stats.addProperty("reductionWithoutMembership", reduction(closed, grouped));
    outcome.addTo(stats);
    return stats;
  }

  private static double reduction(long before, long after) {
    return before == 0 ? 0 : Math.round(1e6 * (before - after) / before) / 1e6;
  }
}
