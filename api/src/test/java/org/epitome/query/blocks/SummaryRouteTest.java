package org.epitome.query.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epitome.query.testing.Summarized.facts;
import static org.epitome.query.testing.Summarized.fb;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.epitome.query.graph.Data;
import org.epitome.query.prune.Pruner;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.Notes;
import org.epitome.query.testing.RandomQueries;
import org.epitome.query.testing.Summarized;
import org.epitome.query.testing.Yardsticks;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryRouteTest {
  private static final List<Fact> FILMS =
      facts(
          "f1 a Film, f1 director d1, f1 country c1, f2 a Film, f2 director d1, f3 a Short,"
              + " f3 director d2, d1 born c1, Short subClassOf Film");

  @Test
  void answersAsArqDoesOnTheDataAndNeverPrunesWrongly() throws Exception {
    Map<String, Integer> routes = new TreeMap<>();
    for (long seed = 0; seed < Long.getLong("epitome.seeds", 80); seed++) {
      List<Fact> facts = RandomGraphs.graph(seed);
      RandomQueries queries = new RandomQueries(seed, facts);
      try (Summarized graph = Summarized.of(facts, Summarized.anySummarizer(seed))) {
        for (int i = 0; i < 24; i++) {
          Query query =
              i % 3 == 0 ? queries.next() : i % 3 == 1 ? queries.nextBasic() : queries.nextSmall();
          List<String> expected = Yardsticks.byArq(query, facts);
          Notes notes = new Notes();
          assertThat(Answers.by(new SummaryRoute(graph.offered()), query, graph.data(), notes))
              .as("seed %d: %s%n%s", seed, query, notes.text())
              .isEqualTo(expected);
          if (new Pruner(graph.offered().quotient()).isEmpty(query)) {
            assertThat(expected).as("seed %d: pruned %s", seed, query).isEmpty();
            routes.merge("empty", 1, Integer::sum);
          }
          if (!expected.isEmpty()) {
            Stream.of("exact on blocks:", "pruned", "narrowed to blocks")
                .filter(notes.text()::contains)
                .forEach(route -> routes.merge(route, 1, Integer::sum));
          }
        }
      }
    }
    assertThat(routes).hasSize(4).allSatisfy((route, count) -> assertThat(count).isGreaterThan(30));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT DISTINCT ?d { ?f a :Film ; :director ?d }",
        "SELECT DISTINCT ?f { ?f a :Film FILTER NOT EXISTS { ?f :country [] } }",
        "SELECT DISTINCT ?f { ?f a/rdfs:subClassOf* :Film } ORDER BY DESC(?f) LIMIT 2",
        "SELECT DISTINCT ?f { ?f :director/:born [] FILTER CONTAINS(STR(?f), '2') }",
        "SELECT DISTINCT ?c ?p { ?s a ?c ; ?p ?o }",
        "SELECT ?c (COUNT(DISTINCT ?s) AS ?n) { ?s a ?c } GROUP BY ?c",
        "SELECT (COUNT(*) AS ?n) { ?f :country/:director ?d }",
        "ASK { ?f :country [] ; :director [ :born [] ] }"
      })
  void answersWithoutTheDataWhereBlocksAreExact(String text) throws Exception {
    try (Summarized graph = Summarized.of(FILMS, fb(2))) {
      Query query = Answers.query(text);
      assertThat(Answers.by(new SummaryRoute(graph.offered()), query, Data.none()))
          .isNotEmpty()
          .isEqualTo(Yardsticks.byArq(query, FILMS));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?d { ?f :director ?d }",
        "SELECT DISTINCT ?f ?d { ?f :director ?d }",
        "SELECT DISTINCT ?f { ?f :director :d1 }",
        "SELECT DISTINCT ?f { ?f :country ?c ; :director/:born ?c }",
        "SELECT DISTINCT ?r { ?f :director ?d BIND (RAND() AS ?r) }",
        "ASK { FILTER NOT EXISTS { :f1 :director [] } }",
        "DESCRIBE :f1"
      })
  void asksForTheDataWhereTheyAreNot(String text) throws Exception {
    try (Summarized graph = Summarized.of(FILMS, fb(-1))) {
      Query query = Answers.query(text);
      assertThatThrownBy(() -> Answers.by(new SummaryRoute(graph.offered()), query, Data.none()))
          .hasMessageContaining("give the data as INPUT");
    }
  }

  @Test
  void aSummaryOfOtherDataIsSetAside() throws Exception {
    try (Summarized other = Summarized.of(facts("x a Book"), fb(1))) {
      Notes notes = new Notes();
      Query query = Answers.query("SELECT DISTINCT ?f { ?f a :Film }");
      assertThat(Answers.by(new SummaryRoute(other.offered()), query, Answers.data(FILMS), notes))
          .hasSize(2);
      assertThat(notes.warnings()).singleElement().asString().contains("other data");
    }
  }

  @Test
  void leavesASelectiveQueryToTheDataWhenTheSummaryIsLarge() throws Exception {
    List<Fact> chain = new ArrayList<>(FILMS);
    IntStream.range(0, 1200).forEach(i -> chain.addAll(facts("n" + i + " p" + i + " n" + (i + 1))));
    try (Summarized graph = Summarized.of(chain, fb(1))) {
      Notes notes = new Notes();
      Query query = Answers.query("SELECT DISTINCT ?f { ?f a :Film }");
      assertThat(Answers.by(new SummaryRoute(graph.offered()), query, graph.data(), notes))
          .hasSize(2);
      assertThat(notes.text()).contains("less work here than the summary");
    }
  }
}
