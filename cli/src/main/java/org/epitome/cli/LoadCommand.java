package org.epitome.cli;

import org.epitome.api.LoadedGraph;
import org.epitome.api.Loader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Parse a graph once and store it encoded, for every other command to read.",
    footer = {
      "  epitome load dump/ schema.ttl -o graph",
      "  epitome summarize graph -o out --kind fb --depth 2"
    })
final class LoadCommand extends JobCommand {
  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "The most threads that a later run can keep busy (default: by cores and size).")
  private @Nullable Integer shards;

  @Override
  Job job() {
    Loader loader = shards == null ? Loader.create() : Loader.create().shards(shards);
    return (input, output, execution) -> {
      LoadedGraph graph = loader.run(input, output, execution);
      return new ResultTable()
          .warnings(graph.warnings())
          .row("graph", ResultTable.size(graph.triples(), graph.nodes()))
          .row("shards", String.valueOf(graph.shards()));
    };
  }
}
