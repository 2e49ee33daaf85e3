package org.epitome.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.epitome.api.EpitomeException;
import org.epitome.api.Input;
import org.epitome.api.Querier;
import org.epitome.api.QueryRoute;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Print 'empty' if a summary proves that a query has no answers, and else 'maybe'.",
    footer = {
      "  epitome summarize examples/films.ttl -o out",
      "  epitome prune --summary out -q examples/films.rq"
    })
final class PruneCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--summary",
      required = true,
      paramLabel = "DIR",
      description = "A summary of any kind, saturated or not.")
  private String summary;

  @Mixin private QueryFile queryFile;

  @Option(
      names = "--base",
      paramLabel = "IRI",
      description = "What the query's relative IRIs resolve against (default: ${DEFAULT-VALUE}).")
  private String base = Input.DEFAULT_BASE;

  @Option(
      names = "--graph",
      paramLabel = "IRI",
      description = "Fail unless the summary was made from just these graphs. May be repeated.")
  private List<String> graphs = new ArrayList<>();

  @Override
  public Integer call() throws EpitomeException {
    try (Querier querier = Querier.withoutData().base(base).via(QueryRoute.summary(summary))) {
      Errors.asUsage(spec, () -> querier.requireGraphs(graphs.toArray(new String[0])));
      spec.commandLine()
          .getOut()
          .print(querier.prune(queryFile.toSparql()) ? "empty\n" : "maybe\n");
    }
    return 0;
  }
}
