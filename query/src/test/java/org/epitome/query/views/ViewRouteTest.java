package org.epitome.query.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epitome.query.testing.Summarized.facts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.jena.query.Query;
import org.epitome.api.Miner;
import org.epitome.api.Output;
import org.epitome.api.TestExecutions;
import org.epitome.io.storage.LocalLocation;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Route;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.Notes;
import org.epitome.query.testing.RandomQueries;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.Scratch;
import org.junit.jupiter.api.Test;

class ViewRouteTest {
  private static final List<Fact> FILMS =
      facts(
          "f1 a Film, f2 a Film, f3 a Film, d a Person, e a Person, f1 director d, f2 director x");

  private static ViewRoute mine(List<Fact> facts, Miner miner, Scratch scratch) throws Exception {
    Path folder = scratch.fresh("");
    miner.run(scratch.input(facts), Output.to(folder), TestExecutions.stepping(2));
    return ViewRoute.open(new LocalLocation(folder));
  }

  private static String name(String kind, Random random, int choices) {
    return kind + random.nextInt(choices);
  }

  /** Few labels, so that patterns and queries often meet; some nodes have two types or none. */
  private static List<Fact> typedGraph(Random random) {
    List<String> triples = new ArrayList<>();
    for (int i = 0; i < 22; i++) {
      String type = random.nextInt(4) == 0 ? " instanceOf " : " a ";
      triples.add(name("n", random, 14) + type + name("C", random, 2));
      String object = random.nextInt(8) == 0 ? "\"text\"" : name("n", random, 14);
      triples.add(name("n", random, 14) + name(" p", random, 2) + " " + object);
    }
    return facts(String.join(",", triples));
  }

  private static Query typedQuery(Random random) throws IOException {
    StringBuilder pattern = new StringBuilder();
    int variables = 2 + random.nextInt(3);
    for (int i = 0; i < variables; i++) {
      if (random.nextInt(6) > 0) {
        String type = random.nextInt(6) == 0 ? " :instanceOf " : " a ";
        pattern.append("?v" + i + type + name(":C", random, 2) + " . ");
      }
      if (i > 0 || random.nextInt(5) == 0) {
        String property = name(random.nextBoolean() ? " :p" : " ^:p", random, 2);
        String edge = name("?v", random, i > 0 ? i : variables) + property + " ?v" + i;
        pattern.append(random.nextInt(8) == 0 ? "OPTIONAL { " + edge + " } " : edge + " . ");
      }
    }
    String filter = random.nextBoolean() ? "" : "FILTER isIRI(?v0)";
    return Answers.query("SELECT " + name("?v", random, variables) + "{" + pattern + filter + "}");
  }

  @Test
  void answersAsArqDoesOnTheData() throws Exception {
    int helped = 0;
    for (long seed = 0; seed < Long.getLong("epitome.seeds", 12); seed++) {
      Random random = new Random(seed);
      List<Fact> facts = typedGraph(random);
      Miner miner =
          Miner.create()
              .depth(1 + (int) seed % 3)
              .maxSize(5)
              .withLiterals(seed % 4 == 0)
              .extents(true);
      try (Scratch scratch = new Scratch()) {
        Route route =
            mine(
                facts,
                seed % 2 == 0 ? miner : miner.typeProperties(RandomGraphs.INSTANCE_OF),
                scratch);
        Data data = Answers.data(facts);
        RandomQueries queries = new RandomQueries(seed, facts);
        for (int i = 0; i < 30; i++) {
          Query query = i % 5 == 0 ? queries.next() : typedQuery(random);
          Notes notes = new Notes();
          List<String> answers = Answers.by(route, query, data, notes);
          assertThat(answers)
              .as("seed %d: %s%n%s", seed, query, notes.text())
              .isEqualTo(Answers.byArq(query, facts));
          helped +=
              !answers.isEmpty() && notes.text().matches("(?s).*saved reading [1-9].*") ? 1 : 0;
        }
      }
    }
    assertThat(helped).isGreaterThan(25);
  }

  @Test
  void confinesOnlyVariablesThatThePatternMatches() throws Exception {
    try (Scratch scratch = new Scratch()) {
      Route route = mine(FILMS, Miner.create().extents(true), scratch);
      Notes notes = new Notes();
      Query typed = Answers.query("SELECT ?f { ?f a :Film ; :director ?d . ?d a :Person }");
      assertThat(Answers.by(route, typed, Answers.data(FILMS), notes)).hasSize(1);
      assertThat(notes.text()).contains("view: pattern", "?f: 1 candidate in place of 2");
      Query untyped = Answers.query("SELECT ?f { ?f a :Film ; :director ?d }");
      assertThat(Answers.by(route, untyped, Answers.data(FILMS), notes)).hasSize(2);
      assertThat(notes.text()).endsWith("no view helps");
    }
  }

  @Test
  void patternsThatDoNotFitAreSetAside() throws Exception {
    Query query = Answers.query("SELECT ?f { ?f a :Film ; :director ?d . ?d a :Person }");
    List<Fact> more = new ArrayList<>(FILMS);
    more.addAll(facts("f3 director e"));
    try (Scratch scratch = new Scratch()) {
      Notes notes = new Notes();
      Route stale = mine(FILMS, Miner.create().extents(true), scratch);
      assertThat(Answers.by(stale, query, Answers.data(more), notes)).hasSize(2);
      Route bare = mine(more, Miner.create(), scratch);
      assertThat(Answers.by(bare, query, Answers.data(more), notes)).hasSize(2);
      assertThat(String.join("\n", notes.warnings())).contains("other data", "--extents");
    }
  }
}
