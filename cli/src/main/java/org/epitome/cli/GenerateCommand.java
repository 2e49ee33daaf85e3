package org.epitome.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.epitome.io.InputException;
import org.epitome.io.generate.GraphGenerator;
import org.epitome.io.generate.GraphShape;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.storage.Storage;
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
  private double skew = GraphShape.DEFAULT_SKEW;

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
  public Integer call() throws InputException {
    GraphShape shape =
        Errors.asUsage(spec, () -> new GraphShape(triples, seed, skew, regular, depth));
    try {
      if (file == null) {
        GraphGenerator.write(shape, new FileOutputStream(FileDescriptor.out));
        return 0;
      }
      Location target = Storage.standard().locate(file);
      try (StagedOutput output =
          StagedOutput.begin(target, GraphGenerator.KIND, overwrite, List.of())) {
        Location staged = output.content().child("generated.nt");
        GraphGenerator.write(shape, staged.create());
        output.commit(staged);
      }
      return 0;
    } catch (IOException e) {
      throw InputException.describe("cannot write " + Objects.toString(file, "the graph"), e);
    }
  }
}
