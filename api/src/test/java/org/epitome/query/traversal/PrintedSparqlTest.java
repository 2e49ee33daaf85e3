package org.epitome.query.traversal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epitome.query.testing.Summarized.facts;
import static org.epitome.query.testing.Summarized.fb;
import static org.epitome.query.traversal.TraversalTest.traversal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.epitome.io.InputException;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.testing.Summarized;
import org.epitome.query.testing.Yardsticks;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrintedSparqlTest {
  /** Eclipse RDF4J with some files in its default graph. */
  private static final class Store implements AutoCloseable {
    private final Repository repository = new SailRepository(new MemoryStore());
    private final RepositoryConnection connection = repository.getConnection();

    Store(Summarized graph, String... summaryFiles) throws IOException {
      connection.add(
          Fact.write(graph.facts(), graph.scratch().fresh(".nt")).toFile(), RDFFormat.NTRIPLES);
      for (String file : summaryFiles) {
        connection.add(graph.folder().resolve(file).toFile(), RDFFormat.NTRIPLES);
      }
    }

    static Store withSummary(Summarized graph) throws IOException {
      return new Store(graph, SummaryFolder.SUMMARY, SummaryFolder.EXTENTS);
    }

    List<String> ends(String query) {
      try (TupleQueryResult rows = connection.prepareTupleQuery(query).evaluate()) {
        return rows.stream()
            .map(row -> NTriplesUtil.toNTriplesString(row.getValue("end")))
            .toList();
      }
    }

    @Override
    public void close() {
      connection.close();
      repository.shutDown();
    }
  }

  private static String forSummary(Traversal traversal, Summarized graph) throws IOException {
    return SparqlPrinter.forSummary(traversal, graph.offered(), Data.none(), Explanation.NONE);
  }

  private static List<String> byArq(String text, Collection<Fact> facts) {
    Query query = QueryFactory.create(text, Syntax.syntaxSPARQL_11);
    return Yardsticks.byArq(query, facts).stream().map(row -> row.replace("?end=", "")).toList();
  }

  @Test
  void givesTheSameNodesOnArqAndOnAnotherStore() throws Exception {
    int overBlocks = 0;
    for (long seed = 0; seed < Long.getLong("epitome.seeds", 16); seed++) {
      List<Fact> facts = RandomGraphs.graph(seed);
      if (facts.isEmpty()) {
        continue;
      }
      RandomPaths paths = new RandomPaths(seed, facts);
      try (Summarized graph = Summarized.of(facts, fb(seed % 4 == 0 ? -1 : (int) seed % 4));
          Store alone = new Store(graph);
          Store together = Store.withSummary(graph)) {
        List<Fact> all = new ArrayList<>(facts);
        all.addAll(Fact.read(graph.folder().resolve(SummaryFolder.SUMMARY)));
        all.addAll(Fact.read(graph.folder().resolve(SummaryFolder.EXTENTS)));
        for (int i = 0; i < 10; i++) {
          RandomPaths.Sample sample = paths.next();
          String start = paths.startFor(sample);
          Traversal traversal = traversal(start, sample.text());
          try {
            String plain = SparqlPrinter.forData(traversal);
            check(plain, alone, facts, sample.endsFrom(start));
            String rewritten = forSummary(traversal, graph);
            check(rewritten, together, all, sample.endsFrom(start));
            overBlocks += rewritten.contains("OPTIONAL") ? 1 : 0;
          } catch (InputException refusal) {
            assertThat(sample.text()).containsPattern("[*+]");
          }
        }
      }
    }
    assertThat(overBlocks).isGreaterThan(50);
  }

  private static void check(String query, Store store, List<Fact> facts, List<String> expected) {
    assertThat(byArq(query, facts))
        .as("ARQ on %s", query)
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(store.ends(query))
        .as("RDF4J on %s", query)
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @ParameterizedTest
  @CsvSource({"^a/(:p & :q), 0", "^a/(:p ~ :q), 2", "^a/[:p & :q], 0", "^a/!:q, 3"})
  void keepsSummaryEdgesApartFromDataEdges(String path, int ends) throws Exception {
    try (Summarized graph = Summarized.of(TraversalTest.CROSSED, fb(-1));
        Store store = Store.withSummary(graph)) {
      assertThat(store.ends(forSummary(traversal(":C", path), graph))).hasSize(ends);
    }
  }

  @Test
  void printsThePlainQueryWhereBlocksAreNotExact() throws Exception {
    try (Summarized graph = Summarized.of(TraversalTest.CROSSED, fb(-1))) {
      Traversal amongData = traversal(":nowhere", ":p/[:q]");
      assertThat(forSummary(amongData, graph)).isEqualTo(SparqlPrinter.forData(amongData));
      Traversal fromClass = traversal(":C", "^a/(:p & :q)");
      assertThat(forSummary(fromClass, graph).replaceFirst("  FILTER .*STRSTARTS.*\n", ""))
          .isEqualTo(SparqlPrinter.forData(fromClass));
    }
  }

  @ParameterizedTest
  @CsvSource({"^a, 2", "^a/:p, 2", "^a/(:p & :q), 1"})
  void countsABlankNodeOnceThoughTheStoreHoldsItTwice(String path, int ends) throws Exception {
    try (Summarized graph =
            Summarized.of(facts("_:b a C, _:b p y, _:b q y, x a C, x p _:c"), fb(-1));
        Store store = Store.withSummary(graph)) {
      assertThat(store.ends(forSummary(traversal(":C", path), graph))).hasSize(ends);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"a\\\\u0022 } \\\" #\"", "\"x) || true || (\\n\"@en", "\"\\u0001\""})
  void keepsALiteralALiteral(String literal) throws Exception {
    List<Fact> facts = new ArrayList<>(facts("x a C, y a C, y p \"other\""));
    facts.add(new Fact(Fact.iri("x"), Fact.iri("p"), literal));
    try (Summarized graph = Summarized.of(facts, fb(1));
        Store store = new Store(graph)) {
      String query = SparqlPrinter.forData(traversal(":C", "^a/[:p = " + literal + "]"));
      assertThat(store.ends(query)).containsExactly(Fact.iri("x"));
      assertThat(byArq(query, facts)).containsExactly(Fact.iri("x"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "^a/(:p/[:q])*, under '*'",
    "[:p = _:b], blank node",
    "<urn:a\\u003Eb>, cannot hold the IRI",
    "(^a/:p/a)+, may pass through schema nodes",
    "<" + Vocabulary.RDFS + "subClassOf>, blank schema nodes"
  })
  void saysWhyItCannotPrint(String path, String reason) throws Exception {
    try (Summarized graph = Summarized.of(facts("x a C, x p y, y a D, C subClassOf _:r"), fb(0))) {
      assertThatThrownBy(() -> forSummary(traversal(":C", path), graph))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(reason);
    }
  }
}
