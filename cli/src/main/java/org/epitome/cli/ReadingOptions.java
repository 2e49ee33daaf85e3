package org.epitome.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.epitome.api.Input;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/**
 * How RDF files are read. A command that runs a job has these through {@link InputOptions}. Any
 * other declares its own INPUT parameters, mixes this in, and calls {@link #open}, then {@link
 * GraphSource#read}, then {@link #warn}.
 */
final class ReadingOptions {
  @Option(
      names = "--base",
      paramLabel = "IRI",
      description = "What relative IRIs resolve against (default: ${DEFAULT-VALUE}).")
  private String base = ReadOptions.DEFAULT_BASE;

  @Option(
      names = "--shared-blank-nodes",
      description = "A blank node label means the same node in every file, as in a dump in parts.")
  private boolean sharedBlankNodes;

  Input toInput(List<String> names) {
    return Input.of(names.toArray(new String[0])).base(base).sharedBlankNodes(sharedBlankNodes);
  }

  /**
   * Finds the inputs without reading them. Options that cannot work are a misuse of the command.
   */
  GraphSource open(CommandSpec command, List<String> names) throws IOException {
    Errors.asUsage(command, () -> toInput(names));
    List<Location> inputs = new ArrayList<>();
    for (String name : names) {
      inputs.add(Storage.standard().locate(name));
    }
    return GraphSource.of(inputs, new ReadOptions(base, sharedBlankNodes));
  }

  /** Tells the user what reading found, once the source has been read. */
  void warn(GraphSource source, PrintWriter err) throws IOException {
    ResultTable.warn(source.warnings(), err);
  }
}
