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
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epitome.io.Parallel;
import org.epitome.io.manifest.GraphListing;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.pattern.PatternSet;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.io.profile.ProfileStats.TypeHint;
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

  private static final int VERSION = 2;
  private static final Pattern SHELL_WORD = Pattern.compile("\\w[\\w.:/#-]*");
  private static final Pattern INCLUDE = Pattern.compile("/\\*include (\\S+)\\*/");

  /**
   * All that the page's script knows.
   *
   * @param facts figures for the head of the page
   * @param totals of a summary; null for patterns
   * @param classes null without a profile
   * @param patterns null for a summary
   * @param graphs null if no named graph was read
   */
  private record Data(
      int formatVersion,
      String title,
      List<String> facts,
      List<String> warnings,
      List<Notice> notices,
      Map<String, String> prefixes,
      Map<String, Names.Entry> glossary,
      @Nullable Totals totals,
      List<Diagram> diagrams,
      @Nullable ClassData classes,
      @Nullable PatternData patterns,
      @Nullable GraphData graphs) {}

  /** Advice that stands above every view, with the command that follows it. */
  private record Notice(String text, String command) {}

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
    write(dataOf(folder, title), out);
  }

  /**
   * Writes the page for a server, which it may call, and returns its prefixes.
   *
   * @param script defines {@code live}, which the page's own script calls
   */
  public static Map<String, String> writeLive(
      SummaryFolder folder, String title, String style, String script, OutputStream out)
      throws IOException {
    Data data = dataOf(folder, title);
    fill("page.html", data, liveParts("; connect-src 'self'", style, script), out);
    return data.prefixes;
  }

  private static Map<String, String> liveParts(String policy, String style, String script) {
    return Map.of("live-policy", policy, "live-style", style, "live-script", script);
  }

  private static Data dataOf(SummaryFolder folder, String title) throws IOException {
    SummaryStats stats = folder.stats();
    Optional<Profile> profile = ProfileFolder.read(folder);
    Optional<GraphListing> graphs = folder.graphs();
    Names names = Names.of(stats.graph().prefixes(), profile);
    AtomicReference<@Nullable ClassData> classes = new AtomicReference<>();
    AtomicReference<SummaryDiagram> blocks = new AtomicReference<>();
    // The blocks are only read here. They are named afterwards, so that the names do not depend on
    // timing.
    Parallel.both(
        () ->
            classes.set(
                profile
                    .map(known -> ClassData.of(known, names))
                    .filter(ClassData::hasBoxes)
                    .orElse(null)),
        () -> blocks.set(new SummaryDiagram(folder, names)));
    SummaryDiagram summary = requireNonNull(blocks.get());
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
    return new Data(
        VERSION,
        title,
        withGraphs(facts, graphs),
        stats.remarks().warnings(),
        notices(stats, profile, title, names),
        names.used(),
        names.glossary(),
        totals,
        List.of(diagram),
        classes.get(),
        null,
        table(graphs));
  }

  private static List<String> withGraphs(List<String> facts, Optional<GraphListing> graphs) {
    return Stream.concat(facts.stream(), graphs.map(GraphData::fact).stream()).toList();
  }

  private static @Nullable GraphData table(Optional<GraphListing> graphs) {
    return graphs.filter(listing -> !listing.graphs().isEmpty()).map(GraphData::of).orElse(null);
  }

  private static List<Notice> notices(
      SummaryStats stats, Optional<Profile> profile, String title, Names names) {
    if (profile.isEmpty()) {
      return List.of(new Notice("This summary " + ProfileFolder.MISSING + ".", ""));
    }
    return profile.get().stats().typeHint().stream()
        .map(hint -> notice(hint, title, hint.option(stats.graph().prefixes()), names))
        .toList();
  }

  private static Notice notice(TypeHint hint, String title, String option, Names names) {
    String text =
        String.format(
            Locale.ROOT,
            "%,d of %s have a type, but %,d have %s. To see its values as classes, run:",
            hint.typedNodes(),
            count(hint.allSubjects(), "subject"),
            hint.subjects(),
            names.spelled(hint.property()));
    String input = SHELL_WORD.matcher(title).matches() ? title : "INPUT...";
    String quoted =
        SHELL_WORD.matcher(option).matches() ? option : "'" + option.replace("'", "'\\''") + "'";
    return new Notice(
        text, "epitome summarize " + input + " -o by-class --type-property " + quoted);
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

  public static void write(PatternFolder folder, String title, OutputStream out)
      throws IOException {
    PatternSet set = folder.set();
    Optional<GraphListing> graphs = GraphListing.read(folder.folder());
    Names names = new Names(set.graph().prefixes(), set.termLabels());
    PatternData readings = PatternData.of(set, names);
    List<Diagram> diagrams = PatternDiagrams.of(set, names);
    List<String> facts =
        new ArrayList<>(
            List.of(
                count(set.graph().triples(), "triple"),
                count(diagrams.size(), "pattern") + " of " + count(set.candidates(), "candidate"),
                "matched to depth " + set.options().d()));
    if (set.partial()) {
      facts.add("stopped before the end of the search");
    } else {
      facts.add(set.complete().orElse(true) ? "a complete search" : "searched along a beam");
    }
    write(
        new Data(
            VERSION,
            title,
            withGraphs(facts, graphs),
            set.remarks().warnings(),
            List.of(),
            names.used(),
            names.glossary(),
            null,
            diagrams,
            null,
            readings,
            table(graphs)),
        out);
  }

  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  private static void write(Data data, OutputStream out) throws IOException {
    fill("page.html", data, liveParts("", "", "const live = null;"), out);
  }

  /** Writes a template with the files and the data that it includes. */
  static void fill(String template, Object data, OutputStream out) throws IOException {
    fill(template, data, Map.of(), out);
  }

  private static void fill(
      String template, Object data, Map<String, String> parts, OutputStream out)
      throws IOException {
    String page = new String(resource(template), UTF_8);

    int copied = 0;
    for (Matcher include = INCLUDE.matcher(page); include.find(); copied = include.end()) {
      out.write(page.substring(copied, include.start()).getBytes(UTF_8));
      String name = include.group(1);
      if (name.equals("data")) {
        writeJson(data, out);
      } else {
        String part = parts.get(name);
        out.write(part == null ? resource(name) : part.getBytes(UTF_8));
      }
    }
    out.write(page.substring(copied).getBytes(UTF_8));
  }

  /** Gson escapes angle brackets, so no text of the graph can end the script element. */
  private static void writeJson(Object data, OutputStream out) throws IOException {
    StringBuilder json = new StringBuilder();
    new Gson().toJson(data, json);
    out.write(json.toString().getBytes(UTF_8));
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    }
  }
}
