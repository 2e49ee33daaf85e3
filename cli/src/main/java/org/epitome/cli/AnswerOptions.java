package org.epitome.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.epitome.api.Querier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code query} and {@code traverse} share: the data, a time limit and an explanation. */
final class AnswerOptions {
  @Parameters(
      paramLabel = "INPUT",
      description = {
        "RDF files, folders of them, or graphs stored by 'epitome load'.",
        "May be left out where a summary can answer alone."
      })
  private List<String> inputs = new ArrayList<>();

  @Option(names = "--explain", description = "Say on standard error how the answer was reached.")
  private boolean explain;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = TimeLimit.class,
      description = "Stop after this time, reading included: 30 (seconds), 500ms, 30s, 5m or 1h.")
  private @Nullable Duration timeout;

  @Mixin private ReadingOptions reading;

  boolean hasInput() {
    return !inputs.isEmpty();
  }

  /** Whether there are several names, or one that may be a glob. */
  boolean mayBeSeveralInputs() {
    return inputs.size() > 1 || inputs.stream().anyMatch(name -> name.matches("(?s).*[*?\\[{].*"));
  }

  Querier toQuerier(CommandSpec command) {
    PrintWriter err = command.commandLine().getErr();
    Querier querier =
        inputs.isEmpty()
            ? Errors.asUsage(command, () -> Querier.withoutData().requireGraphs(reading.graphs()))
                .base(command.findOption("--base").getValue())
            : Querier.of(Errors.asUsage(command, () -> reading.toInput(inputs)));
    if (timeout != null) {
      querier.timeout(timeout);
    }
    if (explain) {
      querier.onExplanation(line -> err.println(Errors.printable(line)));
    }
    return querier.onWarning(line -> ResultTable.warn(List.of(line), err));
  }
}
