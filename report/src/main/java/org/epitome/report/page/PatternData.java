package org.epitome.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.epitome.io.pattern.PatternSet;
import org.epitome.report.diagram.Names;
import org.epitome.report.diagram.PatternSentences;
import org.jspecify.annotations.Nullable;

/**
 * What the page says of mined patterns besides their diagrams.
 *
 * @param coverage the share of the nodes that lie on a matched edge; null if the folder does not
 *     say
 * @param overview sentences about the whole set
 */
record PatternData(@Nullable Double coverage, List<String> overview, List<Reading> readings) {
  /** A pattern and its example in words. */
  record Reading(String sentence, String example) {}

  static PatternData of(PatternSet set, Names names) {
    PatternSentences sentences = new PatternSentences(names, set.termLabels());
    Optional<Double> coverage =
        set.coveredNodes().map(nodes -> (double) nodes / Math.max(1, set.graphNodes()));
    List<String> overview = new ArrayList<>();
    coverage.ifPresent(
        share ->
            overview.add(
                String.format(
                    Locale.ROOT,
                    "These patterns cover %.0f%% of the %s: %,d of its %,d nodes lie on an edge that one of them matches.",
                    100 * share,
                    set.about().isPresent() ? "neighbourhood" : "graph",
                    set.coveredNodes().orElseThrow(),
                    set.graphNodes())));
    set.about().ifPresent(about -> overview.addAll(types(about, set, sentences)));
    return new PatternData(
        coverage.orElse(null),
        overview,
        set.patterns().stream()
            .map(
                ranked ->
                    new Reading(
                        sentences.of(ranked.matched().pattern()), sentences.ofExample(ranked)))
            .toList());
  }

  private static List<String> types(
      PatternSet.About about, PatternSet set, PatternSentences sentences) {
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "Entities named “%s”: %,d.",
            set.options().about().orElse(""),
            about.entities()));
    for (boolean covered : List.of(true, false)) {
      List<String> types =
          about.types().stream()
              .filter(type -> type.covered() == covered)
              .map(
                  type ->
                      String.format(
                          Locale.ROOT, "%s (%,d)", sentences.noun(type.label()), type.entities()))
              .toList();
      if (!types.isEmpty()) {
        lines.add(
            (covered ? "Their types that are covered: " : "Not covered: ")
                + String.join(", ", types)
                + ".");
      }
    }
    return lines;
  }
}
