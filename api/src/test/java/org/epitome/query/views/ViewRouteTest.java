package org.epitome.query.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.storage.LocalLocation;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Route;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.Notes;
import org.epitome.query.testing.RandomQueries;
import org.epitome.query.testing.Yardsticks;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.Scratch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewRouteTest {
  private static final List<Fact> FILMS =
      facts(
          "f1 a Film, f2 a Film, f3 a Film, d a Person, e a Person, f1 director d, f2 director x");

  private static ViewRoute mine(List<Fact> facts, Miner miner, Scratch scratch) throws Exception {
    return new ViewRoute(mined(facts, miner, scratch));
  }

  private static PatternFolder mined(List<Fact> facts, Miner miner, Scratch scratch)
      throws Exception {
    Path folder = scratch.fresh("");
    miner.run(scratch.input(facts), Output.to(folder), TestExecutions.stepping(2));
    return PatternFolder.open(new LocalLocation(folder));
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
    String select = random.nextBoolean() ? "SELECT " : "SELECT DISTINCT ";
    return Answers.query(select + name("?v", random, variables) + "{" + pattern + filter + "}");
  }

  /** A mined pattern as a query, now and then with a triple less or more. */
  private static Query nearPattern(GraphPattern mined, Random random) throws IOException {
    List<String> triples = new ArrayList<>();
    int nodes = mined.nodes().size();
    for (int node = 0; node < nodes; node++) {
      triples.add("?v%d a <%s>".formatted(node, mined.nodes().get(node)));
    }
    for (GraphPattern.Edge edge : mined.edges()) {
      triples.add("?v%d <%s> ?v%d".formatted(edge.from(), edge.property(), edge.to()));
    }
    if (random.nextInt(4) == 0) {
      triples.remove(random.nextInt(triples.size()));
    }
    if (random.nextInt(3) == 0) {
      String property = name(random.nextBoolean() ? " :p" : " ^:p", random, 2);
      triples.add(name("?v", random, nodes) + property + name(" ?v", random, 2 * nodes));
    }
    return Answers.query(
        "SELECT DISTINCT %s { %s }"
            .formatted(name("?v", random, nodes), String.join(" . ", triples)));
  }

  @Test
  void answersAsArqDoesOnTheData() throws Exception {
    int helped = 0;
    int exact = 0;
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
        PatternFolder views =
            mined(
                facts,
                seed % 4 != 1 ? miner : miner.typeProperties(RandomGraphs.INSTANCE_OF),
                scratch);
        Route route = new ViewRoute(views);
        Data data = Answers.data(facts);
        RandomQueries queries = new RandomQueries(seed, facts);
        for (int i = 0; i < 90; i++) {
          GraphPattern view = views.patterns().get(i % views.patterns().size()).pattern();
          Query query =
              i < 6 ? queries.next() : i < 30 ? typedQuery(random) : nearPattern(view, random);
          Notes notes = new Notes();
          List<String> answers = Answers.by(route, query, data, notes);
          assertThat(answers)
              .as("seed %d: %s%n%s", seed, query, notes.text())
              .isEqualTo(Yardsticks.byArq(query, facts));
          helped +=
              !answers.isEmpty() && notes.text().matches("(?s).*saved reading [1-9].*") ? 1 : 0;
          exact += !answers.isEmpty() && notes.text().contains("exact on a view") ? 1 : 0;
        }
      }
    }
    assertThat(helped).isGreaterThan(25);
    assertThat(exact).isGreaterThan(12);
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
  void aQueryThatIsAPatternNeedsNoData() throws Exception {
    try (Scratch scratch = new Scratch()) {
      Route route = mine(FILMS, Miner.create().extents(true), scratch);
      Notes notes = new Notes();
      String pattern = " ?f { ?f a :Film ; :director [ a :Person ] }";

      Query distinct = Answers.query("SELECT DISTINCT" + pattern);
      assertThat(Answers.by(route, distinct, Data.none(), notes))
          .hasSize(1)
          .isEqualTo(Yardsticks.byArq(distinct, FILMS));
      assertThat(notes.text()).contains("exact on a view: ?f from the 1 node", "the views alone");

      Query repeating = Answers.query("SELECT" + pattern);
      assertThatThrownBy(() -> Answers.by(route, repeating, Data.none(), notes))
          .hasMessageContaining("give the data as INPUT");
    }
  }

  /** At depth 1, a pattern's far edge says nothing of the nodes at its near end. */
  @ParameterizedTest
  @CsvSource({"1, false", "2, true"})
  void aChainIsExactOnlyWithinTheDepth(int depth, boolean exact) throws Exception {
    List<Fact> facts = facts("a a A, b a B, c a C, a p b, b q c, x a A, y a B, x p y");
    Query query = Answers.query("SELECT DISTINCT ?a { ?a a :A ; :p [ a :B ; :q [ a :C ] ] }");
    try (Scratch scratch = new Scratch()) {
      Route route = mine(facts, Miner.create().depth(depth).extents(true), scratch);
      Notes notes = new Notes();
      assertThat(Answers.by(route, query, Answers.data(facts), notes)).hasSize(1);
      assertThat(notes.text().contains("the views alone")).isEqualTo(exact);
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
