package org.epitome.cli;

import java.util.Locale;
import org.epitome.api.Grouper;
import org.epitome.api.Grouping;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Replace the subjects that share a property and an object with one super-node.",
    footer = {
      "  epitome group examples/people.ttl -o grouped",
      "  epitome query --grouped grouped -q examples/people.rq"
    })
final class GroupCommand extends JobCommand {
  @Option(
      names = "--no-inference",
      description = "Do not close the graph under subClassOf and subPropertyOf first.")
  private boolean noInference;

  @Option(
      names = "--drop-singletons",
      description = "Leave out the triples that fall into no group. Queries then lose answers.")
  private boolean dropSingletons;

  @Override
  Job job() {
    Grouper grouper = Grouper.create().inference(!noInference).dropSingletons(dropSingletons);
    return (input, output, execution) -> table(grouper.run(input, output, execution));
  }

  private ResultTable table(Grouping grouping) {
    long stored = grouping.groupedTriples() + grouping.membershipTriples();
    long inferred = grouping.closedTriples() - grouping.triples();
    return new ResultTable()
        .warnings(grouping.warnings())
        .row(
            "graph",
            ResultTable.count(grouping.triples(), "triple")
                + (noInference ? "" : String.format(Locale.ROOT, ", and %,d inferred", inferred)))
        .row("super-nodes", String.format(Locale.ROOT, "%,d", grouping.groups()))
        .row(
            "singletons",
            ResultTable.count(grouping.singletons(), "triple")
                + (dropSingletons ? ", dropped" : ", kept"))
        .row("grouped", size(stored, grouping.reduction()))
        .row(
            "without membership",
            size(grouping.groupedTriples(), grouping.reductionWithoutMembership()));
  }

  private static String size(long triples, double reduction) {
    return String.format(
        Locale.ROOT,
        "%s, %.1f%% %s",
        ResultTable.count(triples, "triple"),
        100 * Math.abs(reduction),
        reduction < 0 ? "more" : "fewer");
  }
}
