package org.epitome.coordinator.profile;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.labels.NodeLabels;
import org.epitome.compute.profile.AddUp;
import org.epitome.compute.profile.CountEdges;
import org.epitome.compute.profile.GroupSteps;
import org.epitome.compute.profile.LargestBlocks;
import org.epitome.compute.profile.ProfileCounter;
import org.epitome.compute.profile.ProfileSpec;
import org.epitome.compute.profile.ShownNodes;
import org.epitome.compute.profile.TermNumbers;
import org.epitome.compute.profile.WriteProfile;
import org.epitome.coordinator.job.Assembly;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.label.LabelFiles;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.io.profile.ProfileStats;
import org.epitome.io.profile.ProfileTable;
import org.epitome.io.storage.Location;

/** The phases that profile the shards' current graph, whose roles and blocks are known. */
public final class ProfilePlan {
  static final String NAME = "profile";

  private ProfilePlan() {}

  /** They write the parts of the {@link #files} into the folder at that address. */
  public static Phase of(ProfileSpec spec, String folder, Assembly assembly) {
    return Phase.sequence(
        Phase.of(
            NAME,
            Step.of(new TermNumbers.Publish(), new LargestBlocks.Send()),
            Step.of(new TermNumbers.Learn(), new LargestBlocks.Rank())),
        Phase.later(
            ledger -> Phase.of(NAME, new GroupSteps.Classify(ledger.take(LargestBlocks.class)))),
        Phase.of(
            NAME,
            new GroupSteps.Enumerate(),
            new GroupSteps.Publish(),
            new GroupSteps.Learn(),
            new CountEdges(),
            new AddUp(spec),
            new ShownNodes.Ask(),
            new NodeLabels.Answer(),
            new NodeLabels.Choose(spec.labels())),
        assembly.phase(NAME, new WriteProfile(folder)),
        Phase.later(TypeHints::gatherEvidence));
  }

  public static List<String> files() {
    return ProfileTable.OF_SHARDS.stream().map(ProfileTable::file).toList();
  }

  /** Completes the profile on the client, after the job, and returns its warnings. */
  public static List<String> finish(
      Location folder, ProfileSpec spec, LabelFiles labels, Outcome outcome, boolean saturated)
      throws IOException {
    Ledger ledger = outcome.ledger();
    Map<String, String> prefixes = outcome.graph().prefixes();
    List<String> typeProperties = spec.typeTerms(prefixes);
    ProfileStats stats =
        new ProfileStats(
            outcome.graph().fingerprint(),
            saturated,
            typeProperties,
            spec.subclassTerms(prefixes),
            spec.labels().languages(),
            TypeHints.choose(ledger, typeProperties),
            new ProfileStats.RowCounts(
                ledger.total(ProfileCounter.TERMS),
                ProfileFolder.writeLabels(folder, labels),
                ledger.total(ProfileCounter.GROUPS),
                ledger.total(ProfileCounter.PROPERTIES),
                ledger.total(ProfileCounter.VALUES),
                ledger.total(ProfileCounter.SUBCLASSES)));
    ProfileFolder.STATS.write(folder, stats);
    return Stream.concat(
            ledger.get(AddUp.Absent.class).subclassProperties().stream()
                .map(term -> "the graph has no property " + term),
            stats.typeHint().map(hint -> hint.advice(prefixes)).stream())
        .toList();
  }
}
