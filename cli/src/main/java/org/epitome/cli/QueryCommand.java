package org.epitome.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.epitome.api.AnswerFormat;
import org.epitome.api.EpitomeException;
import org.epitome.api.Querier;
import org.epitome.api.QueryRoute;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    description = "Answer a SPARQL query, with the help of a summary if one is given.",
    footer = {
      "  epitome query examples/films.ttl -q examples/films.rq",
      "  epitome query graph -q query.rq --summary out --explain",
      "  epitome query graph -q slow.rq --results json --timeout 30s"
    })
final class QueryCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private QueryFile queryFile;

  @Option(
      names = "--results",
      paramLabel = "FORMAT",
      description = "tsv (default), csv, json or xml. CONSTRUCT and DESCRIBE print N-Triples.")
  private AnswerFormat format = AnswerFormat.TSV;

  @Option(
      names = "--summary",
      paramLabel = "DIR",
      description = "A summary of the data, to prune with and to answer on blocks where exact.")
  private @Nullable String summary;

  @Option(
      names = "--patterns",
      paramLabel = "DIR",
      description = "Patterns from 'epitome mine --extents', to use as views.")
  private @Nullable String patterns;

  @Mixin private SemanticOptions semanticOptions;

  @Option(
      names = "--allow-fetch",
      description = "Let SERVICE call other servers, and FROM read files and URLs.")
  private boolean allowFetch;

  @Mixin private AnswerOptions options;

  @Override
  public Integer call() throws EpitomeException, IOException {
    QueryRoute route = route();
    try (Querier querier = options.toQuerier(spec).via(route).allowFetch(allowFetch);
        OutputStream out = StandardOutput.bytes(spec)) {
      querier.query(queryFile.toSparql(), format, out);
    }
    return 0;
  }

  private QueryRoute route() {
    Map<String, QueryRoute> routes =
        new TreeMap<>(Errors.asUsage(spec, () -> semanticOptions.routes(options.hasInput())));
    if (summary != null) {
      routes.put("--summary", QueryRoute.summary(summary));
    }
    if (patterns != null) {
      routes.put("--patterns", QueryRoute.patterns(patterns));
    }
    if (routes.size() > 1) {
      throw new ParameterException(
          spec.commandLine(), String.join(" and ", routes.keySet()) + " do not go together");
    }
    if (!options.hasInput() && routes.isEmpty() && !allowFetch) {
      throw new ParameterException(spec.commandLine(), "Missing required parameter: 'INPUT'");
    }
    return routes.values().stream().findAny().orElse(QueryRoute.plain());
  }
}
