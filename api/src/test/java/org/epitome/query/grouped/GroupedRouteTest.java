package org.epitome.query.grouped;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.jena.query.Query;
import org.epitome.api.Grouper;
import org.epitome.api.Output;
import org.epitome.api.TestExecutions;
import org.epitome.io.result.GroupedFolder;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.query.graph.Data;
import org.epitome.query.qbs.QbsRoute;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Route;
import org.epitome.query.synonyms.Similarity;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.RandomQueries;
import org.epitome.query.testing.SynonymCases;
import org.epitome.query.testing.Yardsticks;
import org.epitome.testing.Fact;
import org.epitome.testing.Hierarchies;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.Scratch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupedRouteTest {
  private static final Grouper AS_IS = Grouper.create().inference(false);

  @Property(tries = 50, seed = "1")
  void answersAsArqDoesOnTheClosedGraph(@ForAll long seed) throws Exception {
    List<Fact> facts = RandomGraphs.graph(seed);
    List<Fact> closed =
        Hierarchies.close(facts).stream().sorted(Comparator.comparing(Fact::toString)).toList();
    RandomQueries queries = new RandomQueries(seed, closed);
    try (Scratch scratch = new Scratch()) {
      Route route = new GroupedRoute(group(Grouper.create(), facts, scratch), Optional.empty());
      for (int i = 0; i < 10; i++) {
        Query query = queries.next();
        assertThat(Answers.by(route, query, Data.none()))
            .as("%s", query)
            .isEqualTo(Yardsticks.byArq(query, closed));
      }
    }
  }

  @Property(tries = 25, seed = "2")
  void answersUnionsAndPathsOnDenseGraphs(@ForAll long seed) throws Exception {
    SynonymCases cases = new SynonymCases(seed);
    Similarity similarity =
        SynonymCases.similarity(iri -> iri.contains("/p") ? Math.floorMod(iri.hashCode(), 5) : 7);
    try (Scratch scratch = new Scratch()) {
      Location folder = group(AS_IS, cases.facts(), scratch);
      Route exact = new GroupedRoute(folder, Optional.empty());
      for (int i = 0; i < 10; i++) {
        Query query = cases.next(false);
        assertThat(Answers.by(exact, query, Data.none()))
            .as("%s", query)
            .isEqualTo(Yardsticks.byArq(query, cases.facts()));
      }
      Query query = cases.next(false);
      assertThat(Answers.by(new GroupedRoute(folder, Optional.of(similarity)), query, Data.none()))
          .as("expanded %s", query)
          .isEqualTo(
              Answers.by(new QbsRoute(similarity, true), query, Answers.data(cases.facts())));
    }
  }

  @Property(tries = 10, seed = "3")
  void theRewrittenTextRunsOnTheWrittenFile(@ForAll long seed) throws Exception {
    SynonymCases cases = new SynonymCases(seed);
    try (Scratch scratch = new Scratch()) {
      Location folder = group(AS_IS, cases.facts(), scratch);
      Set<Fact> written = Fact.read(Path.of(folder.child(GroupedFolder.GRAPH).address()));
      Route route = new GroupedRoute(folder, Optional.empty());
      for (int i = 0; i < 5; i++) {
        Query query = cases.next(true);
        String text = route.plan(query, Data.none(), Explanation.NONE).query().serialize();
        assertThat(Yardsticks.byArq(Answers.query(text), written))
            .as(text)
            .isEqualTo(Yardsticks.byArq(query, cases.facts()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DESCRIBE :node1",
        "SELECT * { ?s <urn:epitome:memberOf> ?o }",
        "SELECT DISTINCT * { [] :p1 [] }",
        "SELECT * { ?g1 :p1 ?gg1 }",
        "SELECT * { ?s :p1* ?o }",
        "SELECT * { ?s (^:p1/!:p2)+ ?s }",
        "SELECT * { { SELECT * { ?s :p1 ?o } } VALUES ?z { 1 } } VALUES ?y { 2 }",
        "SELECT ?s (EXISTS { ?o :p2 ?s } AS ?back) { ?s :p1 ?o } ORDER BY (EXISTS { ?s :p3 [] }) ?s ?o LIMIT 3",
        "CONSTRUCT WHERE { ?s :p1 ?o }"
      })
  void superNodesNeverShow(String text) throws Exception {
    List<Fact> facts = new SynonymCases(1).facts();
    Query query = Answers.query(text);
    try (Scratch scratch = new Scratch()) {
      assertThat(
              Answers.by(
                  new GroupedRoute(group(AS_IS, facts, scratch), Optional.empty()),
                  query,
                  Data.none()))
          .isEqualTo(Yardsticks.byArq(query, facts));
    }
  }

  private static Location group(Grouper grouper, List<Fact> facts, Scratch scratch)
      throws Exception {
    Path out = scratch.fresh("");
    grouper.run(scratch.input(facts), Output.to(out), TestExecutions.stepping(2));
    return new LocalLocation(out);
  }
}
