package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.logging.Level;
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
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** The page in headless Chromium. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReportPageTest {
  private static final String HOSTILE = "</script><img src=x onerror=alert(1)><!--";

  @TempDir Path folder;

  private ChromeDriver browser;

  @BeforeEach
  void startBrowserOnce() {
    if (browser == null) {
      ChromeOptions options =
          new ChromeOptions()
              .setBinary(Programs.find("chromium"))
              .addArguments(
                  "--headless",
                  "--disable-gpu",
                  "--disable-quic",
                  "--window-size=1400,900",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--host-resolver-rules=MAP * ~NOTFOUND");
      if (System.getProperty("user.name").equals("root")) {
        options.addArguments("--no-sandbox");
      }
      browser =
          new ChromeDriver(
              new ChromeDriverService.Builder()
                  .usingDriverExecutable(Programs.find("chromedriver"))
                  .build(),
              options);
      browser.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
    }
  }

  @AfterEach
  void theConsoleHasNoErrors() {
    if (browser != null) {
      assertThat(browser.manage().logs().get("browser").getAll())
          .filteredOn(entry -> entry.getLevel().equals(Level.SEVERE))
          .map(LogEntry::getMessage)
          .isEmpty();
    }
  }

  @AfterAll
  void quitBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  private void open(String command, Object... arguments) {
    Path out = folder.resolve("out");
    Run.epitome(
            Stream.concat(Stream.of(command, "-o", out, "--overwrite"), Stream.of(arguments))
                .toArray())
        .assertSucceeded();
    browser.get(out.resolve("report.html").toUri().toString());
  }

  /** Waits for any layout to end. */
  private List<WebElement> all(String selector) {
    browser.executeAsyncScript(
        "const done = arguments[0]; (function poll() { document.body.hasAttribute('aria-busy') ? setTimeout(poll, 20) : done(); })();");
    return browser.findElements(By.cssSelector(selector));
  }

  private WebElement one(String selector) {
    return all(selector).get(0);
  }

  private List<String> texts(String selector) {
    return all(selector).stream().map(element -> element.getDomProperty("textContent")).toList();
  }

  private WebElement box(String name) {
    return all(".box").get(texts(".box > title").indexOf(name));
  }

  @Test
  void aSummaryCanBeClickedSearchedFilteredAndMoved() {
    open("summarize", Run.ROOT.resolve("examples/films.ttl"));
    assertThat(texts(".box > title"))
        .containsExactly("ex:Actor", "ex:Film", "ex:Country", "ex:Director");
    assertThat(box("ex:Film").getText()).contains("5 nodes", "ex:title", "string", "100%");
    assertThat(texts(".edge"))
        .containsExactlyInAnyOrder("ex:starring 13", "ex:director 5", "ex:country 3");

    box("ex:Film").click();
    assertThat(one("#details").getText())
        .contains("ex:film", "60% of the nodes", "SELECT DISTINCT ?node");
    one("#search").sendKeys("DIRECTOR2");
    assertThat(texts(".match > title")).containsExactly("ex:Director");
    one("#search").sendKeys(Keys.ESCAPE);

    one("#schema").click();
    assertThat(all(".box.schema")).hasSize(4);
    one("#schema").click();
    one("#size").sendKeys(Keys.ARROW_LEFT, Keys.ARROW_LEFT);
    assertThat(texts(".box > title")).containsExactly("ex:Actor", "ex:Film");
    assertThat(one("#status").getText()).contains("2 smaller blocks", "ex:Director 2");

    int width = box("ex:Film").getRect().getWidth();
    one("#zoom-out").click();
    assertThat(box("ex:Film").getRect().getWidth()).isLessThan(width);
    int left = box("ex:Film").getRect().getX();
    new Actions(browser).dragAndDropBy(box("ex:Film"), 50, 0).perform();
    assertThat(box("ex:Film").getRect().getX()).isBetween(left + 49, left + 51);
  }

  @Test
  void theTextOfAGraphStaysText() throws IOException {
    String iri = Terms.iri("http://e/" + HOSTILE.replace("/", ""));
    open(
        "summarize",
        Files.writeString(
            folder.resolve("<b>.nt"),
            "\"%1$s\"\n<x:a> <%2$stype> \"%1$s\" .\n<x:a> %3$s <x:a> .\n"
                .formatted(HOSTILE, Vocabulary.RDF, iri)),
        "--skip-errors");
    assertThat(one("#title").getText()).isEqualTo("<b>.nt");
    box("\"" + HOSTILE + "\"").click();
    assertThat(one("#details").getText()).contains(HOSTILE, "<script><img src=x");
    one("#search").sendKeys("</script>");
    assertThat(one("#details").getText()).contains("2 found");
    one("#about").click();
    assertThat(one("#details").getText()).contains("</script>");
    assertThat(all("img")).isEmpty();
  }

  @Test
  void ofThirtyThousandBlocksTheLargestAreShownAndTheRestAccountedFor() throws IOException {
    StringBuilder graph = new StringBuilder();
    for (int type = 0; type < 30_000; type++) {
      for (int node = type < 100 ? type - 100 : 0; node <= 0; node++) {
        graph.append("<x:%d_%d> <%stype> <x:T%d> .\n".formatted(type, node, Vocabulary.RDF, type));
      }
    }
    open("summarize", Files.writeString(folder.resolve("g.nt"), graph));
    assertThat(texts(".box > title")).hasSize(16).startsWith("<x:T0>", "<x:T1>");
    assertThat(one("#status").getText()).contains("29,984 smaller blocks");
    assertThat(Files.size(folder.resolve("out/report.html"))).isLessThan(3_000_000);
    one("#search").sendKeys("<x:T77>");
    assertThat(one("#details").getText()).contains("the 600 largest blocks");
    one("#details .go").click();
    assertThat(texts(".box.selected > title")).containsExactly("<x:T77>");
  }

  @Test
  void aSummaryWithoutCountsOrWithoutBlocksIsDrawnToo() throws IOException {
    open("summarize", Run.LIBRARY, "--kind", "strong", "--saturate=shortcut");
    assertThat(texts(".edge")).isNotEmpty().noneMatch(label -> label.matches(".*\\d.*"));
    assertThat(String.join(" ", texts(".box"))).contains(":titleliteral").doesNotContain("%", "-1");
    open(
        "summarize",
        Files.writeString(folder.resolve("g.nt"), "<x:A> " + Vocabulary.SUB_CLASS_OF + " <x:B> ."));
    assertThat(texts(".edge")).containsExactly("rdfs:subClassOf");
    open("summarize", Files.writeString(folder.resolve("g.nt"), ""));
    assertThat(one("#status").getText()).isEqualTo("The graph has no data nodes.");
  }

  @Test
  void minedPatternsAreSmallDiagrams() {
    open("mine", Run.ROOT.resolve("examples/films.ttl"), "-k", 3);
    assertThat(texts(".card"))
        .hasSize(3)
        .allMatch(card -> card.matches("(?s)Pattern \\dsupport \\d+.*ex:film\\d.*"));
    box("ex:Film").click();
    assertThat(one("#details").getText()).contains("ex:film");
    one("#search").sendKeys("no such thing");
    assertThat(all(".card")).noneMatch(WebElement::isDisplayed);
  }
}
