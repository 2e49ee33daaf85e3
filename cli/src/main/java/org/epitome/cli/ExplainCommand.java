package org.epitome.cli;

import java.util.concurrent.Callable;
import org.epitome.api.EpitomeException;
import org.epitome.api.Querier;
import org.epitome.api.QueryDiagnosis;
import org.epitome.api.QueryRoute;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Say why a query, or a part of it, has no answers, and how to repair it.",
    footer = {
      "  epitome summarize examples/films.ttl -o out",
      "  epitome explain --summary out -q examples/empty.rq",
      "  epitome explain examples/films.ttl --summary out -q examples/empty.rq --json"
    })
final class ExplainCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--summary",
      required = true,
      paramLabel = "DIR",
      description = "A summary of any kind. With INPUT, the data decides where it cannot.")
  private String summary;

  @Mixin private QueryFile queryFile;

  @Option(names = "--json", description = "Print one JSON object in place of the text.")
  private boolean json;

  @Mixin private AnswerOptions options;

  @Override
  public Integer call() throws EpitomeException {
    try (Querier querier = options.toQuerier(spec).via(QueryRoute.summary(summary))) {
      QueryDiagnosis diagnosis = querier.explain(queryFile.toSparql());
      spec.commandLine()
          .getOut()
          .print(json ? diagnosis.toJson() + "\n" : Errors.printable(diagnosis.toString()));
    }
    return 0;
  }
}
