package org.epitome.report.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.Labels;
import org.epitome.io.pattern.MatchedPattern;
import org.epitome.io.pattern.PatternSet;
import org.epitome.io.term.Vocabulary;

/** Makes a small diagram of each mined pattern. */
public final class PatternDiagrams {
  private PatternDiagrams() {}

  public static List<Diagram> of(PatternSet set, Names names) {
    return set.patterns().stream().map(ranked -> diagram(ranked.matched(), set, names)).toList();
  }

  private static Diagram diagram(MatchedPattern matched, PatternSet set, Names names) {
    GraphPattern pattern = matched.pattern();
    List<Box> boxes = new ArrayList<>();
    for (int node = 0; node < pattern.nodes().size(); node++) {
      List<Box.Field> fields = new ArrayList<>();
      for (int i = 0; i < pattern.edges().size(); i++) {
        GraphPattern.Edge edge = pattern.edges().get(i);
        if (edge.from() == node) {
          long matches = matched.edgeMatches().get(i);
          String name = names.of(Labels.toTerm(edge.property()));
          List<Box.Link> links = List.of(new Box.Link(edge.to(), matches));
          fields.add(new Box.Field(name, matches, Box.UNKNOWN, Box.UNKNOWN, "", links, 0));
        }
      }
      List<String> examples =
          matched.nodeExamples().get(node).stream().map(names::ofExample).toList();
      String term = Labels.toTerm(pattern.nodes().get(node));
      long size = matched.nodeMatches().get(node);
      String note = term.equals(Vocabulary.RESOURCE) ? Box.UNTYPED : "";
      boxes.add(
          new Box(
              term, List.of(names.of(term)), note, size, List.of(), 0, fields, 0, examples, ""));
    }
    String caption =
        String.format(
            Locale.ROOT,
            "support %.1f%%: %,d of %,d nodes and %,d of %,d edges",
            100 * matched.support(),
            matched.baseNodes(),
            set.graphNodes(),
            matched.baseEdges(),
            set.graphEdges());
    return new Diagram(caption, boxes);
  }
}
