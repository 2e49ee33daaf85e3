package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium on a report page. Whatever looks at the page waits for any layout to end. */
final class Browser implements AutoCloseable {
  private static final String WHEN_IDLE =
      "const [selector, done] = arguments; (function poll() {"
          + " document.body.hasAttribute('aria-busy') ? setTimeout(poll, 10) : done(%s); })();";

  private final ChromeDriver driver;

  Browser() {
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
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.find("chromedriver"))
                .build(),
            options);
    driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
  }

  /** Loads a page afresh, with a fragment that may be empty. */
  void open(Path page, String fragment) {
    open(page.toUri(), fragment);
  }

  void open(URI page, String fragment) {
    driver.get("about:blank");
    driver.get(page + fragment);
  }

  /** Waits until an element that can be seen has some text. */
  void await(String selector, String text) {
    driver.executeAsyncScript(
        "const [selector, text, done] = arguments; (function poll() {"
            + " [...document.querySelectorAll(selector)].some(e => e.checkVisibility()"
            + " && e.textContent.includes(text)) ? done() : setTimeout(poll, 10); })();",
        selector,
        text);
  }

  void forgetTheConsole() {
    driver.manage().logs().get("browser");
  }

  String fragment() {
    return String.valueOf(driver.executeScript("return location.hash"));
  }

  void back() {
    driver.navigate().back();
  }

  /** The value of a JavaScript expression, which may use {@code selector}. */
  Object evaluate(String expression, String selector) {
    return driver.executeAsyncScript(WHEN_IDLE.formatted(expression), selector);
  }

  List<WebElement> all(String selector) {
    evaluate("null", "");
    return driver.findElements(By.cssSelector(selector));
  }

  WebElement one(String selector) {
    return all(selector).get(0);
  }

  List<String> texts(String selector) {
    Object texts =
        evaluate("[...document.querySelectorAll(selector)].map(e => e.textContent)", selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  String text(String selector) {
    return texts(selector).get(0);
  }

  WebElement box(String title) {
    return all(".box").get(texts(".box > title").indexOf(title));
  }

  void follow(String linkText) {
    evaluate("null", "");
    driver.findElement(By.partialLinkText(linkText)).click();
  }

  Actions actions() {
    evaluate("null", "");
    return new Actions(driver);
  }

  void assertNoErrorsInTheConsole() {
    assertThat(driver.manage().logs().get("browser").getAll())
        .filteredOn(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .isEmpty();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
