package org.epitome.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.Callable;
import org.epitome.io.InputException;
import org.epitome.io.result.ResultFiles;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.storage.Storage;
import org.epitome.report.export.Export;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Write a summary as a picture, as VoID statistics, as SHACL shapes or as JSON.",
    footer = {
      "  epitome export out --to svg -o picture.svg",
      "  epitome export out --to shacl > shapes.ttl"
    })
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A summary or, for dot and svg, mined patterns.")
  private String folder;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description = "dot, svg, void, shacl or json.")
  private Export.Format format;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "For dot and svg: how many of the largest blocks (default: ${DEFAULT-VALUE}).")
  private int top = 20;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where it goes (default: standard output).")
  private @Nullable String file;

  @Option(names = "--overwrite", description = "Replace an earlier export.")
  private boolean overwrite;

  @Override
  public Integer call() throws InputException {
    if (top < 1) {
      throw new ParameterException(spec.commandLine(), "--top must be 1 or more, not " + top);
    }
    try {
      Export export = Export.of(ResultFiles.at(folder));
      if (file == null) {
        PrintWriter out = spec.commandLine().getOut();
        export.write(format, top, out);
        if (out.checkError()) {
          throw new InputException("cannot write to standard output");
        }
        return 0;
      }
      try (StagedOutput output =
          StagedOutput.begin(Storage.standard().locate(file), Export.KIND, overwrite, List.of())) {
        Location staged = output.content().child("export");
        try (Writer out = new BufferedWriter(new OutputStreamWriter(staged.create(), UTF_8))) {
          export.write(format, top, out);
        }
        output.commit(staged);
      }
      return 0;
    } catch (IOException e) {
      throw InputException.describe("cannot export " + folder, e);
    }
  }
}
