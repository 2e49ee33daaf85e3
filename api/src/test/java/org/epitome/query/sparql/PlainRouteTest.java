package org.epitome.query.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.jena.query.Query;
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
  @Property(tries = 100, seed = "1")
  void answersAsArqDoesOnItsOwnGraph(@ForAll long seed) throws IOException {
    List<Fact> facts = RandomGraphs.graph(seed);
    Data data = Answers.data(facts);
    RandomQueries queries = new RandomQueries(seed, facts);
    for (int i = 0; i < 10; i++) {
      Query query = i % 2 == 0 ? queries.next() : queries.nextBasic();
      assertThat(Answers.by(Route.PLAIN, query, data))
          .as("%s", query)
          .isEqualTo(Yardsticks.byArq(query, facts));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<http://example.org/a\\u0020b>",
        "_:f0_a.002eb",
        "\"\"",
        "\"a \\\"b\\\" \\\\ \\n\\t\\u0001 é\"@en-gb",
        "\"x\"@ar--rtl",
        "\"01\"^^<http://www.w3.org/2001/XMLSchema#int>",
        "<<( _:b <urn:p> <<( <urn:s> <urn:p> \"a )>> \\\"\"@en )>> )>>"
      })
  void everyTermComesBackAsItWent(String term) throws IOException {
    Data data = Answers.data(List.of(new Fact(Fact.iri("s"), Fact.iri("p"), term)));
    Query query = Answers.query("SELECT ?o { :s :p ?o FILTER EXISTS { ?s ?p ?o } }");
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
