package org.epitome.query.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.jena.query.Query;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.epitome.io.InputException;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.Data;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.RandomQueries;
import org.epitome.query.testing.Yardsticks;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainRouteTest {
  /** RDF4J goes wrong after a BIND or a VALUES that leaves a variable unbound, among others. */
  @Test
  void answersAsArqsReferenceEngineAndMostlyAsRdf4j() throws IOException {
    int asked = 0;
    int alike = 0;
    for (long seed = 0; seed < Long.getLong("epitome.seeds", 40); seed++) {
      List<Fact> facts = RandomGraphs.graph(seed);
      Data data = Answers.data(facts);
      RandomQueries queries = new RandomQueries(seed, facts);
      for (int i = 0; i < 10; i++, asked++) {
        Query query = i % 2 == 0 ? queries.next() : queries.nextSmall();
        List<String> answers = Answers.by(Route.PLAIN, query, data);
        Yardsticks.confirm(answers, query, facts);
        alike += rdf4jGives(answers, query, facts) ? 1 : 0;
      }
    }
    assertThat(alike).isGreaterThan(asked * 9 / 10);
  }

  private static boolean rdf4jGives(List<String> answers, Query query, List<Fact> facts) {
    try {
      return answers.equals(Yardsticks.byRdf4j(query, facts));
    } catch (RDF4JException | AssertionError e) { // It trips over its own assertions too.
      return false;
    }
  }

  @Test
  void takesHundredsOfAlternatives() throws IOException {
    Data data = Answers.data(List.of(new Fact(Fact.iri("s"), Fact.iri("p"), Fact.iri("o"))));
    String conditions = "ASK { ?s :p ?o FILTER (" + "?s = :other || ".repeat(800) + "?s = :s) }";
    String branches = "ASK { " + "{ ?s :other ?o } UNION ".repeat(800) + "{ ?s :p ?o } }";
    assertThat(Answers.by(Route.PLAIN, Answers.query(conditions), data)).containsExactly("true");
    assertThat(Answers.by(Route.PLAIN, Answers.query(branches), data)).containsExactly("true");
  }

  @Test
  void aBadEscapeIsAFaultOfTheText() {
    assertThatThrownBy(() -> Answers.query("ASK { ?s ?p '\\u00zz' }"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 1");
  }

  @Test
  void followsAChainThatIsLongerThanTheStackIsDeep() throws IOException {
    List<Fact> chain =
        IntStream.range(0, 50_000)
            .mapToObj(i -> new Fact(Fact.iri("n" + i), Fact.iri("p"), Fact.iri("n" + (i + 1))))
            .toList();
    assertThat(
            Answers.by(Route.PLAIN, Answers.query("ASK { :n0 :p+ :n50000 }"), Answers.data(chain)))
        .containsExactly("true");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ASK { <http://e/a/../b> <http://e/./p> ?o }",
        "PREFIX e: <http://e/a/../> BASE <http://e/./p> ASK { e:b <> ?o }",
        "ASK { ?s ?p ?o FILTER (?s = IRI('http://e/a/../b') && DATATYPE(?o) = <http://e/../t>) }"
      })
  void namesAnIriWithDotSegments(String text) throws IOException {
    Fact fact = new Fact("<http://e/a/../b>", "<http://e/./p>", "\"x\"^^<http://e/../t>");
    assertThat(Answers.by(Route.PLAIN, Answers.query(text), Answers.data(List.of(fact))))
        .containsExactly("true");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<http://example.org/a\\u0020b>",
        "_:f0_a.002eb",
        "\"\"",
        "\"a \\\"b\\\" \\\\ \\n\\t\\u0001 é\"@en-gb",
        "\"x\"@ar--rtl",
        "\"2020-01-01T00:00:00.12345678901234Z\"^^<http://www.w3.org/2001/XMLSchema#dateTime>",
        "\"01\"^^<http://www.w3.org/2001/XMLSchema#int>",
        "<<( _:b <urn:p> <<( <urn:s> <urn:p> \"a )>> \\\"\"@en )>> )>>"
      })
  void everyTermComesBackAsItWent(String term) throws IOException {
    Data data = Answers.data(List.of(new Fact(Fact.iri("s"), Fact.iri("p"), term)));
    Query query =
        Answers.query("SELECT ?o { :s :p ?o FILTER EXISTS { ?s ?p ?o } FILTER (?o = ?o) }");
    assertThat(Answers.by(Route.PLAIN, query, data)).containsExactly("?o=" + term);
  }

  @ParameterizedTest
  @ValueSource(strings = {"DISTINCT", "REDUCED"})
  void aSubqueryKeepsTheRepeatsBesideIt(String modifier) throws IOException {
    Data data = Answers.data(List.of(new Fact(Fact.iri("s"), Fact.iri("p"), Fact.iri("o"))));
    Query query =
        Answers.query(
            "SELECT * { {?s :p ?o} UNION {?s :p ?o} {SELECT " + modifier + " ?d {?d :p ?e}} }");
    assertThat(Answers.by(Route.PLAIN, query, data)).hasSize(2);
  }

  @Test
  void matchesInsideTripleTerms() throws IOException {
    String term = "<<( <urn:s> <urn:p> \"x\" )>>";
    Data data = Answers.data(List.of(new Fact(Fact.iri("s"), Fact.iri("p"), term)));
    Query query = Answers.query("SELECT ?o { ?r :p <<( ?s <urn:p> ?o )>> }");
    assertThat(Answers.by(Route.PLAIN, query, data)).containsExactly("?o=\"x\"");
  }

  @Test
  void hasNoPropertyFunctions() throws IOException {
    String first = "<" + Vocabulary.RDF + "_1>";
    Data data =
        Answers.data(
            List.of(
                new Fact(Fact.iri("bag"), Vocabulary.TYPE, "<" + Vocabulary.RDF + "Bag>"),
                new Fact(Fact.iri("bag"), first, Fact.iri("item"))));
    assertThat(Answers.by(Route.PLAIN, Answers.query("ASK { ?s rdfs:member ?o }"), data)).isEmpty();
  }
}
