package org.epitome.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epitome.api.Input;
import org.epitome.io.rdf.Syntax;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How RDF files are read. */
final class ReadingOptions {
  @Option(
      names = "--format",
      paramLabel = "SYNTAX",
      description = Syntax.NAMES + " (default: by name and content).")
  private @Nullable String format;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of files that do not name their own, such as windows-1252 (default: UTF-8).")
  private String encoding = "UTF-8";

  @Option(
      names = "--strict",
      description = "Refuse what the specification does, such as a space in an IRI.")
  private boolean strict;

  @Option(
      names = "--skip-errors",
      description = "Go on past bad statements and files, and list them.")
  private boolean skipErrors;

  @Option(names = "--fetch-contexts", description = "Let JSON-LD load remote contexts over HTTP.")
  private boolean fetchContexts;

  @Option(
      names = "--context",
      paramLabel = "URL=FILE",
      description = "A file that stands in for a remote JSON-LD context. May be repeated.")
  private List<String> contexts = new ArrayList<>();

  @Option(
      names = "--base",
      paramLabel = "IRI",
      description = "What relative IRIs resolve against (default: ${DEFAULT-VALUE}).")
  private String base = Input.DEFAULT_BASE;

  @Option(
      names = "--shared-blank-nodes",
      description = "A blank node label means the same node in every file, as in a dump in parts.")
  private boolean sharedBlankNodes;

  @Option(
      names = "--graph",
      paramLabel = "IRI",
      description =
          "Read only this named graph, or 'default' for the unnamed one. May be repeated.")
  private List<String> graphs = new ArrayList<>();

  String[] graphs() {
    return graphs.toArray(new String[0]);
  }

  Input toInput(List<String> names) {
    Input input =
        Input.of(names.toArray(new String[0]))
            .base(base)
            .graphs(graphs())
            .sharedBlankNodes(sharedBlankNodes)
            .encoding(encoding)
            .strict(strict)
            .skipErrors(skipErrors)
            .fetchContexts(fetchContexts);
    standIns().forEach(input::context);
    return format == null ? input : input.format(format);
  }

  private Map<String, String> standIns() {
    Map<String, String> files = new TreeMap<>();
    for (String context : contexts) {
      int sign = context.lastIndexOf('='); // A URL may have one too.
      if (sign < 0) {
        throw new IllegalArgumentException("--context takes URL=FILE, not " + context);
      }
      files.put(context.substring(0, sign), context.substring(sign + 1));
    }
    return files;
  }
}
