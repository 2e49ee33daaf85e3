package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.diagram.Box;
import org.epitome.report.diagram.Names;
import org.epitome.report.diagram.SummaryDiagram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the page and the pictures leave out is the least important, and is counted. */
class CutsTest {
  private static final String PREFIXES =
      "@prefix : <http://e/> . @prefix rdfs: <" + Vocabulary.RDFS + "> .\n";

  @TempDir Path folder;

  private List<Box> boxes(CharSequence turtle, String... options) throws IOException {
    Path data = Files.writeString(folder.resolve("g.ttl"), PREFIXES + turtle);
    Run.epitome(
            Stream.concat(
                    Stream.of("summarize", data, "-o", folder.resolve("out")), Stream.of(options))
                .toArray())
        .assertSucceeded();
    SummaryFolder summary = SummaryFolder.open(new LocalLocation(folder.resolve("out")));
    return new SummaryDiagram(summary, new Names(summary.stats().graph().prefixes()))
        .build()
        .boxes();
  }

  private static String each(int count, String format) {
    return IntStream.range(0, count).mapToObj(format::formatted).collect(Collectors.joining("\n"));
  }

  private String picture() {
    return Run.epitome("export", folder.resolve("out"), "--to", "dot").assertSucceeded().out();
  }

  @Test
  void aWideBlockKeepsItsMostUsedProperties() throws IOException {
    Box box =
        boxes(each(1000, ":n%1$d a :Wide ; :rare%1$d 1 ; " + each(10, ":common%d 1 ;") + " ."))
            .get(0);
    assertThat(box.fields().subList(0, 10)).allMatch(field -> field.name().startsWith(":common"));
    assertThat(box.fields().size() + box.moreFields()).isEqualTo(1010);
    assertThat(picture()).contains(":common0", "1001 more properties").doesNotContain(":rare");
  }

  @Test
  void aMixedBlockKeepsItsMostFrequentTypes() throws IOException {
    Box box =
        boxes(each(1000, ":n%1$d a :Rare%1$d , :Main , :Second ; :p 1 ."), "--kind", "weak").get(0);
    assertThat(box.names()).contains(":Main", ":Second");
    assertThat(box.types().size() + box.moreTypes()).isEqualTo(1002);
  }

  @Test
  void aLargeSchemaKeepsWhatLiesAboveTheClassesInUse() throws IOException {
    List<Box> boxes =
        boxes(
            each(30_000, ":Unused%d rdfs:subClassOf :Other .")
                + each(
                    8, ":Used%1$d rdfs:subClassOf :Above%1$d . :Above%1$d rdfs:subClassOf :Top .")
                + each(8, ":n%1$d a :Used%1$d ."));
    assertThat(boxes)
        .filteredOn(box -> box.names().get(0).matches(":(Used|Above).") && box.size() == 0)
        .hasSize(16)
        .allMatch(box -> box.fields().get(0).links().size() == 1);
  }

  @Test
  void anArrowKeepsItsHeaviestLabelsAndLostArrowsAreCounted() throws IOException {
    boxes(
        each(10, ":n%1$d a :C%1$d ; :all " + each(9, ":n%d ,") + " :n9 .")
            + each(50, ":a%1$d a :A ; " + each(4, ":light%d :b0 ;") + " :zHeavy :b0 , :b1 , :b2 .")
            + each(3, ":b%d a :B ."),
        "--no-profile");
    assertThat(picture()).contains(":zHeavy 150", "and 3 more", "Weaker arrows not drawn: 73.");
  }
}
