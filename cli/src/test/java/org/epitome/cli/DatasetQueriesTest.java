package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epitome.cli.Run.epitome;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epitome.api.Summary;
import org.epitome.io.term.Vocabulary;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Named graphs and {@code --saturate}, as they are typed. */
class DatasetQueriesTest {
  private static final String PREFIXES = "PREFIX : <x:> PREFIX rdfs: <" + Vocabulary.RDFS + ">\n";
  private static final String COUNT = "SELECT (STR(COUNT(*)) AS ?n) ";
  private static final String ALL = COUNT + "{ ?s ?p ?o }";

  @TempDir Path folder;
  private Path data;
  private Path out;

  @BeforeEach
  void write() throws IOException {
    String graphs =
        """
        :Cat rdfs:subClassOf :Animal . :eats rdfs:range :Food .
        :g { :tom a :Cat ; :eats _:fish }
        :h { :tom a :Cat . :rex a :Animal . :rex :eats "it\\n" }
        """;
    data = Files.writeString(folder.resolve("pets.trig"), PREFIXES + graphs);
    out = folder.resolve("out");
  }

  private Run query(String text, Object... more) throws IOException {
    Path file = Files.writeString(folder.resolve("q.rq"), PREFIXES + text);
    return epitome(Stream.concat(Stream.of("query", "-q", file), Stream.of(more)).toArray());
  }

  private List<String> rows(String text, Object... more) throws IOException {
    return query(text, more).assertSucceeded().out().replace("\"", "").lines().skip(1).toList();
  }

  @Test
  void theDefaultGraphIsTheUnionUnlessAFlagOrFromSaysOtherwise() throws IOException {
    assertThat(rows(ALL, data)).containsExactly("6");
    assertThat(rows(ALL, data, "--standard-dataset")).containsExactly("2");
    assertThat(rows(ALL, data, "--graph", "x:h", "--graph", "default")).containsExactly("5");
    assertThat(rows(COUNT + "FROM :g FROM :h { ?s ?p ?o }", data)).containsExactly("4");
    assertThat(rows("SELECT ?g { GRAPH ?g { :tom a :Cat } }", data))
        .containsExactlyInAnyOrder("<x:g>", "<x:h>");
    assertThat(rows("SELECT ?g FROM NAMED :h { GRAPH ?g { :tom a :Cat } }", data))
        .containsExactly("<x:h>");
    assertThat(query("ASK FROM :i {}", data).err())
        .contains("<x:i>, which is no graph of the data");
  }

  @Test
  void aStoredGraphHasNoNamesAndSaysSo() throws IOException {
    epitome("load", data, "-o", out).assertSucceeded();
    for (Run run :
        List.of(
            query("ASK { GRAPH ?g {} }", out),
            query("ASK FROM :g {}", out),
            query(ALL, out, "--standard-dataset"),
            query(ALL, out, "--graph", "x:g"))) {
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("needs the names of graphs", "is a stored graph");
    }
  }

  @Test
  void aSummaryOfChosenGraphsIsNotTakenForOneOfOthers() throws Exception {
    epitome("summarize", data, "--graph", "x:h", "-o", out).assertSucceeded();
    assertThat(Summary.open(out).chosenGraphs()).containsExactly("<x:h>");
    assertThat(Summary.open(out).namedGraphs()).isEqualTo(Map.of("<x:h>", 3L));
    assertThat(rows(ALL, "--summary", out, "--graph", "x:h")).containsExactly("3");
    assertThat(query(ALL, "--summary", out, "--graph", "x:g").err())
        .contains("was made from <x:h>");
    assertThat(rows(ALL, data, "--summary", out)).containsExactly("6");
    assertThat(query("ASK { GRAPH ?g {} }", "--summary", out).err()).contains("as INPUT");
    assertThat(query("ASK { ?s a :Animal }", "--summary", out, "--saturate").err())
        .contains("without --saturate");
  }

  @Test
  void saturateAnswersOnWhatTheSchemaImpliesAndASaturatedSummarySparesThat() throws IOException {
    String animals = COUNT + "{ ?s a :Animal }";
    assertThat(rows("SELECT ?f { ?s a :Animal ; :eats ?f . ?f a :Food }", data, "--saturate"))
        .hasSize(1)
        .isEqualTo(rows("SELECT ?f { :tom :eats ?f }", data));
    epitome("summarize", data, "--saturate=direct", "-o", out).assertSucceeded();
    assertThat(rows(animals, data, "--summary", out)).containsExactly("1");
    assertThat(rows(animals, "--summary", out, "--saturate")).containsExactly("2");
    assertThat(
            query(
                    "SELECT * { ?f a :Food ; :eats ?x }",
                    data,
                    "--summary",
                    out,
                    "--saturate",
                    "--explain")
                .err())
        .contains("pruned", "the summary alone");
  }
}
