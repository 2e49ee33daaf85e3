package org.epitome.query.counts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import org.epitome.api.AnswerFormat;
import org.epitome.api.EpitomeException;
import org.epitome.api.Input;
import org.epitome.api.Kind;
import org.epitome.api.Output;
import org.epitome.api.Querier;
import org.epitome.api.QueryRoute;
import org.epitome.api.Saturation;
import org.epitome.api.Sparql;
import org.epitome.api.Summarizer;
import org.epitome.api.TestExecutions;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.RandomQueries;
import org.epitome.testing.Fact;
import org.epitome.testing.SchemaTwin;
import org.epitome.testing.Scratch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queries on what a random graph implies, against those on its twin's saturation. */
class SaturatedQueriesTest {
  @ParameterizedTest
  @CsvSource({
    "1, WEAK, DIRECT",
    "2, STRONG, AUTO",
    "3, FB, AUTO",
    "4, TYPED_STRONG, DIRECT",
    "5, FW, DIRECT"
  })
  void aSaturatedSummaryChangesNoAnswer(long seed, Kind kind, Saturation way) throws Exception {
    RandomCounts counts = new RandomCounts(seed);
    List<Fact> facts = counts.graph();
    List<Fact> implied = List.copyOf(SchemaTwin.saturate(facts));
    RandomQueries others =
        new RandomQueries(
            seed, implied.stream().filter(fact -> !fact.toString().contains("_:")).toList());
    try (Scratch scratch = new Scratch()) {
      Input stated = Input.of(Fact.write(facts, scratch.fresh(".nt")));
      Path summary = scratch.fresh("");
      Summarizer.of(kind)
          .saturate(way)
          .extents(true)
          .run(stated, Output.to(summary), TestExecutions.stepping(2));
      try (Querier twin = Querier.of(Input.of(Fact.write(implied, scratch.fresh(".nt"))));
          Querier plain = Querier.of(stated).saturate(true);
          Querier helped =
              Querier.of(stated).saturate(true).via(QueryRoute.summary(summary.toString()))) {
        for (int i = 0; i < 60; i++) {
          String query =
              (i % 2 == 0 ? Answers.query(counts.query()) : others.nextBasic()).toString();
          List<String> expected = lines(twin, query);
          assertThat(lines(plain, query)).as(query).isEqualTo(expected);
          assertThat(lines(helped, query)).as(query).isEqualTo(expected);
        }
      }
    }
  }

  private static List<String> lines(Querier querier, String query) throws EpitomeException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    querier.query(Sparql.of(query), AnswerFormat.TSV, out);
    return out.toString(UTF_8).lines().sorted().toList();
  }
}
