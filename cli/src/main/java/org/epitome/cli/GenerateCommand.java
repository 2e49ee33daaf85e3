package org.epitome.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import org.epitome.api.EpitomeException;
import org.epitome.api.Generator;
import org.epitome.api.Output;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Write a synthetic typed graph with a schema, as N-Triples, for experiments.",
    footer = {
      "  epitome generate --triples 10000000 --seed 1 -o graph.nt",
      "  epitome generate --triples 1000000 --skew 0.95 | gzip > hubs.nt.gz"
    })
final class GenerateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--triples",
      required = true,
      paramLabel = "N",
      description = "How many distinct triples.")
  private long triples;

  @Option(names = "--seed", paramLabel = "S", description = "Equal seeds give equal bytes.")
  private long seed = 1;

  @Option(
      names = "--skew",
      paramLabel = "X",
      description = "From 0 (links go anywhere) to below 1 (to a few hubs) (default: 0.7).")
  private double skew = Generator.DEFAULT_SKEW;

  @Option(names = "--regular", description = "Give all entities of a class the same shape.")
  private boolean regular;

  @Option(
      names = "--hierarchy-depth",
      paramLabel = "D",
      description = "Put D more levels above each top class and link property (default: 0).")
  private int depth;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where the graph goes (default: standard output).")
  private @Nullable String file;

  @Option(names = "--overwrite", description = "Replace an earlier generated graph.")
  private boolean overwrite;

  @Override
  public Integer call() throws EpitomeException, IOException {
    Generator generator =
        Errors.asUsage(
            spec,
            () ->
                Generator.of(triples).seed(seed).skew(skew).regular(regular).hierarchyDepth(depth));
    if (file != null) {
      generator.write(Output.to(file).overwrite(overwrite));
      return 0;
    }
    try (OutputStream out = StandardOutput.bytes(spec)) {
      generator.write(out);
    }
    return 0;
  }
}
