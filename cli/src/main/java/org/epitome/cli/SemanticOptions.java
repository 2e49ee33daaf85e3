package org.epitome.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epitome.io.InputException;
import org.epitome.io.result.CutFolder;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.storage.Storage;
import org.epitome.query.grouped.GroupedRoute;
import org.epitome.query.qbs.QbsRoute;
import org.epitome.query.qbs.QuerySummary;
import org.epitome.query.sparql.Route;
import org.epitome.query.synonyms.Similarity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of {@code query} that choose a grouped graph or a query-based summary. */
final class SemanticOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--grouped",
      paramLabel = "DIR",
      description = "Answer on the graph that 'epitome group' wrote. Needs no INPUT.")
  private @Nullable String grouped;

  @Option(
      names = "--qbs",
      description = "Cut out what the query can touch, and merge synonyms where no answer changes.")
  private boolean qbs;

  @Option(
      names = "--expand",
      description =
          "With --qbs or --grouped: predicates match their synonyms too. Changes answers.")
  private boolean expand;

  @Mixin private EmbeddingOptions embeddingOptions;

  @Option(
      names = "--embeddings",
      paramLabel = "DIR",
      description = "Use the vectors that 'epitome similar -o' stored, instead of training.")
  private @Nullable String embeddings;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "With --qbs: keep the cut and the rewritten query.")
  private @Nullable String output;

  @Option(names = "--overwrite", description = "Replace an earlier result at that place.")
  private boolean overwrite;

  /**
   * The routes that the options choose, by the option's name. Reads no file. Throws {@link
   * IllegalArgumentException} for options that do not go together.
   */
  Map<String, Route> routes() {
    allowIf(qbs || grouped != null, List.of("--expand"), "needs --qbs or --grouped");
    allowIf(qbs, List.of("--output"), "needs --qbs");
    allowIf(output != null, List.of("--overwrite"), "needs --output");
    allowIf(qbs || expand, EmbeddingOptions.TRAINING, "needs --qbs or --expand");
    allowIf(qbs || expand, List.of("--threshold", "--embeddings"), "needs --qbs or --expand");
    allowIf(embeddings == null, EmbeddingOptions.TRAINING, "and --embeddings do not go together");
    Map<String, Route> routes = new HashMap<>();
    if (grouped != null) {
      String folder = grouped;
      Optional<Similarity> expansion = expand ? Optional.of(similarity()) : Optional.empty();
      routes.put(
          "--grouped",
          (query, data, explanation) ->
              new GroupedRoute(Storage.standard().locate(folder), expansion)
                  .plan(query, data, explanation));
    }
    if (qbs) {
      if (inputs().isEmpty() && grouped == null) {
        throw new IllegalArgumentException("--qbs needs the data as INPUT");
      }
      QbsRoute route = new QbsRoute(similarity(), expand);
      routes.put("--qbs", output == null ? route : keeping(route, output));
    }
    return routes;
  }

  private void allowIf(boolean allowed, List<String> options, String objection) {
    for (String option : options) {
      if (!allowed && command.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new IllegalArgumentException(option + " " + objection);
      }
    }
  }

  private List<String> inputs() {
    return command.positionalParameters().get(0).getValue();
  }

  private Similarity similarity() {
    PrintWriter err = command.commandLine().getErr();
    return new Similarity(
        embeddings == null
            ? VectorSources.trained(embeddingOptions.toEmbedder(), err)
            : VectorSources.stored(embeddings),
        embeddingOptions.threshold());
  }

  private Route keeping(QbsRoute route, String folder) {
    return (query, data, explanation) -> {
      Storage storage = Storage.standard();
      List<Location> read =
          new ArrayList<>(List.of(storage.locate(command.findOption("--query").getValue())));
      for (String input : inputs()) {
        read.add(storage.locate(input));
      }
      try (StagedOutput staged =
          StagedOutput.begin(storage.locate(folder), CutFolder.KIND, overwrite, read)) {
        QuerySummary summary = route.summarize(query, data, explanation);
        summary.write(staged.content());
        staged.commit();
        return QbsRoute.planOn(summary);
      } catch (IOException e) {
        throw InputException.describe("cannot write " + folder, e);
      }
    };
  }
}
