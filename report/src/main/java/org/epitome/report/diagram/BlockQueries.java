package org.epitome.report.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epitome.io.result.BlockRow;
import org.epitome.io.result.SummaryStats;
import org.epitome.io.term.Vocabulary;

/** Writes SPARQL that fetches a block's nodes, with a comment that says how exact it is. */
final class BlockQueries {
  private static final int MOST_PROPERTIES = 12;

  private final SummaryStats stats;
  private final BlockSample sample;
  private final Set<String> typeProperties;
  private final String typePath;

  BlockQueries(SummaryStats stats, BlockSample sample) {
    this.stats = stats;
    this.sample = sample;
    this.typeProperties = stats.options().typeTerms();
    this.typePath = String.join("|", typeProperties).replace(Vocabulary.TYPE, "a");
  }

  String of(BlockRow block, Map<String, Long> types) {
    List<String> lines = new ArrayList<>();
    if (stats.options().groupsByTypes() && hasAllTypes(block, types)) {
      String list = String.join(",\n      ", types.keySet());
      lines.add("?node " + typePath + " " + list + " .");
      lines.add(
          "FILTER NOT EXISTS { ?node "
              + typePath
              + " ?type\n    FILTER (?type NOT IN ("
              + list
              + ")) }");
      if (sample.schemaNodesHaveTypes()) {
        String schema = String.join("|", Vocabulary.SCHEMA_PROPERTIES);
        lines.add("FILTER NOT EXISTS { ?node " + schema + " [] }");
        lines.add("FILTER NOT EXISTS { [] " + schema + "|" + typePath + " ?node }");
        lines.add("FILTER NOT EXISTS { [] ?node [] }");
      }
      return select("Exactly this block" + where() + ".", lines);
    }
    if (stats.options().extents()) {
      return select(
          "Exactly this block, when run on extents.nt.",
          List.of(block.term() + " " + Vocabulary.HAS_EXTENT + " ?node ."));
    }
    return alike(block, types);
  }

  private boolean hasAllTypes(BlockRow block, Map<String, Long> types) {
    return !types.isEmpty()
        && types.size() == sample.outline(block.term()).typeCount
        && types.keySet().stream().allMatch(Names::isWritableIri);
  }

  private String alike(BlockRow block, Map<String, Long> types) {
    List<String> lines = new ArrayList<>();
    types.forEach(
        (type, nodes) -> {
          if (nodes == block.nodes() && Names.isWritableIri(type)) {
            lines.add("?node " + typePath + " " + type + " .");
          }
        });
    List<String> properties = new ArrayList<>();
    for (Outline.Use use : sample.usesOf(block.term()).values()) {
      String property = use.first().property();
      if (Names.isWritableIri(property) && !typeProperties.contains(property)) {
        properties.add(property);
        if (use.first().subjects() == block.nodes() && lines.size() < MOST_PROPERTIES) {
          lines.add("FILTER EXISTS { ?node " + property + " [] }");
        }
      }
    }
    String advice = ".\n# Summarize with --extents for an exact query.";
    String comment =
        (lines.isEmpty() ? "Nodes like those of this block" : "This block, and perhaps more")
            + where()
            + advice;
    if (lines.isEmpty() || lines.get(0).startsWith("FILTER")) {
      String path = properties.isEmpty() ? "?property" : String.join("\n      | ", properties);
      lines.add(0, "?node " + path + " [] .");
    }
    if (types.isEmpty()) {
      lines.add("FILTER NOT EXISTS { ?node " + typePath + " [] }");
    }
    return select(comment, lines);
  }

  private String where() {
    return stats.saturation().isPresent() ? ", when run on the saturated graph" : "";
  }

  static String select(String comment, List<String> lines) {
    return "# "
        + comment
        + "\nSELECT DISTINCT ?node WHERE {\n  "
        + String.join("\n  ", lines)
        + "\n}";
  }
}
