package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command succeeds whose output could not be written. */
class FullDiskTest {
  private static final String RELEASED =
      Run.ROOT.resolve("api/src/test/resources/release-0.1") + "/";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--help",
        "query @graph -q @query.rq",
        "query @graph -q @query.rq --timeout 1m",
        "traverse @graph --from :ann --path ^:author",
        "prune --summary @summary -q @query.rq",
        "export @summary --to json",
        "generate --triples 100000"
      })
  void failsWithOneMessage(String line) {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.of(line.split(" ")).map(word -> word.replace("@", RELEASED)).toArray(String[]::new);
    assertThat(Main.run(new StandardOutput(full), new PrintWriter(err), arguments)).isEqualTo(1);
    assertThat(err.toString().lines())
        .containsExactly("epitome: cannot write to standard output: No space left on device");
  }
}
