package org.epitome.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

@Command(
    description = "List the commands, or show the options of one.",
    footer = "  epitome help summarize")
final class HelpCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "The command to explain.")
  private @Nullable String name;

  @Override
  public void run() {
    CommandLine main = spec.root().commandLine();
    CommandLine explained = name == null ? main : main.getSubcommands().get(name);
    if (explained == null) {
      throw new UnmatchedArgumentException(main, List.of(String.valueOf(name)));
    }
    explained.usage(main.getOut());
  }
}
