package org.epitome.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import org.epitome.api.EpitomeException;
import org.epitome.api.ExportFormat;
import org.epitome.api.Exporter;
import org.epitome.api.Output;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Write a summary as a page, a picture, VoID statistics, SHACL shapes or JSON.",
    footer = {
      "  epitome export out --to svg -o picture.svg",
      "  epitome export out --to shacl > shapes.ttl"
    })
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      description = "A summary or, for html, dot and svg, mined patterns.")
  private String folder;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description = "html, dot, svg, void, shacl or json.")
  private ExportFormat format;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "For dot and svg: how many of the largest blocks (default: ${DEFAULT-VALUE}).")
  private int top = Exporter.DEFAULT_TOP;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where it goes (default: standard output).")
  private @Nullable String file;

  @Option(names = "--overwrite", description = "Replace an earlier export.")
  private boolean overwrite;

  @Override
  public Integer call() throws EpitomeException, IOException {
    if (top < 1) {
      throw new ParameterException(spec.commandLine(), "--top must be 1 or more, not " + top);
    }
    Exporter exporter = Exporter.open(folder).top(top);
    if (file != null) {
      exporter.write(format, Output.to(file).overwrite(overwrite));
      return 0;
    }
    try (OutputStream out = StandardOutput.bytes(spec)) {
      exporter.write(format, out);
    }
    return 0;
  }
}
