package org.epitome.cli;

import org.epitome.api.Output;
import picocli.CommandLine.Option;

/** Where a command writes. */
final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "PATH",
      description = "Where the result goes. It appears whole or not at all.")
  private String name;

  @Option(names = "--overwrite", description = "Replace an earlier result at that place.")
  private boolean overwrite;

  Output toOutput() {
    return toOutput(name);
  }

  Output toOutput(String other) {
    return Output.to(other).overwrite(overwrite);
  }
}
