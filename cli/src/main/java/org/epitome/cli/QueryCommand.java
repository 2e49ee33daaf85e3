package org.epitome.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.epitome.api.AnswerFormat;
import org.epitome.api.EpitomeException;
import org.epitome.api.Querier;
import org.epitome.api.QueryRoute;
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
      "  epitome query graph -q query.rq --saturate",
      "  epitome query a.nt b.nt -q query.rq --patterns of-a --patterns of-b",
      "  epitome query graph -q slow.rq --results json --timeout 30s"
    })
final class QueryCommand implements Callable<Integer> {
  private static final String ACROSS =
      "Give one for each INPUT to read only those that can serve the query.";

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
      description = {
        "A summary of the data, to prune with and to answer on blocks where exact.",
        ACROSS
      })
  private List<String> summaries = new ArrayList<>();

  @Option(
      names = "--patterns",
      paramLabel = "DIR",
      description = {"Patterns from 'epitome mine --extents', to use as views.", ACROSS})
  private List<String> patterns = new ArrayList<>();

  @Mixin private SemanticOptions semanticOptions;

  @Option(
      names = "--allow-fetch",
      description = "Let SERVICE call other servers, and FROM read files and URLs.")
  private boolean allowFetch;

  @Mixin private DatasetOptions dataset;
  @Mixin private AnswerOptions options;

  @Override
  public Integer call() throws EpitomeException, IOException {
    QueryRoute route = route();
    try (Querier querier =
            dataset.applyTo(options.toQuerier(spec)).via(route).allowFetch(allowFetch);
        OutputStream out = StandardOutput.bytes(spec)) {
      querier.onHint(
          line -> spec.commandLine().getErr().println("epitome: hint: " + Errors.printable(line)));
      querier.query(queryFile.toSparql(), format, out);
    }
    return 0;
  }

  private QueryRoute route() {
    Map<String, QueryRoute> routes =
        new TreeMap<>(Errors.asUsage(spec, () -> semanticOptions.routes(options.hasInput())));
    List<QueryRoute> folders = new ArrayList<>();
    summaries.forEach(folder -> folders.add(QueryRoute.summary(folder)));
    patterns.forEach(folder -> folders.add(QueryRoute.patterns(folder)));
    if (!folders.isEmpty()) {
      routes.put(summaries.isEmpty() ? "--patterns" : "--summary", through(folders));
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

  /** One folder is of all inputs together. */
  private QueryRoute through(List<QueryRoute> folders) {
    if (folders.size() == 1) {
      return folders.get(0);
    }
    if (!options.mayBeSeveralInputs()) {
      throw new ParameterException(
          spec.commandLine(),
          (summaries.isEmpty() || patterns.isEmpty()
                  ? "several folders"
                  : "--patterns and --summary")
              + " do not go together, unless each is of another INPUT");
    }
    return QueryRoute.across(folders.toArray(QueryRoute[]::new));
  }
}
