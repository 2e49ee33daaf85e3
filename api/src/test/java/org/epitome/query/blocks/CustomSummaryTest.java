package org.epitome.query.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epitome.query.testing.Summarized.facts;

import java.util.List;
import org.apache.jena.query.Query;
import org.epitome.api.Equivalence;
import org.epitome.api.Summarizer;
import org.epitome.query.graph.Data;
import org.epitome.query.prune.Pruner;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.RandomQueries;
import org.epitome.query.testing.Summarized;
import org.epitome.query.testing.Yardsticks;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.junit.jupiter.api.Test;

/** Queries through a summary by a user's equivalence, of which they know nothing. */
class CustomSummaryTest {
  private static final Equivalence DEGREE =
      (node, signature) -> node.outgoing().forEach(links -> signature.add(links.count()));

  @Test
  void itPrunesAndNeverChangesAnAnswer() throws Exception {
    int pruned = 0;
    for (long seed = 0; seed < 10; seed++) {
      List<Fact> facts = RandomGraphs.graph(seed);
      RandomQueries queries = new RandomQueries(seed, facts);
      try (Summarized graph = Summarized.of(facts, Summarizer.of(DEGREE).extents(true))) {
        for (int i = 0; i < 20; i++) {
          Query query = i % 2 == 0 ? queries.nextBasic() : queries.nextSmall();
          List<String> expected = Yardsticks.byArq(query, facts);
          assertThat(Answers.by(new SummaryRoute(graph.offered()), query, graph.data()))
              .as("seed %d: %s", seed, query)
              .isEqualTo(expected);
          if (new Pruner(graph.offered().quotient()).isEmpty(query)) {
            assertThat(expected).as("seed %d: pruned %s", seed, query).isEmpty();
            pruned++;
          }
        }
      }
    }
    assertThat(pruned).isPositive();
  }

  @Test
  void itsFixpointIsNotTakenForThatOfABisimulation() throws Exception {
    List<Fact> facts = Summarized.facts("film director d, shop city c");
    try (Summarized graph = Summarized.of(facts, Summarizer.of(DEGREE).extents(true))) {
      Query query = Answers.query("SELECT DISTINCT ?f { ?f :director [] }");
      assertThatThrownBy(() -> Answers.by(new SummaryRoute(graph.offered()), query, Data.none()))
          .hasMessageContaining("give the data as INPUT");
    }
  }
}
