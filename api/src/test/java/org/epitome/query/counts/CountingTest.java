package org.epitome.query.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epitome.query.testing.Summarized.facts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.apache.jena.query.Query;
import org.epitome.api.Kind;
import org.epitome.api.Saturation;
import org.epitome.api.Summarizer;
import org.epitome.query.blocks.SummaryRoute;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Evaluator;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Route;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.Notes;
import org.epitome.query.testing.Summarized;
import org.epitome.query.testing.Yardsticks;
import org.epitome.testing.Fact;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CountingTest {
  private static final List<Fact> FILMS =
      facts(
          """
          f1 a Film, f1 a Work, f1 director d1, f1 director d2, f1 title "A"@en, f1 title "B"@de,
          f2 a Film, f2 a Work, f2 director d1, f2 director _:x, f2 title "A"@en,
          f3 a Short, f3 director d2, f3 title "C", f4 a Film, f5 a Film, f5 title "E"@en,
          f6 a Film, f6 a Work, f6 director d1, f6 director d3, f6 director d4, f6 title "F"@en,
          d1 a Person, d1 a Director, d2 a Person, d2 born "1950"^^<x:year>, u knows d1, v knows u,
          Short subClassOf Film, Film subClassOf Work, Film a Class, Film title "film"@en\
          """);

  private static Summarized films;

  @BeforeAll
  static void summarize() throws Exception {
    films = Summarized.of(FILMS, Summarizer.of(Kind.WEAK));
  }

  @AfterAll
  static void delete() throws IOException {
    films.close();
  }

  private static Optional<List<String>> alone(Route route, Query query) throws IOException {
    try {
      return Optional.of(Answers.by(route, query, Data.none()));
    } catch (UncheckedIOException e) {
      assertThat(e).hasMessageContaining("give the data as INPUT");
      return Optional.empty();
    }
  }

  @Test
  void countsAsOtherEnginesDoOrNotAtAll() throws Exception {
    int asked = 0;
    int answered = 0;
    for (long seed = 0; seed < Long.getLong("epitome.seeds", 25); seed++) {
      RandomCounts random = new RandomCounts(seed);
      List<Fact> facts = random.graph();
      try (Summarized graph = Summarized.of(facts, Summarized.anySummarizer(seed))) {
        Route route = new SummaryRoute(graph.offered());
        for (int i = 0; i < 80; i++, asked++) {
          Query query = Answers.query(random.query());
          Optional<List<String>> answers = alone(route, query);
          List<String> plain = Answers.by(Route.PLAIN, query, graph.data());
          assertThat(answers.isPresent() ? answers.get() : Answers.by(route, query, graph.data()))
              .as("seed %d: %s", seed, query)
              .isEqualTo(plain);
          if (answers.isPresent()) {
            Yardsticks.confirm(answers.get(), query, facts);
            answered++;
          }
        }
      }
    }
    assertThat(answered).isGreaterThan(asked / 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }",
        "SELECT (COUNT(DISTINCT *) AS ?n) { ?a ?b ?c }",
        "SELECT (COUNT(*) AS ?n) { [] :director [] }",
        "SELECT (COUNT(*) AS ?n) { ?s :absent ?o }",
        "SELECT (COUNT(DISTINCT ?s) AS ?n) (COUNT(DISTINCT ?p) AS ?m) { ?s ?p ?o }",
        "SELECT (COUNT(*) AS ?n) { SELECT DISTINCT ?s { ?s ?p ?o } }",
        "SELECT (COUNT(?s) AS ?n) { { SELECT ?s { ?s a [] } GROUP BY ?s } }",
        "SELECT (COUNT(DISTINCT ?s) AS ?n) (COUNT(DISTINCT ?c) AS ?m) { ?s a ?c }",
        "SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s ?p ?o FILTER isLiteral(?o) }",
        "SELECT ?p (COUNT(?o) AS ?n) (COUNT(DISTINCT ?s) AS ?m) { ?s ?p ?o } GROUP BY ?p",
        "SELECT ?c (COUNT(*) AS ?n) { ?s a ?c } GROUP BY ?c ORDER BY DESC(?n) ?c LIMIT 2 OFFSET 1",
        "SELECT ?o (COUNT(*) AS ?n) { ?s ?p ?o FILTER (STRENDS(STR(?p), '#type')) } GROUP BY ?o",
        "SELECT (COUNT(*) AS ?n) { ?s a :Film, :Work }",
        "SELECT (COUNT(DISTINCT ?s) AS ?n) { { ?s a :Film } UNION { ?s a :Work } }",
        "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s a/rdfs:subClassOf* :Work }",
        "SELECT ?c (COUNT(?s) AS ?n) { ?c a :Class . ?s a ?c } GROUP BY ?c",
        "SELECT ?c ?p (COUNT(DISTINCT ?s) AS ?n) { ?s ?p ?o ; a ?c } GROUP BY ?c ?p",
        "SELECT ?c ?p ?d (COUNT(*) AS ?n) { ?o a ?d . ?s ?p ?o . ?s a ?c } GROUP BY ?c ?p ?d",
        "SELECT ?d (COUNT(*) AS ?n) { ?o a ?d BIND (1 AS ?x) ?s :director ?o } GROUP BY ?d",
        """
        SELECT ?c ?p ?d (COUNT(*) AS ?n) { ?s ?p ?o OPTIONAL { ?s a ?c } OPTIONAL { ?o a ?d } }
        GROUP BY ?c ?p ?d HAVING (COUNT(*) > 1)\
        """,
        """
        SELECT ?c ?p ?t ?l (COUNT(*) AS ?n) { ?s a ?c ; ?p ?o FILTER isLiteral(?o)
          BIND (DATATYPE(?o) AS ?t) } GROUP BY ?c ?p ?t (LANG(?o) AS ?l)\
        """,
        "SELECT ?p (SUM(IF(isBlank(?o), 1, 0)) AS ?n) { ?s ?p ?o } GROUP BY ?p",
        "SELECT ?c (COUNT(?s) AS ?n) { VALUES ?c { :Film :None } OPTIONAL { ?s a ?c } } GROUP BY ?c",
        "SELECT (COUNT(*) AS ?n) { ?s a :Film FILTER NOT EXISTS { ?s :title ?t } }",
        "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s ?p ?o MINUS { ?s a ?c } }",
        """
        SELECT ?c (COUNT(DISTINCT ?s) AS ?n) (COUNT(?t) AS ?m) { ?s a ?c OPTIONAL { ?s :title ?t } }
        GROUP BY ?c\
        """,
        """
        SELECT ?c (?n * 100 / ?all AS ?share) { { SELECT (COUNT(*) AS ?all) { ?s a [] } }
          { SELECT ?c (COUNT(*) AS ?n) { ?s a ?c } GROUP BY ?c } }\
        """,
        "SELECT DISTINCT ?p (DATATYPE(?o) AS ?t) { [] a :Film ; ?p ?o } ORDER BY STR(?p)",
        "ASK { ?s a :Short ; :director [ a :Person ] }"
      })
  void aWeakSummaryAnswersAlone(String text) throws Exception {
    Query query = Answers.query(text);
    assertThat(Answers.by(new SummaryRoute(films.offered()), query, Data.none()))
        .isNotEmpty()
        .isEqualTo(Yardsticks.byArq(query, FILMS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s :director ?o }",
        "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s :director [ a :Person ] }",
        "SELECT (COUNT(*) AS ?n) { ?s :director ?d ; :title ?t }",
        "SELECT (COUNT(*) AS ?n) { ?s :director :d1 }",
        "SELECT (COUNT(*) AS ?n) { ?s ?p ?s }",
        "SELECT (COUNT(*) AS ?n) { ?s :title ?t FILTER (STR(?t) = 'A') }",
        "SELECT (COUNT(*) AS ?n) { ?s ?p ?o FILTER isBlank(?s) }",
        "SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s"
      })
  void whatDependsOnSingleNodesIsLeftToTheData(String text) throws Exception {
    Query query = Answers.query(text);
    Route route = new SummaryRoute(films.offered());
    assertThatThrownBy(() -> Answers.by(route, query, Data.none()))
        .hasMessageContaining("nor its class profile, since that depends on");
    assertThat(Answers.by(route, query, films.data()))
        .isEqualTo(Answers.by(Route.PLAIN, query, films.data()));
  }

  @Test
  void aLimitWithoutOrderKeepsTheRowsOfTheData() throws Exception {
    Route route = new SummaryRoute(films.offered());
    for (int limit = 1; limit < 9; limit++) {
      Query query = Answers.query("SELECT DISTINCT ?p { ?s ?p ?o } LIMIT " + limit);
      Notes notes = new Notes();
      assertThat(Answers.by(route, query, films.data(), notes))
          .isEqualTo(Answers.by(Route.PLAIN, query, films.data()));
      assertThat(notes.text().contains("counted:")).isEqualTo(limit >= 6);
    }
  }

  @Test
  void aProfileOfAnotherGraphOrNoneCountsNothing() throws Exception {
    Query query = Answers.query("SELECT (COUNT(*) AS ?n) { ?s a :Work }");
    for (Summarizer summarizer :
        List.of(
            Summarizer.of(Kind.WEAK).saturate(Saturation.DIRECT),
            Summarizer.of(Kind.WEAK).profile(false))) {
      try (Summarized graph = Summarized.of(FILMS, summarizer)) {
        Route route = new SummaryRoute(graph.offered());
        assertThat(alone(route, query)).isEmpty();
        assertThat(
                Answers.of(
                    new Evaluator(route, false).start(query, graph.data(), Explanation.NONE)))
            .isEqualTo(Yardsticks.byArq(query, FILMS));
      }
    }
  }

  @Test
  void aLongLiteralThatIsAClassIsNotMistakenForItsBeginning() throws Exception {
    String text = "x".repeat(300);
    List<Fact> facts = facts("a a \"%s1\", b a \"%1$s2\"".formatted(text));
    try (Summarized graph = Summarized.of(facts, Summarizer.of(Kind.WEAK))) {
      Query query = Answers.query("SELECT ?c (COUNT(*) AS ?n) { ?s a ?c } GROUP BY ?c");
      assertThat(Answers.by(new SummaryRoute(graph.offered()), query, graph.data())).hasSize(2);
    }
  }
}
