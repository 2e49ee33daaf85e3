package org.epitome.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epitome.api.Output;
import org.epitome.api.QueryRoute;
import org.epitome.api.Synonymy;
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
  Map<String, QueryRoute> routes(boolean hasInput) {
    allowIf(qbs || grouped != null, List.of("--expand"), "needs --qbs or --grouped");
    allowIf(qbs, List.of("--output"), "needs --qbs");
    allowIf(output != null, List.of("--overwrite"), "needs --output");
    allowIf(qbs || expand, EmbeddingOptions.TRAINING, "needs --qbs or --expand");
    allowIf(qbs || expand, List.of("--threshold", "--embeddings"), "needs --qbs or --expand");
    allowIf(embeddings == null, EmbeddingOptions.TRAINING, "and --embeddings do not go together");
    Map<String, QueryRoute> routes = new HashMap<>();
    if (grouped != null) {
      routes.put(
          "--grouped",
          expand
              ? QueryRoute.groupedAndExpanded(grouped, synonymy())
              : QueryRoute.grouped(grouped));
    }
    if (qbs) {
      if (!hasInput && grouped == null) {
        throw new IllegalArgumentException("--qbs needs the data as INPUT");
      }
      QueryRoute route =
          expand ? QueryRoute.queryBasedAndExpanded(synonymy()) : QueryRoute.queryBased(synonymy());
      routes.put(
          "--qbs",
          output == null ? route : route.keepingCut(Output.to(output).overwrite(overwrite)));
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

  private Synonymy synonymy() {
    return (embeddings == null
            ? Synonymy.trained(embeddingOptions.toEmbedder())
            : Synonymy.stored(embeddings))
        .threshold(embeddingOptions.threshold());
  }
}
