package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epitome.io.label.TermLabels;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.MatchedPattern;
import org.epitome.io.pattern.PatternSet;
import org.epitome.report.diagram.Names;
import org.epitome.report.diagram.PatternSentences;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternSentencesTest {
  private static final String EX = "http://example.org/";
  private static final TermLabels LABELS =
      new TermLabels(
          Map.of(
              "<" + EX + "Q5>",
              "\"human\"@en",
              "<" + EX + "P463>",
              "\"member of\"@en",
              "<" + EX + "ada>",
              "\"Ada\""));

  private final PatternSentences sentences =
      new PatternSentences(new Names(Map.of("ex", EX), LABELS), LABELS);

  private static GraphPattern pattern(String nodes, String edges) {
    return new GraphPattern(
        Stream.of(nodes.split(" ")).map(node -> EX + node).toList(),
        Stream.of(edges.split(", "))
            .map(edge -> edge.split(" "))
            .map(
                edge ->
                    new GraphPattern.Edge(
                        Integer.parseInt(edge[0]), EX + edge[1], Integer.parseInt(edge[2])))
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Q5 NGO Film | 0 P463 1, 2 director 0 | A film has as director a human, and that human is member of a NGO.",
        "Q5 Q5 | 0 birthPlace 1, 1 isPartOf 0 | A human has as birth place another human, and the second human is part of the first human.",
        "E22_Object Q7 E39_Actor | 0 P14_carried_out_by 2, 0 P9 1 | An object is carried out by an actor and has as ex:P9 an ex:Q7.",
        "Q5 Film | 0 worksFor 1 | A human works for a film."
      })
  void aPatternIsReadByItsLabelsOrElseItsNames(String nodes, String edges, String sentence) {
    assertThat(sentences.of(pattern(nodes, edges))).isEqualTo(sentence);
  }

  @Test
  void anExampleLeavesOutTheEdgeThatItLacks() {
    MatchedPattern matched =
        new MatchedPattern(
            pattern("Q5 Club", "0 P463 1, 1 owner 0"),
            List.of(1L, 1L),
            List.of(List.of(), List.of()),
            List.of(1L, 1L),
            2,
            2,
            1);
    List<List<String>> example = List.of(List.of("<" + EX + "ada>", "<" + EX + "club>"), List.of());
    assertThat(sentences.ofExample(new PatternSet.Ranked(matched, 0, example)))
        .isEqualTo("“Ada” is member of ex:club.");
    assertThat(sentences.ofExample(new PatternSet.Ranked(matched, 0, List.of()))).isEmpty();
  }
}
