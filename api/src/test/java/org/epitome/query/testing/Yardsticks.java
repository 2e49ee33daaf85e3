package org.epitome.query.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.engine.QueryEngineRegistry;
import org.apache.jena.sparql.engine.ref.QueryEngineRef;
import org.apache.jena.sparql.exec.QueryExec;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.epitome.testing.Fact;

/**
 * Two engines that have no part of our planner or executor, and give answers in the form of {@link
 * Answers}. Each has faults of its own, so neither is the last word on a random query.
 */
public final class Yardsticks {
  private Yardsticks() {}

  /** ARQ's reference engine, which joins whole tables from the bottom up, with no optimizer. */
  public static List<String> byArq(Query query, Collection<Fact> facts) {
    String triples =
        facts.stream()
            .map(fact -> String.join(" ", fact.subject(), fact.property(), fact.object(), ".\n"))
            .collect(Collectors.joining());
    Graph graph = RDFParser.fromString(triples, Lang.NTRIPLES).checking(false).toGraph();
    return byArq(query, DatasetGraphFactory.wrap(graph));
  }

  public static List<String> byArq(Query query, DatasetGraph dataset) {
    QueryEngineRegistry engines = new QueryEngineRegistry();
    engines.add(QueryEngineRef.getFactory());
    return Answers.of(
        QueryExec.dataset(dataset)
            .query(query)
            .set(ARQConstants.registryQueryEngines, engines)
            .set(ARQ.optimization, false)
            .set(ARQ.propertyFunctions, false)
            .build());
  }

  /** Eclipse RDF4J. */
  public static List<String> byRdf4j(Query query, Collection<Fact> facts) {
    Repository repository = new SailRepository(new MemoryStore());
    try (RepositoryConnection store = repository.getConnection()) {
      ValueFactory values = store.getValueFactory();
      store.begin();
      for (Fact fact : facts) {
        store.add(
            NTriplesUtil.parseResource(fact.subject(), values),
            NTriplesUtil.parseURI(fact.property(), values),
            NTriplesUtil.parseValue(fact.object(), values));
      }
      store.commit();
      var prepared = store.prepareQuery(query.serialize());
      if (prepared instanceof BooleanQuery ask) {
        return ask.evaluate() ? List.of("true") : List.of();
      } else if (prepared instanceof TupleQuery select) {
        return QueryResults.stream(select.evaluate()).map(Yardsticks::line).sorted().toList();
      }
      return QueryResults.stream(((GraphQuery) prepared).evaluate())
          .map(Yardsticks::line)
          .distinct()
          .sorted()
          .toList();
    } finally {
      repository.shutDown();
    }
  }

  /** Fails unless the answers are those of one engine at least. */
  public static void confirm(List<String> answers, Query query, Collection<Fact> facts) {
    List<String> byArq = byArq(query, facts);
    if (!answers.equals(byArq)) {
      assertThat(answers).as("%s%nARQ: %s%nRDF4J", query, byArq).isEqualTo(byRdf4j(query, facts));
    }
  }

  private static String line(BindingSet row) {
    return StreamSupport.stream(row.spliterator(), false)
        .filter(cell -> cell.getValue() != null)
        .map(cell -> "?" + cell.getName() + "=" + NTriplesUtil.toNTriplesString(cell.getValue()))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  private static String line(Statement triple) {
    return String.join(
        " ",
        NTriplesUtil.toNTriplesString(triple.getSubject()),
        NTriplesUtil.toNTriplesString(triple.getPredicate()),
        NTriplesUtil.toNTriplesString(triple.getObject()));
  }
}
