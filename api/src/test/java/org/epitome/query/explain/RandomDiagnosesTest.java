package org.epitome.query.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.jena.query.Query;
import org.epitome.api.Input;
import org.epitome.query.explain.Diagnosis.Finding;
import org.epitome.query.explain.Diagnosis.Repair;
import org.epitome.query.explain.Diagnosis.Verdict;
import org.epitome.query.graph.Data;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.RandomQueries;
import org.epitome.query.testing.Summarized;
import org.epitome.query.testing.Yardsticks;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Verdicts and repairs on random graphs and summaries, against ARQ's reference engine and RDF4J.
 */
class RandomDiagnosesTest {
  private static final String XSD = "^^<http://www.w3.org/2001/XMLSchema#";
  private static final List<String> VALUES =
      List.of(
          "\"a\"",
          "\"a\"@en",
          "\"a\"@en-gb",
          "\"b\"@de",
          "\"1\"" + XSD + "integer>",
          "\"1.0\"" + XSD + "decimal>",
          "\"1\"" + XSD + "byte>",
          "\"x\"" + XSD + "integer>",
          "\"true\"" + XSD + "boolean>",
          "\"2001-02-03\"" + XSD + "date>",
          "\"2001-02-03T00:00:00Z\"" + XSD + "dateTime>",
          "\"a\"^^<urn:own>",
          "<urn:node>");
  private static final List<String> TESTS =
      List.of(
          "?v = %s",
          "?v != %s",
          "?v <= %s",
          "%s > ?v",
          "sameTerm(?v, %s)",
          "?v IN (%s, 7)",
          "LANG(?v) = LANG(%s)",
          "LANGMATCHES(LANG(?v), 'EN') || ?v = %s",
          "DATATYPE(?v) = DATATYPE(%s)",
          "!isLiteral(?v) && ?v != %s",
          "CONTAINS(?v, STR(%s))",
          "STR(?v) = STR(%s)");

  private int empty;
  private int repairs;

  @Test
  void aFewSeeds() throws Exception {
    run(0, 3);
    assertThat(empty).isGreaterThan(10);
  }

  @Test
  @Tag("slow")
  void manySeeds() throws Exception {
    run(3, Long.getLong("epitome.seeds", 30));
    assertThat(empty).isGreaterThan(200);
    assertThat(repairs).isGreaterThan(100);
  }

  private void run(long from, long to) throws Exception {
    for (long seed = from; seed < to; seed++) {
      Random random = new Random(seed);
      List<Fact> facts = new ArrayList<>(RandomGraphs.graph(seed));
      RandomQueries queries = new RandomQueries(seed, facts);
      for (int i = 0; i < 6; i++) {
        String subject = facts.isEmpty() ? Fact.iri("x") : pick(facts, random).subject();
        Fact valued = new Fact(subject, Fact.iri("value" + i % 3), pick(VALUES, random));
        if (!facts.contains(valued)) {
          facts.add(valued);
        }
      }
      try (Summarized graph =
          Summarized.of(facts, Summarized.anySummarizer(seed).profile(seed % 3 > 0))) {
        Diagnoser diagnoser = new Diagnoser(graph.offered());
        for (int i = 0; i < 30; i++) {
          Query query =
              i % 3 == 0 ? queries.next() : i % 3 == 1 ? queries.nextSmall() : onValues(random);
          check(diagnoser, query, graph, "seed " + seed);
        }
      }
    }
  }

  private static Query onValues(Random random) throws Exception {
    String value = pick(VALUES, random);
    String object =
        random.nextInt(4) == 0 ? value : "?v FILTER (" + pick(TESTS, random).formatted(value) + ")";
    return Answers.query("SELECT * { ?s :value" + random.nextInt(3) + " " + object + " }");
  }

  private void check(Diagnoser diagnoser, Query query, Summarized graph, String seed)
      throws Exception {
    query.setBaseURI((String) null);
    String text = query.toString().replaceAll("(?<!\")\\^\\^", ""); // ARQ writes ^(^p) as ^^p.
    for (Data data : List.of(Data.none(), graph.data())) {
      Diagnosis diagnosis = diagnoser.diagnose(text, Input.DEFAULT_BASE, data);
      String about = seed + ": " + query + diagnosis.toText();
      if (data.isGiven() || diagnosis.verdict() != Verdict.UNKNOWN) {
        assertThat(diagnosis.verdict()).as(about).isNotEqualTo(Verdict.UNKNOWN);
        assertThat(anEngineAgrees(query, graph, diagnosis.verdict() == Verdict.EMPTY))
            .as(about)
            .isTrue();
      }
      empty += diagnosis.verdict() == Verdict.EMPTY && !data.isGiven() ? 1 : 0;
      for (Finding finding : diagnosis.findings()) {
        for (Repair repair : finding.repairs()) {
          if (repair.confirmed() && finding.part().equals("query")) {
            repairs++;
            assertThat(anEngineAgrees(Answers.query(repair.query()), graph, false))
                .as(about)
                .isTrue();
          }
        }
      }
    }
  }

  /** Each engine departs from the standard in a few places, and not in the same ones. */
  private static boolean anEngineAgrees(Query query, Summarized graph, boolean isEmpty) {
    return Yardsticks.byArq(query, graph.facts()).isEmpty() == isEmpty
        || Yardsticks.byRdf4j(query, graph.facts()).isEmpty() == isEmpty;
  }

  private static <T> T pick(List<T> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }
}
