package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** A finished command line, run in this JVM. */
public record Run(int status, String out, String err) {
  /** The checkout. */
  public static final Path ROOT = Path.of(System.getProperty("epitome.root", ".."));

  public static final Path LIBRARY = ROOT.resolve("examples/library.ttl");

  /** Runs the arguments' texts. */
  public static Run epitome(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  public Run assertSucceeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Asserts the status, and a message that has all the parts and is no stack trace. */
  public void assertFailed(int expectedStatus, String... parts) {
    assertThat(err).contains(parts).doesNotContain("\tat ");
    assertThat(status).isEqualTo(expectedStatus);
  }
}
