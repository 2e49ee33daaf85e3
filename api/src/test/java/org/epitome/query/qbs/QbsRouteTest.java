package org.epitome.query.qbs;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.jena.query.Query;
import org.epitome.io.term.Terms;
import org.epitome.query.graph.Data;
import org.epitome.query.rewrite.QuerySurvey;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Route;
import org.epitome.query.synonyms.Similarity;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.RandomQueries;
import org.epitome.query.testing.SynonymCases;
import org.epitome.query.testing.Yardsticks;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QbsRouteTest {
  private static final Similarity ALL_ALIKE = SynonymCases.similarity(iri -> 0);
  private static final Similarity BY_INITIAL =
      SynonymCases.similarity(iri -> iri.contains("/p") ? 0 : 1);
  private static final List<Fact> FACTS =
      Stream.of("a p1 x", "a p2 x", "b p2 x", "c p3 y", "x q y", "d p1 y")
          .map(line -> line.split(" "))
          .map(names -> new Fact(Fact.iri(names[0]), Fact.iri(names[1]), Fact.iri(names[2])))
          .toList();

  @Property(tries = 60, seed = "1")
  void answersAnyQueryAsArqDoes(@ForAll long seed) throws IOException {
    List<Fact> facts = RandomGraphs.graph(seed);
    Data data = Answers.data(facts);
    RandomQueries queries = new RandomQueries(seed, facts);
    for (int i = 0; i < 10; i++) {
      Query query = queries.next();
      assertThat(Answers.by(new QbsRoute(ALL_ALIKE, false), query, data))
          .as("%s", query)
          .isEqualTo(Yardsticks.byArq(query, facts));
    }
  }

  @Test
  void answersUnionsAsArqDoesWhateverTheEmbeddingSays() throws IOException {
    int shortened = 0;
    int withRepeats = 0;
    for (int seed = 0; seed < 600; seed++) {
      SynonymCases cases = new SynonymCases(seed);
      int groups = 1 + seed % 2;
      Query query = cases.next(false);
      QuerySummary summary =
          new QbsRoute(SynonymCases.similarity(iri -> Math.floorMod(iri.hashCode(), groups)), false)
              .summarize(query, Answers.data(cases.facts()), Explanation.NONE);
      Route onSummary = (asked, data, explanation) -> QbsRoute.planOn(summary);
      assertThat(Answers.by(onSummary, query, Data.none()))
          .as("%s became %s", query, summary.query())
          .isEqualTo(Yardsticks.byArq(query, cases.facts()));
      shortened +=
          summary.cut().merges().stream().anyMatch(merge -> !merge.emptied().isEmpty()) ? 1 : 0;
      withRepeats += summary.cut().merges().stream().anyMatch(merge -> merge.kept() > 1) ? 1 : 0;
    }
    assertThat(shortened).isGreaterThan(40);
    assertThat(withRepeats).isGreaterThan(40);
  }

  @Test
  void expandingLosesNoAnswerOfAMonotoneQuery() throws IOException {
    int grown = 0;
    for (int seed = 0; seed < 150; seed++) {
      SynonymCases cases = new SynonymCases(seed);
      Query query = cases.next(true);
      Route route =
          new QbsRoute(SynonymCases.similarity(iri -> Math.floorMod(iri.hashCode(), 4)), true);
      Multiset<String> expanded =
          HashMultiset.create(Answers.by(route, query, Answers.data(cases.facts())));
      Multiset<String> plain = HashMultiset.create(Yardsticks.byArq(query, cases.facts()));
      assertThat(expanded.elementSet()).as("%s", query).matches(set -> set.containsAll(plain));
      if (!query.toString().contains(")+")) {
        assertThat(Multisets.difference(plain, expanded)).as("copies lost by %s", query).isEmpty();
      }
      grown += expanded.size() > plain.size() ? 1 : 0;
    }
    assertThat(grown).isGreaterThan(50);
  }

  @Test
  void aPairWithTwoSynonymsIsAnsweredTwice() throws IOException {
    Query query =
        Answers.query("SELECT ?s { { ?s :p1 ?o } UNION { ?s :p2 ?o } UNION { ?s :p3 ?o } }");
    QuerySummary summary = summarize(query);
    assertThat(new QuerySurvey(summary.query()).predicates())
        .map(Terms::iri)
        .containsExactly(Fact.iri("p1"), Fact.iri("p2"));
    assertThat(summary.cut().triples()).isEqualTo(5);
    assertThat(answers(query, false)).containsExactly("a", "a", "b", "c", "d");
  }

  @Test
  void distinctNeedsOneBranchOnly() throws IOException {
    QuerySummary summary =
        summarize(Answers.query("SELECT DISTINCT ?s { { ?s :p2 :x } UNION { ?s :p1 :x } }"));
    assertThat(new QuerySurvey(summary.query()).unions()).isEmpty();
    assertThat(summary.cut().triples()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * { ?s :p1 ?o }",
        "SELECT * { { ?s :p1 ?o } UNION { ?s :q ?o } }",
        "SELECT * { { ?s :p1 ?o } UNION { ?o :p2 ?s } }",
        "SELECT * { { ?s :p1 ?o } UNION { ?s :p2 ?o } UNION { ?s :p2 ?o } }",
        "SELECT * { { ?s :p1 ?o } UNION { ?s :p2 ?o } ?s :p1 [] }",
        "SELECT * { { ?s :p1 ?o } UNION { ?s :p2 ?o } ?s ?p [] }",
        "SELECT * { { ?s :p1+ ?o } UNION { ?s :p2+ ?o } }",
        "SELECT * { { ?o :q [] OPTIONAL { ?s :p1 ?o } } UNION { ?o :q [] OPTIONAL { ?s :p2 ?o } } }",
        "DESCRIBE ?s { { ?s :p1 ?o } UNION { ?s :p2 ?o } }"
      })
  void leavesAloneWhatTellsPredicatesApart(String text) throws IOException {
    Query query = Answers.query(text);
    assertThat(summarize(query).cut().merges()).isEmpty();
    assertThat(Answers.by(new QbsRoute(BY_INITIAL, false), query, Answers.data(FACTS)))
        .isEqualTo(Yardsticks.byArq(query, FACTS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "?s :p1 :x ; 1",
        "?s :p1 :absent ; 0",
        ":a ?p ?o ; 2",
        ":a :p1/:q ?o ; 2",
        "?s :p3 ?o . ?o :q* ?z ; 2",
        "?s :q* ?o ; 6"
      })
  void cutsWhatThePatternsCanTouch(String pattern, int triples) throws IOException {
    assertThat(summarize(Answers.query("SELECT * { " + pattern + " }")).cut().triples())
        .isEqualTo(triples);
  }

  @Test
  void expandingFindsWhatTheWrittenUnionFinds() throws IOException {
    for (String pattern :
        List.of("?s :p3 []", "{ ?s :p1 [] } UNION { ?s :p3 [] }", "?s :p1|:p2 []")) {
      assertThat(answers(Answers.query("SELECT ?s { " + pattern + " }"), true))
          .containsExactly("a", "a", "b", "c", "d");
    }
  }

  private static List<String> answers(Query query, boolean expand) throws IOException {
    return Answers.by(new QbsRoute(BY_INITIAL, expand), query, Answers.data(FACTS)).stream()
        .map(line -> line.replaceAll(".*/|>", ""))
        .toList();
  }

  private static QuerySummary summarize(Query query) throws IOException {
    return new QbsRoute(BY_INITIAL, false).summarize(query, Answers.data(FACTS), Explanation.NONE);
  }
}
