package org.epitome.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.atlas.web.HttpException;
import org.apache.jena.query.Query;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.exec.QueryExec;
import org.epitome.io.InputException;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;
import org.epitome.query.blocks.SummaryRoute;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Evaluator;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.ResultFormat;
import org.epitome.query.sparql.Route;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.views.ViewRoute;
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
  private ResultFormat format = ResultFormat.TSV;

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
  public Integer call() throws IOException {
    Evaluator evaluator = new Evaluator(route(), allowFetch);
    Data data = options.data(spec);
    options.timeLimit().run(spec.commandLine().getOut(), out -> answer(evaluator, data, out));
    return 0;
  }

  private Route route() throws IOException {
    Map<String, Route> routes = new TreeMap<>(Errors.asUsage(spec, semanticOptions::routes));
    if (summary != null) {
      Location folder = Storage.standard().locate(summary);
      routes.put(
          "--summary",
          (query, data, notes) ->
              new SummaryRoute(new OfferedSummary(folder)).plan(query, data, notes));
    }
    if (patterns != null) {
      Location folder = Storage.standard().locate(patterns);
      routes.put(
          "--patterns", (query, data, notes) -> ViewRoute.open(folder).plan(query, data, notes));
    }
    if (routes.size() > 1) {
      throw new ParameterException(
          spec.commandLine(), String.join(" and ", routes.keySet()) + " do not go together");
    }
    if (!options.hasInput() && routes.isEmpty() && !allowFetch) {
      throw new ParameterException(spec.commandLine(), "Missing required parameter: 'INPUT'");
    }
    return routes.values().stream().findAny().orElse(Route.PLAIN);
  }

  private void answer(Evaluator evaluator, Data data, OutputStream out) throws IOException {
    Query query = queryFile.read(options.base(spec));
    Explanation explanation = options.explanation(spec);
    try (QueryExec execution = evaluator.start(query, data, explanation)) {
      format.write(execution, out);
    } catch (JenaException | AtlasException | HttpException e) {
      throw new InputException("the query failed: " + e.getMessage(), e);
    }
    AnswerOptions.noteLoading(data, explanation);
  }
}
