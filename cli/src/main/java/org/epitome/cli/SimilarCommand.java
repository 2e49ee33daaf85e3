package org.epitome.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.epitome.api.Embedder;
import org.epitome.api.Embedding;
import org.epitome.api.EpitomeException;
import org.epitome.api.Execution;
import org.epitome.api.Input;
import org.epitome.api.Output;
import org.epitome.api.SimilarPair;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    description = "List the predicates that are similar, with the cosines of their embeddings.",
    footer = {
      "  epitome similar examples/people.ttl",
      "  epitome similar graph --predicate dbo:birthPlace --threshold 0.2",
      "  epitome similar graph --embedding words --vectors words.bin -o embedding"
    })
final class SimilarCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--predicate",
      paramLabel = "IRI",
      description = "List only the predicates that are similar to this one.")
  private @Nullable String predicate;

  @Mixin private EmbeddingOptions embeddingOptions;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Also store the vectors, for 'epitome query --embeddings'.")
  private @Nullable String output;

  @Option(names = "--overwrite", description = "Replace an earlier result at that place.")
  private boolean overwrite;

  @Mixin private InputOptions inputOptions;
  @Mixin private ExecutionOptions executionOptions;

  @Override
  public Integer call() throws EpitomeException {
    Embedder embedder = Errors.asUsage(spec, embeddingOptions::toEmbedder);
    double threshold = Errors.asUsage(spec, embeddingOptions::threshold);
    Input input = Errors.asUsage(spec, inputOptions::toInput);
    Execution execution = Errors.asUsage(spec, executionOptions::toExecution);
    if (predicate != null && !Embedding.isPredicateName(predicate)) {
      throw new ParameterException(
          spec.commandLine(), "'" + predicate + "' is neither an IRI nor a prefixed name");
    }
    if (output == null && spec.commandLine().getParseResult().hasMatchedOption("--cluster")) {
      throw new ParameterException(
          spec.commandLine(), "--cluster needs -o DIR, at a place that all nodes can reach");
    }
    PrintWriter err = spec.commandLine().getErr();

    Embedding embedding;
    try (ProgressLine line = executionOptions.progressLine(err)) {
      execution.onProgress(line);
      embedding =
          output == null
              ? embedder.run(input, execution)
              : embedder.run(input, Output.to(output).overwrite(overwrite), execution);
    }
    ResultTable.warn(embedding.warnings(), err);
    try {
      print(
          predicate == null
              ? embedding.similar(threshold)
              : embedding.similarTo(predicate, threshold),
          threshold);
      return 0;
    } catch (IllegalArgumentException absent) {
      return Errors.told(absent, err);
    }
  }

  private void print(List<SimilarPair> pairs, double threshold) {
    PrintWriter out = spec.commandLine().getOut();
    out.print("predicate\tsimilar\tcosine\n");
    pairs.forEach(pair -> out.print(pair.toTsv() + "\n"));
    out.flush();
    if (pairs.isEmpty()) {
      ResultTable.warn(
          List.of("no cosine is above " + threshold + "; a lower --threshold shows more"),
          spec.commandLine().getErr());
    }
  }
}
