package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The page in headless Chromium. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReportPageTest {
  private static final String HOSTILE = "</script><img src=x onerror=alert(1)><!--";
  private static final String TITLES = ".box > title";
  private static final String BLOCKS = "#view=blocks";
  private static final String PREFIXES =
      "@prefix : <http://e/> . @prefix rdfs: <%s> . @prefix xsd: <%s> .\n"
          .formatted(Vocabulary.RDFS, Vocabulary.XSD);

  @TempDir Path folder;

  private Browser browser;

  @BeforeEach
  void startBrowserOnce() {
    if (browser == null) {
      browser = new Browser();
    }
  }

  @AfterEach
  void theConsoleHasNoErrors() {
    if (browser != null) {
      browser.assertNoErrorsInTheConsole();
    }
  }

  @AfterAll
  void quitBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  private Path page() {
    return folder.resolve("out/report.html");
  }

  private void open(String fragment, String command, Object... arguments) {
    Run.epitome(
            Stream.concat(
                    Stream.of(command, "-o", page().getParent(), "--overwrite"),
                    Stream.of(arguments))
                .toArray())
        .assertSucceeded();
    browser.open(page(), fragment);
  }

  private Path turtle(String text) throws IOException {
    return Files.writeString(folder.resolve("g.ttl"), PREFIXES + text);
  }

  private static String each(int from, int to, String format) {
    return IntStream.range(from, to).mapToObj(format::formatted).collect(Collectors.joining("\n"));
  }

  /** The rows that the query in the panel gives on the data. */
  private long rowsOfShownQuery(Path data) throws IOException {
    Path query = Files.writeString(folder.resolve("q.rq"), browser.text("#details .query pre"));
    return Run.epitome("query", data, "-q", query).assertSucceeded().out().lines().count() - 1;
  }

  private Path people() throws IOException {
    return turtle(
        each(0, 30, ":p%1$d a :Q5 ; :P19 :c0 ; :name 'n%1$d' .")
            + each(0, 10, ":p%d a :Athlete ; :sport 'golf' .")
            + ":p30 a :Q5 ; :P19 :c1 . :c0 a :City, :Town . :c1 a :City, :Town ."
            + each(0, 9, ":f%d a :Film ; :by :p0 .")
            + ":Q5 rdfs:label 'human'@en . :P19 rdfs:label 'place of birth'@en .");
  }

  @Test
  void manyNamedGraphsAreListedBySizeAndCanBeSearched() throws IOException {
    String graphs =
        each(0, 2000, ":g%1$d { :s%1$d :p :o }") + ":g7 { :a :p :b, :c, :b } :a :p :d .";
    Path data = Files.writeString(folder.resolve("g.trig"), PREFIXES + graphs);
    open("#view=graphs", "summarize", data);
    assertThat(browser.text("#facts")).contains("2,000 named graphs");
    assertThat(browser.text("#status")).contains("1 statement is in no named graph");
    assertThat(browser.texts("tbody tr:first-child td")).startsWith("http://e/g7", "3");
    browser.one("#search").sendKeys("g1999");
    assertThat(browser.all("tbody tr")).hasSize(1);
  }

  @Test
  void classesOpenFoldedAndLeadToQueriesAndBlocks() throws IOException {
    Path data = people();
    open("", "summarize", data);
    assertThat(browser.texts(TITLES)).contains("human", ":Film", ":City, :Town");
    assertThat(browser.texts(TITLES)).doesNotContain(":Athlete");
    assertThat(browser.box("human").getText()).contains(":Q5", "31 instances", "! 1", "1 subclass");
    assertThat(browser.texts(".edge")).contains("place of birth :P19 · 31", ":by 9");
    assertThat(browser.text("#status")).contains("42 of the 42 typed nodes (100%)");

    browser.one(".fold").click();
    assertThat(browser.box(":Athlete").getText()).contains(":sport").doesNotContain(":name");
    assertThat(browser.all(".edge.subclass")).hasSize(1);
    browser.actions().sendKeys(Keys.ENTER).perform();
    assertThat(browser.texts(TITLES)).doesNotContain(":Athlete");

    browser
        .all(".edge")
        .get(browser.texts(".edge").indexOf(":by 9"))
        .findElement(By.tagName("text"))
        .click();
    assertThat(rowsOfShownQuery(data)).isEqualTo(9);
    browser.box("human").sendKeys(Keys.ENTER);
    assertThat(browser.fragment()).isEqualTo("#class=http://e/Q5");
    assertThat(rowsOfShownQuery(data)).isEqualTo(31);
    browser.one("#details a[href^='#block=']").click();
    assertThat(browser.text("[aria-current=true]")).isEqualTo("Blocks");
    assertThat(browser.text(".box.selected")).contains("21 nodes");
    browser.back();
    assertThat(browser.text("#details")).contains("31 instances");

    browser.open(page(), "#class=http://e/Athlete");
    assertThat(browser.texts(".box.selected > title")).containsExactly(":Athlete");
  }

  @Test
  void tablesAndOdditiesAreSearchedByLabel() throws IOException {
    open("", "summarize", people());
    browser.actions().sendKeys("/HUMAN").perform();
    assertThat(browser.texts(".match > title")).containsExactly("human");

    browser.follow("All classes");
    assertThat(browser.texts("td:nth-child(2)")).containsExactly("31", "10", "9", "2", "2");
    browser.all("th button").get(1).click();
    browser.one("[aria-sort] button").click();
    assertThat(browser.texts("td:nth-child(2)")).containsExactly("2", "2", "9", "10", "31");

    browser.follow("All properties");
    browser.one("#search").sendKeys("birth");
    browser.follow("place of birth");
    assertThat(browser.texts("tbody tr")).singleElement().asString().contains("human", ":City");
    assertThat(browser.text("#details")).contains("31 triples on 31 nodes");

    browser.follow("What is odd");
    browser.follow("1 instance of human (:Q5) has no :name");
    browser.open(page(), browser.fragment());
    assertThat(browser.one(".oddity.selected").getText())
        .contains("30 of 31", ":p30", "FILTER NOT EXISTS");
  }

  @Test
  void theTextOfAGraphStaysTextInEveryView() throws IOException {
    String iri = Terms.iri("http://e/" + HOSTILE.replace("/", ""));
    String graph =
        each(0, 12, ":n%d a :C ; :p 1 ; " + iri + " :n0 .")
            + ":n0 :p '%1$s' ; rdfs:label '%1$s' . :C rdfs:label '%1$s' . :p rdfs:label '%1$s' . :x a '%1$s' ."
                .formatted(HOSTILE);
    open("", "summarize", Files.writeString(folder.resolve("<b>.ttl"), PREFIXES + graph));
    assertThat(browser.text("#title")).isEqualTo("<b>.ttl");
    browser.box(HOSTILE).click();
    assertThat(browser.text("#details")).contains(HOSTILE, "<script><img src=x");
    for (int tab = 0; tab < 5; tab++) {
      browser.all("#tabs a").get(tab).click();
      browser.one("#search").sendKeys("<img");
      assertThat(browser.text("main")).contains(HOSTILE);
      assertThat(browser.all("img")).isEmpty();
    }
  }

  @Test
  void aPageSaysWhatAnotherRunWouldAdd() throws IOException {
    Path data = turtle(each(0, 30, ":n%d <http://www.wikidata.org/prop/direct/P31> :Q5 ."));
    open("", "summarize", data);
    assertThat(browser.text("#notices pre"))
        .isEqualTo("epitome summarize g.ttl -o by-class --type-property wdt:P31");
    open("", "summarize", data, "--no-profile");
    assertThat(browser.text("#notices")).contains("summarize again", "labels");
    assertThat(browser.texts(TITLES)).containsExactly("has wdt:P31");
  }

  @Test
  void blocksCanBeClickedSearchedFilteredAndMoved() {
    open(BLOCKS, "summarize", Run.ROOT.resolve("examples/films.ttl"));
    assertThat(browser.texts(TITLES))
        .containsExactly("ex:Actor", "ex:Film", "ex:Country", "ex:Director");
    assertThat(browser.box("ex:Film").getText()).contains("5 nodes", "ex:title", "string", "100%");
    assertThat(browser.texts(".edge"))
        .containsExactlyInAnyOrder("ex:starring 13", "ex:director 5", "ex:country 3");

    browser.box("ex:Film").click();
    assertThat(browser.text("#details"))
        .contains("ex:film", "60% of the nodes", "SELECT DISTINCT ?node");
    browser.one("#search").sendKeys("DIRECTOR2");
    assertThat(browser.texts(".match > title")).containsExactly("ex:Director");
    browser.one("#search").sendKeys(Keys.ESCAPE);

    browser.one("#schema").click();
    assertThat(browser.all(".box.schema")).hasSize(4);
    browser.one("#schema").click();
    browser.one("#size").sendKeys(Keys.ARROW_LEFT, Keys.ARROW_LEFT);
    assertThat(browser.texts(TITLES)).containsExactly("ex:Actor", "ex:Film");
    assertThat(browser.text("#status")).contains("2 smaller blocks", "ex:Director 2");

    WebElement film = browser.box("ex:Film");
    int width = film.getRect().getWidth();
    browser.one("#zoom-out").click();
    assertThat(film.getRect().getWidth()).isLessThan(width);
    int left = film.getRect().getX();
    browser.actions().dragAndDropBy(film, 50, 0).perform();
    assertThat(film.getRect().getX()).isBetween(left + 49, left + 51);
  }

  @Test
  void ofThirtyThousandClassesTheLargestAreShownReadablyAndTheRestAccountedFor()
      throws IOException {
    StringBuilder graph = new StringBuilder();
    for (int type = 0; type < 30_000; type++) {
      for (int node = type < 100 ? type - 100 : 0; node <= 0; node++) {
        graph.append("<x:%d_%d> <%stype> <x:T%d> .\n".formatted(type, node, Vocabulary.RDF, type));
      }
    }
    open("", "summarize", Files.writeString(folder.resolve("g.nt"), graph));
    assertThat(Files.size(page())).isLessThan(3_000_000);
    assertThat(browser.texts(TITLES)).hasSize(60).startsWith("<x:T0>", "<x:T1>");
    Object pixels = browser.evaluate("12 * document.querySelector(selector).getCTM().a", ".box");
    assertThat(((Number) pixels).doubleValue()).isGreaterThan(10.99);
    browser.follow("All classes");
    assertThat(browser.text("#status")).contains("30,000 classes", "the 10,000 largest");

    browser.follow("Blocks");
    assertThat(browser.texts(TITLES)).hasSize(16).startsWith("<x:T0>", "<x:T1>");
    assertThat(browser.text("#status")).contains("29,984 smaller blocks");
    browser.one("#search").sendKeys("<x:T77>");
    assertThat(browser.text("#details")).contains("the 600 largest blocks");
    browser.one("#details a").click();
    assertThat(browser.texts(".box.selected > title")).containsExactly("<x:T77>");
  }

  @Test
  void aSummaryWithoutCountsOrWithoutBlocksIsDrawnToo() throws IOException {
    open(BLOCKS, "summarize", Run.LIBRARY, "--kind", "strong", "--saturate=shortcut");
    assertThat(browser.texts(".edge")).isNotEmpty().noneMatch(text -> text.matches(".* \\d.*"));
    assertThat(String.join(" ", browser.texts(".box")))
        .contains(":titleliteral")
        .doesNotContain("%", "-1");
    open("", "summarize", turtle(":A rdfs:subClassOf :B ."));
    assertThat(browser.texts(".edge")).containsExactly("rdfs:subClassOf");
    open("", "summarize", turtle(""));
    assertThat(browser.text("#status")).isEqualTo("The graph has no data nodes.");
  }

  @Test
  void minedPatternsAreSmallDiagrams() {
    open("", "mine", Run.ROOT.resolve("examples/films.ttl"), "-k", 3);
    assertThat(browser.texts(".card"))
        .hasSize(3)
        .allMatch(card -> card.matches("(?s)Pattern \\dA .+For example: .+support \\d+.*"));
    assertThat(browser.text(".coverage")).containsPattern("cover \\d+% of the graph");
    browser.box("ex:Film").click();
    assertThat(browser.text("#details")).contains("ex:film");
    browser.one("#search").sendKeys("no such thing");
    assertThat(browser.all(".card")).noneMatch(WebElement::isDisplayed);
  }
}
