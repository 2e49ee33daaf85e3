package org.epitome.cli;

import java.util.List;
import org.epitome.api.Input;
import org.epitome.io.rdf.ReadOptions;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inputs of a command and how they are read. */
final class InputOptions {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "RDF files, folders of them, or graphs stored by 'epitome load'.")
  private List<String> names;

  @Option(
      names = "--base",
      paramLabel = "IRI",
      description = "What relative IRIs resolve against (default: ${DEFAULT-VALUE}).")
  private String base = ReadOptions.DEFAULT_BASE;

  @Option(
      names = "--shared-blank-nodes",
      description = "A blank node label means the same node in every file, as in a dump in parts.")
  private boolean sharedBlankNodes;

  Input toInput() {
    return Input.of(names.toArray(new String[0])).base(base).sharedBlankNodes(sharedBlankNodes);
  }
}
