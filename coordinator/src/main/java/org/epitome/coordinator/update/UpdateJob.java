package org.epitome.coordinator.update;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.epitome.compute.update.UpdateSteps;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.plan.WithoutLoading;
import org.epitome.io.graph.Appetite;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.update.ChangeFolder;
import org.epitome.io.update.NetChange;

/** Merges a change into a stored graph. The client sees the change and the counts, and no shard. */
public final class UpdateJob {
  /**
   * What an update did.
   *
   * @param absent lines of N-Triples that were to be removed and were not there
   */
  public record Result(GraphInfo graph, long added, long removed, List<String> absent) {}

  private UpdateJob() {}

  /** Fills the output's content with the new graph, given a source that is one stored graph. */
  public static Result run(Engine engine, GraphSource source, NetChange change, StagedOutput output)
      throws IOException {
    StoredGraph stored = source.stored().orElseThrow();
    GraphInfo old = stored.info();
    ChangeFolder folder = ChangeFolder.write(change, old.shards(), output.scratch(), 1);
    Phase plan =
        plan(
            new UpdateSteps.Old(stored.folder().address(), old.fingerprint()),
            folder.folder().address(),
            output.content().address());
    long nodes =
        engine
            .run(source, plan, Appetite.EDITING, output.scratch())
            .ledger()
            .total(UpdateSteps.Counter.NODES);
    BitSet found = folder.found(change, old.shards());
    GraphInfo graph = change.applyTo(old, found, nodes);
    StoredGraph.writeManifest(graph, output.content());
    long added = change.added(found);
    return new Result(graph, added, old.triples() + added - graph.triples(), change.absent(found));
  }

  private static Phase plan(UpdateSteps.Old old, String changes, String target) {
    return new WithoutLoading(
        Phase.sequence(
            Phase.of(
                "merge", new UpdateSteps.Locate(old, changes), new UpdateSteps.Match(old, changes)),
            Phase.later(
                ledger ->
                    Phase.of(
                        "write",
                        new UpdateSteps.Write(
                            old, target, ledger.take(UpdateSteps.UsedProperties.class))))));
  }
}
