package org.epitome.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.apache.jena.query.Query;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.Storage;
import org.epitome.query.prune.Pruner;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.summary.Quotient;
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
  private String base = ReadOptions.DEFAULT_BASE;

  @Override
  public Integer call() throws IOException {
    TimeLimit.NONE.run(
        spec.commandLine().getOut(),
        out -> {
          Query query = queryFile.read(base);
          Quotient quotient = new OfferedSummary(Storage.standard().locate(summary)).quotient();
          out.write((new Pruner(quotient).isEmpty(query) ? "empty\n" : "maybe\n").getBytes(UTF_8));
        });
    return 0;
  }
}
