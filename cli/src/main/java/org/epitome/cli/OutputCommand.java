package org.epitome.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.epitome.api.Cluster;
import org.epitome.api.EpitomeException;
import org.epitome.api.Execution;
import org.epitome.api.Input;
import org.epitome.api.Output;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that runs a job with a progress line, writes to -o, and prints a short table. */
abstract class OutputCommand implements Callable<Integer> {
  /** The command's work, with its own options already checked. */
  interface Job {
    ResultTable run(Input input, Output output, Execution execution)
        throws EpitomeException, IOException;
  }

  @Spec private CommandSpec spec;
  @Mixin private OutputOptions outputOptions;
  @Mixin private ExecutionOptions executionOptions;

  /** Throws {@link IllegalArgumentException} for options that do not go together. */
  abstract Job job();

  /** Throws as {@link #job} does. */
  abstract Input input();

  /** The heading of the result's page, if it may have one. */
  Optional<String> title() {
    return Optional.empty();
  }

  /** A second output, which is replaced if the first may be. */
  final Output besideOutput(String name) {
    return outputOptions.toOutput(name);
  }

  @Override
  public final Integer call() throws EpitomeException, IOException {
    Job job = Errors.asUsage(spec, this::job);
    Input input = Errors.asUsage(spec, this::input);
    Optional<Cluster> detached = Errors.asUsage(spec, executionOptions::toDetached);
    if (detached.isPresent()) {
      List<String> arguments =
          ClusterOptions.attached(spec.root().commandLine().getParseResult().originalArgs());
      String id = detached.get().detach(Main.class, arguments, input, outputOptions.toOutput());
      spec.commandLine().getOut().println(id);
      return 0;
    }
    Execution execution = Errors.asUsage(spec, executionOptions::toExecution);
    List<String> pages = new ArrayList<>();
    Output output = outputOptions.toOutput().onPage(pages::add);
    title().ifPresent(output::page);
    long began = System.nanoTime();

    ResultTable table;
    try (ProgressLine line = executionOptions.progressLine(spec.commandLine().getErr())) {
      table = job.run(input, output, execution.onProgress(line));
    }
    table
        .row("time", String.format(Locale.ROOT, "%.1f s", (System.nanoTime() - began) / 1e9))
        .row("written to", output.toString());
    pages.forEach(page -> table.row("page", page));
    table.print(spec.commandLine().getOut(), spec.commandLine().getErr());
    return 0;
  }
}
