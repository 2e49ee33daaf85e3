package org.epitome.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.pattern.PatternSet;
import org.epitome.io.result.BlockRow;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.SummaryOptions;
import org.epitome.io.result.SummaryStats;
import org.epitome.report.diagram.Diagram;
import org.epitome.report.diagram.Names;
import org.epitome.report.diagram.PatternDiagrams;
import org.epitome.report.diagram.SummaryDiagram;
import org.jspecify.annotations.Nullable;

/**
 * The page of a summary or of mined patterns. It is laid out in the browser, to keep runs short.
 */
public final class ReportPage {
  /** Its name in a result's folder. */
  public static final String FILE = "report.html";

  private static final String GRAPHVIZ = "/META-INF/resources/webjars/viz.js-graphviz-java/2.1.3/";
  private static final Pattern INCLUDE = Pattern.compile("/\\*include (\\S+)\\*/");

  /**
   * All that the page's script knows.
   *
   * @param facts figures for the head of the page
   * @param totals of a summary; null for patterns
   */
  private record Data(
      int formatVersion,
      String title,
      List<String> facts,
      List<String> warnings,
      Map<String, String> prefixes,
      @Nullable Totals totals,
      List<Diagram> diagrams) {}

  private record Totals(
      long blocks,
      long nodes,
      long foldedBlocks,
      long foldedNodes,
      long schemaNodes,
      String grouping) {}

  private ReportPage() {}

  public static void write(SummaryFolder folder, String title, OutputStream out)
      throws IOException {
    SummaryStats stats = folder.stats();
    Names names = new Names(stats.graph().prefixes());
    SummaryDiagram summary = new SummaryDiagram(folder, names);
    Diagram diagram = summary.build();
    List<BlockRow> folded = summary.folded();
    Totals totals =
        new Totals(
            stats.blocks(),
            stats.dataNodes(),
            folded.size(),
            folded.stream().mapToLong(BlockRow::nodes).sum(),
            stats.schemaNodes(),
            grouping(stats.options()));
    List<String> facts =
        List.of(
            count(stats.graph().triples(), "triple"),
            count(stats.graph().nodes(), "node"),
            count(stats.blocks(), "block"),
            stats.options().kind()
                + " summary"
                + stats.options().depth().map(depth -> " of depth " + depth).orElse("")
                + (stats.saturation().isPresent() ? ", saturated" : ""));
    write(
        new Data(
            1, title, facts, stats.remarks().warnings(), names.used(), totals, List.of(diagram)),
        out);
  }

  private static String grouping(SummaryOptions options) {
    String types =
        options.generalizeTypes().isPresent() ? "the same general types" : "the same types";
    String shared =
        switch (options.kind()) {
          case "types" -> types;
          case "typed-strong", "typed-weak" -> types + " or, without a type, related properties";
          case "strong", "weak" -> "related properties";
          case "fw" -> "the same outgoing paths";
          case "bw" -> "the same incoming paths";
          case "fb" -> "the same outgoing and incoming paths";
          default -> "the same signature under " + options.equivalence().orElse(options.kind());
        };
    List<String> generic = options.genericProperties();
    return generic.isEmpty() ? shared : shared + ", leaving aside " + String.join(", ", generic);
  }

  public static void write(PatternSet set, String title, OutputStream out) throws IOException {
    Names names = new Names(set.graph().prefixes());
    List<Diagram> diagrams = PatternDiagrams.of(set, names);
    List<String> facts =
        new ArrayList<>(
            List.of(
                count(set.graph().triples(), "triple"),
                count(diagrams.size(), "pattern") + " of " + count(set.candidates(), "candidate"),
                "matched to depth " + set.options().d()));
    if (set.partial()) {
      facts.add("stopped before the end of the search");
    }
    write(new Data(1, title, facts, set.remarks().warnings(), names.used(), null, diagrams), out);
  }

  private static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  private static void write(Data data, OutputStream out) throws IOException {
    String page = new String(resource("page.html"), UTF_8);

    int copied = 0;
    for (Matcher include = INCLUDE.matcher(page); include.find(); copied = include.end()) {
      out.write(page.substring(copied, include.start()).getBytes(UTF_8));
      String name = include.group(1);
      // Gson escapes angle brackets, so no text of the graph can end the script element.
      out.write(
          name.equals("data")
              ? new Gson().toJson(data).getBytes(UTF_8)
              : resource(name.replace("graphviz/", GRAPHVIZ)));
    }
    out.write(page.substring(copied).getBytes(UTF_8));
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    }
  }
}
