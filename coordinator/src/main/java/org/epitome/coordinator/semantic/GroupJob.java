package org.epitome.coordinator.semantic;

import java.io.IOException;
import java.util.List;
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
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.result.GroupStats;
import org.epitome.io.result.GroupedFolder;
import org.epitome.io.result.Parts;
import org.epitome.io.result.Remarks;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;

/**
 * Groups a graph's subjects and completes the result's folder.
 *
 * @param inference whether the graph is first closed under subClassOf and subPropertyOf
 */
public record GroupJob(boolean inference, boolean dropSingletons) {
  /** Fills the output's content. */
  public void run(Engine engine, GraphSource source, StagedOutput output) throws IOException {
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
    GroupedFolder.STATS.write(folder, stats(outcome, source.findings()));
  }

  private GroupStats stats(Outcome outcome, Findings findings) {
    Ledger ledger = outcome.ledger();
    long closed = ledger.total(GroupCounter.TRIPLES);
    long singletons = ledger.total(GroupCounter.SINGLETONS);
    long grouped = ledger.total(GroupCounter.GROUP_TRIPLES) + (dropSingletons ? 0 : singletons);
    long memberships = ledger.total(GroupCounter.MEMBERSHIPS);
    return new GroupStats(
        new GroupStats.GroupOptions(inference, dropSingletons),
        outcome.graph().figures(),
        closed,
        ledger.total(GroupCounter.GROUPS),
        singletons,
        grouped,
        memberships,
        grouped + memberships,
        reduction(closed, grouped + memberships),
        reduction(closed, grouped),
        outcome.figures(),
        Remarks.of(List.of(), findings));
  }

  private static double reduction(long before, long after) {
    return before == 0 ? 0 : Math.round(1e6 * (before - after) / before) / 1e6;
  }
}
