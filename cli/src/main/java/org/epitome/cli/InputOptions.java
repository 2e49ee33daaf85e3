package org.epitome.cli;

import java.util.List;
import org.epitome.api.Input;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The inputs of a command that runs a job, and how they are read. */
final class InputOptions {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "RDF files, archives, folders, globs, - for standard input, or stored graphs.")
  private List<String> names;

  @Mixin private ReadingOptions reading;

  String title() {
    return title(names);
  }

  /** A short name for the graph, without the folders that it lies in. */
  static String title(List<String> names) {
    String first = names.get(0).replaceAll("/+$", "").replaceAll("(?s).*/", "");
    return (first.equals("-") ? "standard input" : first)
        + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "");
  }

  Input toInput() {
    return reading.toInput(names);
  }
}
