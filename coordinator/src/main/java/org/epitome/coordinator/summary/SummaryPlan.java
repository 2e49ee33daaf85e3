package org.epitome.coordinator.summary;

import java.util.ArrayList;
import java.util.List;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.cliques.TypeMap;
import org.epitome.compute.quotient.BlockSteps;
import org.epitome.compute.quotient.EdgeSteps;
import org.epitome.compute.quotient.MemberSteps;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.result.SummaryFolder;

/** The plan of a summary: roles, colours, result files. */
public final class SummaryPlan {
  private static final String WRITE = "write";

  private SummaryPlan() {}

  /** The plan that writes the parts of the result files into the folder at an address. */
  public static Phase of(SummarySpec spec, String folder) {
    return Phase.sequence(
        Colourings.roles(spec.properties()),
        Colourings.colour(spec.equivalence(), new TypeMap()),
        Phase.of(
            WRITE,
            new BlockSteps.Publish(),
            new BlockSteps.Gather(),
            new MemberSteps.Send(),
            Step.of(writeMembers(spec, folder), new EdgeSteps.Send()),
            new EdgeSteps.Write(folder, true)));
  }

  private static Step writeMembers(SummarySpec spec, String folder) {
    return spec.extents()
        ? Step.of(new MemberSteps.Write(folder), new MemberSteps.WriteExtents(folder))
        : new MemberSteps.Write(folder);
  }

  /** The files that the plan writes in parts. */
  static List<String> files(SummarySpec spec) {
    List<String> files =
        new ArrayList<>(List.of(SummaryFolder.SUMMARY, SummaryFolder.EDGES, SummaryFolder.BLOCKS));
    if (spec.extents()) {
      files.add(SummaryFolder.EXTENTS);
    }
    return files;
  }
}
