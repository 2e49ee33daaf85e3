package org.epitome.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.InputException;
import org.epitome.io.result.ResultFiles;
import org.epitome.report.diagram.BlockRow;
import org.epitome.report.diagram.Diagram;
import org.epitome.report.diagram.Names;
import org.epitome.report.diagram.PatternDiagrams;
import org.epitome.report.diagram.ResultJson;
import org.epitome.report.diagram.SummaryDiagram;
import org.jspecify.annotations.Nullable;

/**
 * The page of a summary or of mined patterns. It is laid out in the browser, to keep runs short.
 */
public final class ReportPage {
  private static final String FILE = "report.html";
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

  /** Adds the page to a folder that holds a summary or patterns, and leaves any other alone. */
  public static void addTo(ResultFiles folder, String title) throws IOException {
    Optional<ResultJson> result = ResultJson.of(folder);
    if (result.isPresent()) {
      write(
          folder,
          result.get().mined()
              ? patterns(result.get(), title)
              : summary(folder, result.get(), title));
    }
  }

  private static Data summary(ResultFiles folder, ResultJson stats, String title)
      throws IOException {
    Names names = new Names(stats.prefixes());
    SummaryDiagram summary = new SummaryDiagram(folder, stats, names);
    Diagram diagram = summary.build();
    List<BlockRow> folded = summary.folded();
    long blocks = stats.number("blocks");
    Totals totals =
        new Totals(
            blocks,
            summary.dataNodes(),
            folded.size(),
            folded.stream().mapToLong(BlockRow::nodes).sum(),
            stats.number("summaryNodes") - blocks,
            grouping(stats.option("kind")));
    String depth = stats.option("depth");
    List<String> facts =
        List.of(
            count(stats.number("triples"), "triple"),
            count(stats.number("nodes"), "node"),
            count(blocks, "block"),
            stats.option("kind")
                + " summary"
                + (depth.isEmpty() ? "" : " of depth " + depth)
                + (stats.isSaturated() ? ", saturated" : ""));
    return new Data(1, title, facts, stats.warnings(), names.used(), totals, List.of(diagram));
  }

  private static String grouping(String kind) {
    return switch (kind) {
      case "types" -> "the same types";
      case "typed-strong", "typed-weak" -> "the same types or, without a type, related properties";
      case "fw" -> "the same outgoing paths";
      case "bw" -> "the same incoming paths";
      case "fb" -> "the same outgoing and incoming paths";
      default -> "related properties";
    };
  }

  private static Data patterns(ResultJson result, String title) throws InputException {
    Names names = new Names(result.prefixes());
    List<Diagram> diagrams = PatternDiagrams.of(result, names);
    List<String> facts =
        new ArrayList<>(
            List.of(
                count(result.number("triples"), "triple"),
                count(diagrams.size(), "pattern")
                    + " of "
                    + count(result.number("candidates"), "candidate"),
                "matched to depth " + result.option("d")));
    if (new JsonPrimitive(true).equals(result.json().get("partial"))) {
      facts.add("stopped before the end of the search");
    }
    return new Data(1, title, facts, result.warnings(), names.used(), null, diagrams);
  }

  private static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  private static void write(ResultFiles folder, Data data) throws IOException {
    String page = new String(resource("page.html"), UTF_8);
    try (OutputStream out = folder.create(FILE)) {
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
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    }
  }
}
