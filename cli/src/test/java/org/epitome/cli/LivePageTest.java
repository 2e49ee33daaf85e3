package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epitome.api.Endpoint;
import org.epitome.api.EpitomeException;
import org.epitome.api.Input;
import org.epitome.api.Server;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The served page in headless Chromium, which can reach no host but the test's own server. */
@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LivePageTest {
  private static final String HOSTILE = "</script><img src=x onerror=alert(1)>";

  private Endpoint endpoint;
  private Browser browser;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException, EpitomeException {
    String people =
        IntStream.range(0, 150)
            .mapToObj(
                i ->
                    "e:p%d a e:Q5 ; rdfs:label 'Person %1$d' ; e:P19 e:rome ; e:age %s .\n"
                        .formatted(i, i == 7 ? "'old'" : i))
            .collect(Collectors.joining());
    String head =
        """
        @prefix e: <http://e/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        e:Q5 rdfs:label 'human' . e:P19 rdfs:label 'place of birth' . e:P82 rdfs:label 'population %s' .
        e:rome a e:City ; rdfs:label '%1$s' ; e:P82 3 ; e:mayor [ e:name 'Nobody' ] .
        """;
    Path file = Files.writeString(folder.resolve("data.ttl"), head.formatted(HOSTILE) + people);
    browser = new Browser();
    endpoint = Server.of(Input.of(file)).port(0).start();
  }

  @AfterAll
  void stop() {
    if (browser != null) {
      browser.close();
      endpoint.close();
    }
  }

  private WebElement editor(String typed) {
    browser.open(endpoint.page(), "#view=query");
    WebElement editor = browser.one("#editor");
    editor.sendKeys(Keys.chord(Keys.CONTROL, "a"), typed);
    return editor;
  }

  @Test
  void listsTheNodesOfAClassAndLeadsOnFromThem() {
    browser.open(endpoint.page(), "");
    browser.box("human").click();
    browser.await(".nodes li", "Person");
    assertThat(browser.all(".nodes li")).hasSize(10);
    browser.one(".nodes button").click();
    browser.await(".nodes li:nth-child(100)", "Person");
    browser.one(".nodes li a").click();
    browser.await(".node", "place of birth");
    browser.follow(HOSTILE);
    browser.await(".node h2", HOSTILE);
    assertThat(browser.text(".node")).contains("and 130 more");
    browser.follow("_:");
    browser.await(".node", "Nobody");
    assertThat(browser.all("img")).isEmpty();
    browser.assertNoErrorsInTheConsole();
  }

  @Test
  void listsTheTriplesOfAnArrowAndTheExceptionsOfAnOddity() {
    browser.open(endpoint.page(), "#from=http://e/Q5&to=http://e/City");
    browser.await(".nodes li", "→ " + HOSTILE);
    browser.open(endpoint.page(), "#view=odd");
    browser.one(".oddity h2 a").click();
    browser.await(".oddity .nodes li", "Person 7 ");
    browser.follow("Open in the editor");
    browser.await("#answer td", "Person 7 ");
    browser.assertNoErrorsInTheConsole();
  }

  @Test
  void completesByLabelAndInContext() {
    WebElement editor = editor("SELECT ?n { ?x a hum");
    browser.await("#completions [aria-selected=true]", "human e:Q5");
    editor.sendKeys(Keys.ENTER, " ; place of b");
    browser.await("#completions [aria-selected=true]", "place of birth e:P19");
    editor.sendKeys(Keys.TAB, " ?city . ?city p");
    browser.await("#completions [aria-selected=true]", "population");
    assertThat(browser.texts("#completions li")).hasSize(1);
    browser.one("#completions li").click();
    editor.sendKeys(" ?n }", Keys.chord(Keys.CONTROL, Keys.ENTER));
    browser.await("#progress", "150 rows");
    assertThat(editor.getDomProperty("value"))
        .isEqualTo("PREFIX e: <http://e/>\nSELECT ?n { ?x a e:Q5 ; e:P19 ?city . ?city e:P82 ?n }");
    assertThat(browser.all("img")).isEmpty();
    browser.assertNoErrorsInTheConsole();
  }

  @Test
  void explainsAnEmptyAnswerAndAppliesARepair() {
    editor("SELECT * { ?c a e:City ; e:P19 ?who }");
    browser.one("#run").click();
    browser.await(".diagnosis", "no answers");
    assertThat(browser.texts(".source .marked")).contains("e:P19");
    browser.one(".diagnosis li button").click();
    browser.await("#progress", "150 rows");
    browser.assertNoErrorsInTheConsole();
  }

  @Test
  void showsASyntaxErrorAndStopsALongQuery() {
    editor("SELECT * { ?s ?p }");
    browser.one("#run").click();
    browser.await(".failure", "line 1, column 18");
    editor("SELECT (SUM(RAND()) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }");
    browser.one("#run").click();
    browser.await("#run", "Stop");
    browser.one("#run").click();
    browser.await("#progress", "Stopped");
    browser.forgetTheConsole();
  }
}
