package org.epitome.query.prune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epitome.query.testing.Summarized.facts;

import java.io.IOException;
import java.util.List;
import org.epitome.api.Kind;
import org.epitome.api.Saturation;
import org.epitome.api.Summarizer;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.Summarized;
import org.epitome.query.testing.Yardsticks;
import org.epitome.testing.Fact;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrunerTest {
  private static final List<Fact> LIBRARY =
      facts(
          "b a Book, b author w, w a Writer, w name \"n\", s a Shop, s city c, author domain Work");

  private static Summarized graph;

  @BeforeAll
  static void summarize() throws Exception {
    graph = Summarized.of(LIBRARY, Summarizer.of(Kind.TYPED_STRONG));
  }

  @AfterAll
  static void remove() throws IOException {
    graph.close();
  }

  private static boolean isEmpty(Summarized summarized, String query) throws IOException {
    return new Pruner(summarized.offered().quotient()).isEmpty(Answers.query(query));
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void everyKindCatchesPropertiesThatNeverMeet(Kind kind) throws Exception {
    try (Summarized summarized = Summarized.of(LIBRARY, Summarizer.of(kind))) {
      assertThat(isEmpty(summarized, "SELECT * { ?b :author ?w . ?w :city ?c }")).isTrue();
      assertThat(isEmpty(summarized, "SELECT * { ?b :author ?w . ?w :name ?n }")).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ASK { ?x a :Unknown }",
        "ASK { ?x :author ?x }",
        "ASK { :b :author :w . :w :city [] }",
        "ASK { ?x :author+/:city [] }",
        "ASK { ?x a :Shop ; ?p [] . ?y ?p [ :name [] ] }",
        "ASK { ?x :author [] { ?x :city [] } UNION { ?x :name [] } }",
        "ASK { ?x :author [] FILTER EXISTS { ?x :city [] } }",
        "ASK { ?x :author [] { SELECT ?x { ?x :city [] } LIMIT 1 } }",
        "SELECT ?x (COUNT(*) AS ?n) { ?x :author [] ; :city [] } GROUP BY ?x",
        "DESCRIBE ?x { ?x :author [] ; :city [] OPTIONAL { ?x ?p ?o } }"
      })
  void provesEmpty(String query) throws IOException {
    assertThat(Yardsticks.byArq(Answers.query(query), LIBRARY)).isEmpty();
    assertThat(isEmpty(graph, query)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ASK { ?x :author [] OPTIONAL { ?x :city [] } }",
        "ASK { ?x :author [] MINUS { ?x :city [] } }",
        "ASK { ?x :author [] FILTER NOT EXISTS { ?x :city [] } }",
        "ASK { ?x :author [] FILTER (EXISTS { ?x :city [] } || true) }",
        "ASK { ?x :author [] { SELECT ?c { ?x :city ?c } } }",
        "ASK { ?x :author [] { FILTER EXISTS { ?y :city [] } } BIND (?x AS ?y) }",
        "ASK { :nowhere :unknown* ?x }",
        "ASK { VALUES ?x { 1 } }",
        "SELECT (COUNT(*) AS ?n) { ?x :unknown ?y }",
        "DESCRIBE :b ?x { ?x :unknown ?y }"
      })
  void leavesAloneWhatSucceedsWithoutAMatch(String query) throws IOException {
    assertThat(Yardsticks.byArq(Answers.query(query), LIBRARY)).isNotEmpty();
    assertThat(isEmpty(graph, query)).isFalse();
  }

  @Test
  void doesNotJudgeOtherGraphs() throws IOException {
    assertThat(isEmpty(graph, "ASK FROM <urn:other> { ?x :unknown ?y }")).isFalse();
    assertThat(isEmpty(graph, "ASK { SERVICE <urn:other> { ?x :unknown ?y } }")).isFalse();
  }

  @Test
  void aSaturatedSummaryKeepsWhatOnlyInferenceAnswers() throws Exception {
    try (Summarized saturated =
        Summarized.of(LIBRARY, Summarizer.of(Kind.STRONG).saturate(Saturation.AUTO))) {
      assertThat(isEmpty(graph, "ASK { ?x a :Work }")).isTrue();
      assertThat(isEmpty(saturated, "ASK { ?x a :Work }")).isFalse();
      assertThat(isEmpty(saturated, "ASK { ?x a :Work ; :city [] }")).isTrue();
    }
  }
}
