package org.epitome.bench;

import com.google.errorprone.annotations.FormatMethod;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.epitome.api.Embedder;
import org.epitome.api.Embedding;
import org.epitome.api.Grouper;
import org.epitome.api.Grouping;
import org.epitome.api.Input;
import org.epitome.api.Loader;
import org.epitome.api.Output;
import org.epitome.io.generate.GraphGenerator;
import org.epitome.io.generate.GraphShape;
import org.epitome.io.generate.Ontology;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.io.term.Vocabulary;
import org.epitome.io.vectors.PredicateVectors;
import org.epitome.query.graph.ArqGraph;
import org.epitome.query.graph.Data;
import org.epitome.query.grouped.GroupedRoute;
import org.epitome.query.qbs.QbsRoute;
import org.epitome.query.qbs.QuerySummary;
import org.epitome.query.sparql.Evaluator;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Plan;
import org.epitome.query.sparql.Route;
import org.epitome.query.synonyms.Similarity;

/**
 * Queries with several UNIONs on a generated graph: grouped, on a query-based summary, and plain.
 *
 * <p>There are two plain baselines, both in memory with their indexes built beforehand: stock ARQ
 * on Jena's own graph, and {@code epitome query} without a summary, which is ARQ on the encoded
 * graph. The time of a query-based summary includes making the cut and its indexes, and not the
 * embedding, which is made once for all queries. The run fails if any two ways give different
 * answers.
 */
public final class SemanticBenchmark {
  private static final long TRIPLES = 10_000_000;
  private static final int MOST_RUNS = 5;
  private static final double ENOUGH_SECONDS = 0.5;
  private static final Pattern UNION = Pattern.compile("(\\w+)\\((\\S+) (\\S+)\\)");

  /** Here {@code birthPlace(?p ?c)} stands for the union of that property and its synonyms. */
  private static final List<Map.Entry<String, String>> QUERIES =
      List.of(
          Map.entry("born in a city", "SELECT * { birthPlace(?p city:5) }"),
          Map.entry("born in a country", "SELECT * { country(?c country:3) birthPlace(?p ?c) }"),
          Map.entry("staff's birthplaces", "SELECT * { employer(?p org:0) birthPlace(?p ?c) }"),
          Map.entry(
              "staff in a city, OPTIONAL and FILTER",
              "SELECT * { headquarters(?o city:0) employer(?p ?o) OPTIONAL { ?p :birthDate ?d FILTER (?d > '2000-01-01'^^xsd:date) } }"),
          Map.entry(
              "works from a country, DISTINCT",
              "SELECT DISTINCT ?w { country(?c country:0) birthPlace(?p ?c) author(?w ?p) }"),
          Map.entry(
              "births per city", "SELECT ?c (COUNT(*) AS ?n) { birthPlace(?p ?c) } GROUP BY ?c"),
          Map.entry("firms' countries", "SELECT * { headquarters(?o ?c) country(?c ?k) }"),
          Map.entry(
              "firms' countries, DISTINCT",
              "SELECT DISTINCT * { headquarters(?o ?c) country(?c ?k) }"));

  /** An order-free digest of a query's rows. */
  private record Rows(long count, long hash) {}

  private record Timed<T>(T value, double seconds) {}

  private SemanticBenchmark() {}

  /** Takes the data folder, a scratch folder and, optionally, the number of triples. */
  public static void main(String[] arguments) throws Exception {
    long triples = arguments.length > 2 ? Long.parseLong(arguments[2]) : TRIPLES;
    Path scratch = Files.createDirectories(Path.of(arguments[1]));
    Path stored = scratch.resolve("semantic-" + triples);
    if (!Files.exists(stored)) {
      Path text = scratch.resolve("semantic.nt");
      GraphGenerator.write(GraphShape.of(triples, 1), Files.newOutputStream(text));
      Loader.create().run(Input.of(text), Output.to(stored));
      Files.delete(text);
    }
    Location grouped = new LocalLocation(scratch.resolve("semantic-grouped"));
    print(
        "| summary | seconds | triples | reduction | without membership |%n| --- | --- | --- | --- | --- |");
    group("grouped, closed", Grouper.create(), stored, grouped);
    group("grouped, no inference", Grouper.create().inference(false), stored, grouped);
    Timed<Embedding> embedding = once(() -> Embedder.graph().run(Input.of(stored)));
    print("| RDF2Vec embedding | %.1f | | | |%n", embedding.seconds());
    PredicateVectors vectors =
        new PredicateVectors(
            embedding.value().predicates().stream()
                .collect(Collectors.toMap(iri -> iri, embedding.value()::vector)));
    compare(
        Data.of(FlatGraph.join(StoredGraph.open(new LocalLocation(stored)), 2)),
        new QbsRoute(new Similarity(data -> vectors, Embedding.DEFAULT_THRESHOLD), false),
        new GroupedRoute(grouped, Optional.empty()));
    grouped.delete();
  }

  private static void group(String name, Grouper grouper, Path graph, Location folder)
      throws Exception {
    folder.delete();
    Timed<Grouping> run = once(() -> grouper.run(Input.of(graph), Output.to(folder.address())));
    Grouping result = run.value();
    print(
        "| %s | %.1f | %,d | %.1f%% | %.1f%% |",
        name,
        run.seconds(),
        result.closedTriples(),
        100 * result.reduction(),
        100 * result.reductionWithoutMembership());
  }

  private static void compare(Data data, QbsRoute qbs, Route grouped) throws Exception {
    double indexing = once(() -> data.graph().edges(false)).seconds();
    print(
        "The indexes of the plain graph, which QBS does without, take %.0f ms.%n", 1e3 * indexing);
    Graph jena = copy(new ArqGraph(data));
    Plan warm = grouped.plan(parse("ASK {}"), Data.none(), Explanation.NONE);
    ((ArqGraph) warm.graph()).indexed().edges(false);
    print(
        "| query | rows | cut away | stock ARQ, ms | plain, ms | QBS, ms | a cut alone, ms | QBS / stock | QBS / plain | grouped / stock | grouped / plain |%n|%s",
        " --- |".repeat(11));
    for (Map.Entry<String, String> entry : QUERIES) {
      Query query = parse(entry.getValue());
      Timed<Rows> stock = best(() -> rows(QueryExec.graph(jena).query(query).build()));
      Timed<Rows> plain = best(() -> rows(Route.PLAIN, query, data));
      Timed<QuerySummary> cut = best(() -> qbs.summarize(query, data, Explanation.NONE));
      Timed<Rows> onCut = best(() -> rows(qbs, query, data));
      Timed<Rows> onGroups = best(() -> rows(grouped, query, Data.none()));
      if (!Stream.of(plain, onCut, onGroups).allMatch(way -> way.value().equals(stock.value()))) {
        throw new IllegalStateException("the answers differ for " + entry.getKey());
      }
      print(
          "| %s | %,d | %.2f%% | %.0f | %.0f | %.0f | %.0f | %.2f | %.2f | %.2f | %.2f |",
          entry.getKey(),
          stock.value().count(),
          100 - 100.0 * cut.value().cut().triples() / data.graph().tripleCount(),
          1e3 * stock.seconds(),
          1e3 * plain.seconds(),
          1e3 * onCut.seconds(),
          1e3 * cut.seconds(),
          onCut.seconds() / stock.seconds(),
          onCut.seconds() / plain.seconds(),
          onGroups.seconds() / stock.seconds(),
          onGroups.seconds() / plain.seconds());
    }
  }

  private static Graph copy(Graph graph) {
    Graph copy = GraphMemFactory.createDefaultGraphSameTerm();
    graph.find().forEach(copy::add);
    return copy;
  }

  private static Query parse(String text) {
    String resources = "<http://example.org/resource/";
    return QueryFactory.create(
        "PREFIX : <%s> PREFIX xsd: <%s> PREFIX city: %3$sCity/> PREFIX country: %3$sCountry/> PREFIX org: %3$sOrganisation/> "
                .formatted(Ontology.NAMESPACE, Vocabulary.XSD, resources)
            + UNION
                .matcher(text)
                .replaceAll(call -> union(call.group(1), call.group(2), call.group(3))));
  }

  private static String union(String property, String subject, String object) {
    return Ontology.SYNONYMS.stream()
        .filter(group -> group.contains(property))
        .flatMap(List::stream)
        .map(name -> "{ " + subject + " :" + name + " " + object + " }")
        .collect(Collectors.joining(" UNION "));
  }

  private static Rows rows(Route route, Query query, Data data) throws IOException {
    return rows(new Evaluator(route, false).start(query, data, Explanation.NONE));
  }

  private static Rows rows(QueryExec execution) {
    try (execution) {
      long count = 0;
      long sum = 0;
      for (RowSet rows = execution.select(); rows.hasNext(); count++) {
        Binding row = rows.next();
        long hash = 1;
        for (Var variable : rows.getResultVars()) {
          hash = HashCommon.mix(hash + Objects.hashCode(row.get(variable)));
        }
        sum += hash;
      }
      return new Rows(count, sum);
    }
  }

  /** The fastest of a few runs; a slow query is run only once. */
  private static <T> Timed<T> best(Callable<T> work) throws Exception {
    Timed<T> best = once(work);
    double spent = best.seconds();
    for (int run = 1; run < MOST_RUNS && spent < ENOUGH_SECONDS; run++) {
      Timed<T> next = once(work);
      spent += next.seconds();
      best = next.seconds() < best.seconds() ? next : best;
    }
    return best;
  }

  private static <T> Timed<T> once(Callable<T> work) throws Exception {
    long began = System.nanoTime();
    T value = work.call();
    return new Timed<>(value, (System.nanoTime() - began) / 1e9);
  }

  @FormatMethod
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
