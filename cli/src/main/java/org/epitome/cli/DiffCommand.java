package org.epitome.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.concurrent.Callable;
import org.epitome.api.Differ;
import org.epitome.api.EpitomeException;
import org.epitome.api.Output;
import org.epitome.api.Summary;
import org.epitome.api.SummaryDiff;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Compare two summaries: what came, went and moved, class by class.",
    footer = {
      "  epitome diff out-may out-june -o changes.html",
      "  epitome diff out-may out-june --check --threshold 0.1 --ignore count",
      "",
      "Exit status: 3 if --check finds a change."
    })
final class DiffCommand implements Callable<Integer> {
  private static final int CHANGED = 3;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "OLD", description = "The summary of the earlier graph.")
  private String old;

  @Parameters(index = "1", paramLabel = "NEW", description = "That of the later one.")
  private String now;

  @Option(
      names = "--threshold",
      paramLabel = "SHARE",
      description = "How far a count or a share must move, as in 0.1 or 10%% (default: 0.05).")
  private String threshold = String.valueOf(Differ.DEFAULT_THRESHOLD);

  @Option(
      names = "--ignore",
      split = ",",
      paramLabel = "ASPECT",
      description =
          "Any of class, property, link, subclass, datatype, language, cardinality, oddity, count"
              + " and share.")
  private SummaryDiff.Aspect[] ignored = {};

  @Option(names = "--check", description = "Exit with 3 if there is any change to report.")
  private boolean check;

  @Option(names = "--json", description = "Print all changes as JSON.")
  private boolean json;

  @Option(names = "--all", description = "Print all changes, not just a few of each property.")
  private boolean all;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Also write a page that marks the changes in the picture.")
  private @Nullable String page;

  @Option(names = "--overwrite", description = "Replace an earlier page.")
  private boolean overwrite;

  @Override
  public Integer call() throws EpitomeException, IOException {
    Differ differ = Errors.asUsage(spec, () -> Differ.create().threshold(part()).ignore(ignored));
    SummaryDiff diff = differ.compare(Summary.open(old), Summary.open(now));
    if (page != null) {
      diff.writePage(Output.to(page).overwrite(overwrite));
    }
    try (Writer out = new OutputStreamWriter(StandardOutput.bytes(spec), UTF_8)) {
      if (json) {
        diff.writeJson(out);
      } else {
        diff.writeText(out, all);
      }
    }
    return check && diff.shapeChanged() ? CHANGED : 0;
  }

  private double part() {
    try {
      return threshold.endsWith("%")
          ? new BigDecimal(threshold.replaceFirst("%$", "")).movePointLeft(2).doubleValue()
          : new BigDecimal(threshold).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "--threshold takes a number such as 0.1 or 10%, not '" + threshold + "'", e);
    }
  }
}
