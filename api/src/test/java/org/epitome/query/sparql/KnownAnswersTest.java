package org.epitome.query.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.query.Query;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.EveryRoute;
import org.epitome.testing.Scratch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Queries that tempt an engine into an unsound shortcut, with answers from the standard. */
class KnownAnswersTest {
  private static Scratch scratch;
  private static EveryRoute shop;

  @BeforeAll
  static void summarize() throws Exception {
    scratch = new Scratch();
    shop = EveryRoute.of(Path.of(KnownAnswersTest.class.getResource("shop.ttl").toURI()), scratch);
  }

  @AfterAll
  static void removeTheSummaries() throws IOException {
    scratch.close();
  }

  /** A row has its values in the order of their variables' names. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "shop-answers.tsv", delimiter = '\t', numLinesToSkip = 1)
  void everyRouteGivesThem(String fault, String rows, String text) throws IOException {
    Query query = Answers.query("PREFIX : <http://e/> " + text);
    List<String> expected = rows == null ? List.of() : List.of(rows.split(", "));
    assertThat(shop.answers(query))
        .allSatisfy(
            (route, answers) ->
                assertThat(answers)
                    .as(route)
                    .map(row -> row.replaceAll("\\?\\w+=(<http://e/|\")|\"\\^\\^\\S+|>", ""))
                    .isEqualTo(expected));
  }
}
