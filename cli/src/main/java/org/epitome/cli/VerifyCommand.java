package org.epitome.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.epitome.api.EpitomeException;
import org.epitome.api.Execution;
import org.epitome.api.Input;
import org.epitome.api.PatternMatch;
import org.epitome.api.Verifier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Tell whether a pattern is a d-summary of a graph, and how much it matches.",
    footer = {
      "  epitome verify examples/library.ttl --pattern examples/pattern.json",
      "  epitome verify dump.nt.gz --pattern pattern.json -d 2 --with-literals"
    })
final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--pattern",
      required = true,
      paramLabel = "FILE",
      description = "{\"nodes\": [LABEL, ...], \"edges\": [[FROM, PROPERTY, TO], ...]}")
  private Path pattern;

  @Mixin private MatchOptions matchOptions;

  @Option(
      names = "--scratch",
      paramLabel = "DIR",
      description = "For working files (default: the temporary folder of the input's file system).")
  private @Nullable String scratch;

  @Mixin private InputOptions inputOptions;
  @Mixin private ExecutionOptions executionOptions;

  @Override
  public Integer call() throws EpitomeException {
    Input input = Errors.asUsage(spec, inputOptions::toInput);
    Execution execution = Errors.asUsage(spec, executionOptions::toExecution);
    Verifier read = Verifier.read(pattern);
    Verifier verifier = Errors.asUsage(spec, () -> matchOptions.applyTo(read));
    if (scratch != null) {
      verifier.scratch(scratch);
    }
    PrintWriter err = spec.commandLine().getErr();

    PatternMatch match;
    try (ProgressLine line = executionOptions.progressLine(err)) {
      match = verifier.run(input, execution.onProgress(line));
    }
    ResultTable.warn(match.warnings(), err);
    spec.commandLine().getOut().println(match.toJson());
    return 0;
  }
}
