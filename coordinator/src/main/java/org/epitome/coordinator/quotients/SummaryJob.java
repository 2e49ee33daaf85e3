package org.epitome.coordinator.quotients;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epitome.compute.profile.ProfileSpec;
import org.epitome.compute.quotients.blocks.SummaryCounter;
import org.epitome.compute.quotients.roles.RoleSteps;
import org.epitome.coordinator.job.Assembly;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.profile.ProfilePlan;
import org.epitome.io.Parallel;
import org.epitome.io.graph.Appetite;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.InputStamp;
import org.epitome.io.label.LabelFiles;
import org.epitome.io.manifest.GraphFigures;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.result.Remarks;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.SummaryOptions;
import org.epitome.io.result.SummaryStats;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.term.Hash128;

/** Runs a summary's plan and completes its folder. */
public final class SummaryJob {
  private SummaryJob() {}

  /**
   * Fills the output's content.
   *
   * @param options as the user gave them, for the statistics
   */
  public static void run(
      Engine engine,
      GraphSource source,
      SummarySpec spec,
      SummaryOptions options,
      LabelFiles labels,
      StagedOutput output)
      throws IOException {
    Location folder = output.content();
    Assembly assembly = Assembly.of(engine, folder);
    SummaryPlan plan = new SummaryPlan(spec, folder.address(), assembly);
    List<String> files = plan.files();
    for (String file : files) {
      assembly.prepare(folder.child(file));
    }
    Optional<Hash128> stamp = InputStamp.of(source);
    Outcome outcome = engine.run(source, plan.phases(), appetite(spec), output.scratch());
    long began = System.nanoTime();
    Parallel.forEach(files.size(), files.size(), i -> assembly.finish(folder.child(files.get(i))));
    outcome.nanos().merge("write", System.nanoTime() - began, Long::sum);
    List<String> warnings =
        spec.profile() == null ? List.of() : finishProfile(folder, spec.profile(), labels, outcome);
    SummaryFolder.STATS.write(folder, stats(outcome, stamp, options, source.findings(), warnings));
  }

  private static Appetite appetite(SummarySpec spec) {
    return spec.criterion() instanceof ByRefinement || spec.saturation() != SummarySpec.Way.NONE
        ? Appetite.HEAVY
        : Appetite.LIGHT;
  }

  /** Returns the profile's warnings. */
  private static List<String> finishProfile(
      Location folder, ProfileSpec spec, LabelFiles labels, Outcome outcome) throws IOException {
    boolean saturated =
        outcome.ledger().find(SummaryPlan.Chosen.class).filter(way -> !way.shortcut()).isPresent();
    return ProfilePlan.finish(folder, spec, labels, outcome, saturated);
  }

  private static SummaryStats stats(
      Outcome outcome,
      Optional<Hash128> stamp,
      SummaryOptions options,
      Findings findings,
      List<String> ofProfile) {
    Ledger ledger = outcome.ledger();
    RoleSteps.Understood understood = ledger.get(RoleSteps.Understood.class);
    Optional<SummaryPlan.Chosen> way = ledger.find(SummaryPlan.Chosen.class);
    Optional<ByRefinement.Reached> ended = ledger.find(ByRefinement.Reached.class);
    GraphInfo graph = outcome.graph();
    long triples =
        way.isPresent() && !way.get().shortcut()
            ? ledger.get(Saturations.Saturated.class).triples()
            : graph.triples();
    long blocks = ledger.total(SummaryCounter.BLOCKS);
    return new SummaryStats(
        options.withProperties(
            iris(understood.choices().types()), iris(understood.choices().generic())),
        new GraphFigures(triples, graph.nodes(), graph.fingerprint(), graph.prefixes()),
        stamp,
        way.map(
            taken ->
                new SummaryStats.SaturationWay(
                    taken.shortcut() ? "shortcut" : "direct", taken.reason(), graph.triples())),
        blocks + ledger.total(SummaryCounter.SCHEMA_NODES),
        ledger.total(SummaryCounter.TRIPLES),
        blocks,
        ended.map(ByRefinement.Reached::rounds),
        ended.map(ByRefinement.Reached::fixpoint),
        outcome.figures(),
        Remarks.of(
            Stream.concat(
                    understood.absent().stream().map(term -> "the graph has no property " + term),
                    ofProfile.stream())
                .toList(),
            findings));
  }

  private static List<String> iris(List<String> terms) {
    return terms.stream().map(term -> term.substring(1, term.length() - 1)).toList();
  }
}
