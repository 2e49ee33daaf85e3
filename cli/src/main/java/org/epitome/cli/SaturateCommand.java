package org.epitome.cli;

import org.epitome.api.SaturatedGraph;
import org.epitome.api.Saturator;
import picocli.CommandLine.Command;

@Command(
    description = "Write a graph with all that its RDFS schema implies, as one N-Triples file.",
    footer = {
      "  epitome saturate examples/library.ttl -o saturated.nt",
      "  epitome saturate data.nt.gz schema.rdf -o saturated.nt"
    })
final class SaturateCommand extends JobCommand {
  @Override
  Job job() {
    return (input, output, execution) -> {
      SaturatedGraph graph = Saturator.create().run(input, output, execution);
      return new ResultTable()
          .warnings(graph.warnings())
          .row("graph", ResultTable.size(graph.inputTriples(), graph.nodes()))
          .row("saturation", ResultTable.count(graph.triples(), "triple"));
    };
  }
}
