package org.epitome.query.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.jena.query.Query;
import org.epitome.query.testing.EveryRoute;
import org.epitome.query.testing.RandomQueries;
import org.epitome.query.testing.Yardsticks;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.Scratch;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RandomQueriesOnEveryRouteTest {
  @Test
  @Tag("slow")
  void noRouteChangesAnAnswer() throws Exception {
    for (long seed = 0; seed < Long.getLong("epitome.seeds", 20); seed++) {
      List<Fact> facts = RandomGraphs.graph(seed);
      RandomQueries queries = new RandomQueries(seed, facts);
      try (Scratch scratch = new Scratch()) {
        EveryRoute graph = EveryRoute.of(Fact.write(facts, scratch.fresh(".nt")), scratch);
        for (int i = 0; i < 100; i++) {
          Query query = i % 2 == 0 ? queries.next() : queries.nextSmall();
          Map<String, List<String>> answers = graph.answers(query);
          List<String> plain = answers.get("plain");
          Yardsticks.confirm(plain, query, facts);
          assertThat(answers)
              .as("seed %d: %s", seed, query)
              .allSatisfy((route, rows) -> assertThat(rows).as(route).isEqualTo(plain));
        }
      }
    }
  }
}
