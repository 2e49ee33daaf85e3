package org.epitome.query.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DynamicDatasets;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.LocalLocation;
import org.epitome.query.sparql.Evaluator;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Route;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.Yardsticks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Graphs that overlap and name each other, against ARQ's reference engine. */
class RandomDatasetsTest {
  @TempDir Path folder;
  private Random random = new Random(0);

  @Test
  void graphAndFromAnswerAsTheReferenceEngineDoes() throws IOException {
    int withAnswers = 0;
    for (long seed = 0; seed < Long.getLong("epitome.seeds", 20); seed++) {
      random = new Random(seed);
      Path file =
          Files.write(
              folder.resolve(seed + ".nq"),
              Stream.generate(this::quad).limit(5 + random.nextInt(60)).toList());
      boolean standard = random.nextBoolean();
      DatasetGraph reference = RDFDataMgr.loadDatasetGraph(file.toString());
      if (!standard) {
        reference.stream()
            .toList()
            .forEach(quad -> reference.getDefaultGraph().add(quad.asTriple()));
      }
      InputDataset dataset =
          new InputDataset(
              GraphSource.of(List.of(new LocalLocation(file)), ReadOptions.DEFAULT),
              standard,
              line -> {});
      if (random.nextBoolean()) {
        dataset.data().graph(); // So that the names take a second reading.
      }
      Evaluator evaluator = new Evaluator(Route.PLAIN, false, dataset.named(), true);
      for (int i = 0; i < 50; i++) {
        String where = group(2);
        Query bare = Answers.query("SELECT * " + where);
        Query query = Answers.query("SELECT * " + (i % 5 == 0 ? from(reference) : "") + where);
        List<String> expected =
            Yardsticks.byArq(
                bare,
                DynamicDatasets.dynamicDataset(query.getDatasetDescription(), reference, false));
        assertThat(Answers.of(evaluator.start(query, dataset.data(), Explanation.NONE)))
            .as("seed %d: %s", seed, query)
            .isEqualTo(expected);
        withAnswers += !expected.isEmpty() && where.contains("GRAPH") ? 1 : 0;
      }
    }
    assertThat(withAnswers).isGreaterThan(100);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String node() {
    return "<x:n" + random.nextInt(7) + ">";
  }

  private String property() {
    return pick("<x:p>", "<x:q>");
  }

  private String quad() {
    return String.join(
        " ", node(), property(), pick(node(), node(), "\"v\""), pick(node(), node(), ""), ".");
  }

  private String from(DatasetGraph dataset) {
    return dataset.stream()
        .filter(quad -> !quad.isDefaultGraph() && random.nextInt(8) == 0)
        .map(quad -> pick("FROM <", "FROM NAMED <") + quad.getGraph().getURI() + "> ")
        .distinct()
        .collect(Collectors.joining());
  }

  private String variable() {
    return pick("?a", "?b", "?c", "?g");
  }

  private String term() {
    return random.nextInt(6) == 0 ? node() : variable();
  }

  private String group(int depth) {
    return Stream.generate(() -> part(depth))
        .limit(1 + random.nextInt(2))
        .collect(Collectors.joining(" ", "{ ", " }"));
  }

  private String part(int depth) {
    String triple = String.join(" ", term(), pick(property(), property(), "?p"), term(), ".");
    return switch (depth == 0 ? 0 : random.nextInt(12)) {
      case 1, 2, 3, 4, 5 -> "GRAPH " + pick("?g", term()) + " " + group(depth - random.nextInt(2));
      case 6 -> triple + pick(" OPTIONAL ", " MINUS ") + group(depth - 1);
      case 7 -> group(depth - 1) + " UNION " + group(depth - 1);
      case 8 ->
          triple + " FILTER (" + pick("BOUND(?g)", "!sameTerm(?g, ?a)", "?a = " + node()) + ")";
      case 9 ->
          triple
              + pick(" FILTER ", " FILTER NOT ")
              + "EXISTS { "
              + pick(part(0), "GRAPH ?g {" + part(0) + "}")
              + " }";
      case 10 ->
          "{ SELECT "
              + pick("?a", "DISTINCT ?a ?g", "(COUNT(*) AS ?n" + depth + random.nextInt(1000) + ")")
              + group(depth - 1)
              + " }";
      case 11 -> pick("VALUES ?g { " + node() + node() + " }", "?a <x:p>+ ?b .");
      default -> triple;
    };
  }
}
