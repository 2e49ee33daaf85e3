package org.epitome.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    description = "Write a summary as a page, a picture, VoID, shapes, Markdown or JSON.",
    footer = {
      "  epitome export out --to svg -o picture.svg",
      "  epitome export out --to shacl --min-confidence 0.99 > shapes.ttl",
      "  epitome export out --to markdown --top 10"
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
      description = "html, dot, svg, void, shacl, shex, markdown or json.")
  private ExportFormat format;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "For dot, svg and markdown: how many of the largest classes or blocks to show.")
  private @Nullable Integer top;

  @Option(names = "--blocks", description = "For dot and svg: draw blocks in place of classes.")
  private boolean blocks;

  @Option(
      names = "--min-confidence",
      paramLabel = "SHARE",
      description =
          "For shapes: state what holds this often, so that validation reports the rest (default: 1).")
  private double confidence = 1;

  @Option(
      names = "--min-support",
      paramLabel = "N",
      description =
          "For shapes and void: leave out what occurs fewer than N times; below 1, a share.")
  private double support;

  @Option(names = "--open", description = "For shapes: allow properties that they do not list.")
  private boolean open;

  @Option(names = "--dataset", paramLabel = "IRI", description = "For void: the dataset's IRI.")
  private @Nullable String dataset;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where it goes (default: standard output).")
  private @Nullable String file;

  @Option(names = "--overwrite", description = "Replace an earlier export.")
  private boolean overwrite;

  @Override
  public Integer call() throws EpitomeException, IOException {
    if (top != null && top < 1) {
      throw new ParameterException(spec.commandLine(), "--top must be 1 or more, not " + top);
    }
    onlyFor("--min-confidence", ExportFormat.SHACL, ExportFormat.SHEX);
    onlyFor("--min-support", ExportFormat.SHACL, ExportFormat.SHEX, ExportFormat.VOID);
    onlyFor("--blocks", ExportFormat.DOT, ExportFormat.SVG);
    onlyFor("--open", ExportFormat.SHACL, ExportFormat.SHEX);
    onlyFor("--dataset", ExportFormat.VOID);
    Exporter exporter = Exporter.open(folder).blocks(blocks).openShapes(open);
    if (top != null) {
      exporter.top(top);
    }
    Errors.asUsage(spec, () -> exporter.minConfidence(confidence).minSupport(support));
    Errors.asUsage(spec, () -> dataset == null ? exporter : exporter.dataset(dataset));
    if (file != null) {
      exporter.write(format, Output.to(file).overwrite(overwrite));
      return 0;
    }
    try (OutputStream out = StandardOutput.bytes(spec)) {
      exporter.write(format, out);
    }
    return 0;
  }

  private void onlyFor(String option, ExportFormat... formats) {
    if (spec.commandLine().getParseResult().hasMatchedOption(option)
        && !List.of(formats).contains(format)) {
      String names = Stream.of(formats).map(Enum::name).collect(Collectors.joining(" or "));
      throw new ParameterException(
          spec.commandLine(), option + " is for --to " + names.toLowerCase(Locale.ROOT));
    }
  }
}
