package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epitome.cli.Run.epitome;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A release, its update, and the comparison of their summaries. */
class ChangeCommandsTest {
  private static final String PREFIXES =
      """
      @prefix ex: <http://example.org/> .
      @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
      """;

  @TempDir private static Path folder;

  private static Path old;
  private static Path now;
  private static Run update;

  private static String each(int from, int to, String line) {
    return IntStream.range(from, to)
        .mapToObj(i -> line.replace("#", String.valueOf(i)) + "\n")
        .collect(Collectors.joining());
  }

  private static Path turtle(String name, String... parts) throws IOException {
    return Files.writeString(folder.resolve(name + ".ttl"), PREFIXES + String.join("\n", parts));
  }

  private static Path summary(Path input, String name, Object... options) {
    Path out = folder.resolve(name);
    epitome(Stream.concat(Stream.of("summarize", input, "-o", out), Stream.of(options)).toArray())
        .assertSucceeded();
    return out;
  }

  @BeforeAll
  static void releaseTwice() throws IOException {
    String faxes = each(0, 30, "ex:p# ex:fax ex:f# . ex:f# a ex:Fax .");
    Path first =
        turtle(
            "first",
            each(0, 100, "ex:p# a ex:Person; ex:name 'n#'; ex:age #; ex:mail 'm#' ."),
            each(0, 50, "ex:p# ex:nick 'k#'@en ."),
            "ex:p0 a _:restriction . ex:Person rdfs:subClassOf _:restriction .",
            faxes);
    Path gone =
        turtle(
            "gone",
            faxes,
            each(0, 100, "ex:p# ex:age # ."),
            each(0, 20, "ex:p# ex:nick 'k#'@en ."),
            "ex:p7 ex:mail 'm7' .",
            each(0, 7, "ex:nobody ex:age # ."));
    Path come =
        turtle(
            "come",
            each(0, 100, "ex:p# ex:age '#' ."),
            each(0, 8, "ex:p# ex:name 'other' ; ex:owns ex:b# . ex:b# a ex:Boat ."),
            "ex:Boat rdfs:subClassOf ex:Vehicle; rdfs:label '</script><img src=x> ship' .",
            "ex:p40 ex:nick 'k'@de .");
    Path graph = folder.resolve("graph");
    epitome("load", first, "-o", graph).assertSucceeded();
    old = summary(graph, "old");
    Path absent = folder.resolve("absent.nt");
    update =
        epitome(
            "update",
            graph,
            "--add",
            come,
            "--remove",
            gone,
            "-o",
            graph,
            "--overwrite",
            "--absent",
            absent);
    now = summary(graph, "new", "--kind", "fb");
  }

  @Test
  void anUpdateCountsWhatItDidAndNamesWhatWasAbsent() throws IOException {
    assertThat(update.assertSucceeded().out())
        .containsPattern("added +127 triples\\s+removed +181 triples\\s+absent +7 triples");
    assertThat(update.err()).contains("absent, so not removed: <http://example.org/nobody>");
    assertThat(Files.readAllLines(folder.resolve("absent.nt"))).hasSize(1 + 7);
  }

  @Test
  void anUpdateReplacesNothingUnasked() {
    Path graph = folder.resolve("graph");
    Path come = folder.resolve("come.ttl");
    epitome("update", graph, "--add", come, "-o", graph).assertFailed(1, "--overwrite");
    epitome("update", graph, "--add", come, "-o", old, "--overwrite")
        .assertFailed(1, "never replaced");
    epitome("update", graph, "--add", come, "-o", graph, "--overwrite", "--absent", come)
        .assertFailed(1, "never replaced");
    epitome("update", come, "--add", come, "-o", folder.resolve("x"))
        .assertFailed(1, "not a folder that 'epitome load' wrote");
    epitome("update", graph, "-o", folder.resolve("x")).assertFailed(2, "--patch");
  }

  @Test
  void theTextHasEachSortOfChangeWithTheLargestFirst() {
    assertThat(epitome("diff", old, now).assertSucceeded().out().replaceAll(" +", " "))
        .containsSubsequence(
            "datatype went xsd:integer in ex:age of ex:Person: 100 triples",
            "datatype came xsd:string in ex:age of ex:Person: 100 triples",
            "class went ex:Fax: 30 instances",
            "link went ex:Person → ex:fax → ex:Fax: 30 triples",
            "share fell ex:nick of ex:Person: 50% → 30% of the instances have it",
            "language came @de in ex:nick of ex:Person: 1 triple",
            "class came </script><img src=x> ship (ex:Boat): 8 instances",
            "cardinality fell ex:mail of ex:Person: at least 1 → 0 values; 1 node now without it",
            "new oddity 1 instance of ex:Person has no ex:mail, such as ex:p7")
        .contains(
            "cardinality rose ex:name of ex:Person: at most 1 → 2 values; 8 nodes now with several",
            "count rose ex:name: 100 → 108 triples (+8%)",
            "(ex:Boat) below ex:Vehicle")
        .doesNotContain("urn:epitome:block");
  }

  @Test
  void theThresholdHidesOnlyWhatMovedNoFurther() {
    assertThat(epitome("diff", old, now, "--threshold", "20%").out())
        .doesNotContain("100 → 108", "50% → 30%")
        .contains("50 → 31 triples", "ex:Boat");
    epitome("diff", old, now, "--threshold", "-1").assertFailed(2, "0 or more");
    epitome("diff", old, now, "--threshold", "much").assertFailed(2, "10%");
  }

  @Test
  void theJsonHasFullTermsAndNumbers() {
    JsonObject json =
        JsonParser.parseString(epitome("diff", old, now, "--json").out()).getAsJsonObject();
    assertThat(json.get("changed").getAsBoolean()).isTrue();
    assertThat(json.getAsJsonArray("changes"))
        .contains(
            JsonParser.parseString(
                """
                {"aspect": "share", "direction": "fell", "class": "<http://example.org/Person>",
                 "property": "<http://example.org/nick>", "before": 0.5, "after": 0.3, "size": 20,
                 "text": "ex:nick of ex:Person: 50% → 30% of the instances have it"}"""));
  }

  @Test
  void theCheckStopsAChangeOfShapeAndNoRelabelling() throws IOException {
    assertThat(epitome("diff", old, now, "--check").status()).isEqualTo(3);
    String text = Files.readString(folder.resolve("first.ttl"));
    Path relabelled = summary(turtle("relabelled", text.replace("_:", "_:b")), "relabelled");
    epitome("diff", old, relabelled, "--check", "--threshold", "0").assertSucceeded();

    Path doubled = summary(turtle("doubled", text, text.replaceAll("ex:([pf]\\d)", "ex:x$1")), "2");
    assertThat(epitome("diff", old, doubled, "--check").status()).isEqualTo(3);
    epitome("diff", old, doubled, "--check", "--ignore", "count").assertSucceeded();
  }

  @Test
  void summariesThatDoNotMeanTheSameAreRefused() {
    Path graph = folder.resolve("graph");
    epitome("diff", old, summary(graph, "bare", "--no-profile"), "--check")
        .assertFailed(1, "bare cannot be compared", "--no-profile");
    Path other = summary(graph, "other", "--saturate=direct", "--type-property", "ex:owns");
    epitome("diff", old, other)
        .assertFailed(1, "saturated graph", "only the new one has --type-property");
  }

  @Test
  @Tag("slow")
  void thePageMarksTheChangesInThePicture() {
    Path page = folder.resolve("changes.html");
    epitome("diff", old, now, "-o", page).assertSucceeded();
    try (Browser browser = new Browser()) {
      browser.open(page, "");
      assertThat(browser.texts(".box.went > title")).containsExactly("ex:Fax");
      assertThat(browser.texts(".box.came > title")).containsExactly("</script><img src=x> ship");
      assertThat(browser.text(".edge.went")).contains("− ex:fax");
      assertThat(browser.text(".edge.came")).contains("+ ex:owns");
      assertThat(browser.box("ex:Person").getText()).contains("−xsd:integer, +xsd:string");
      assertThat(browser.all("img")).isEmpty();

      browser.box("ex:Fax").click();
      assertThat(browser.text("#changes")).contains("class went").doesNotContain("ex:age");
      browser.assertNoErrorsInTheConsole();
    }
  }
}
