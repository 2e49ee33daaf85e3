package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epitome.cli.QueryCommandTest.ACTORS;
import static org.epitome.cli.QueryCommandTest.FILMS;
import static org.epitome.cli.QueryCommandTest.TWO_FILMS;
import static org.epitome.cli.Run.LIBRARY;
import static org.epitome.cli.Run.epitome;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AcrossGraphsCommandTest {
  @TempDir static Path shared;
  private static Path ofFilms;
  private static Path ofLibrary;

  @BeforeAll
  static void prepare() {
    ofFilms = shared.resolve("of-films");
    ofLibrary = shared.resolve("of-library");
    epitome("summarize", FILMS, "-o", ofFilms).assertSucceeded();
    epitome("mine", LIBRARY, "-o", ofLibrary).assertSucceeded();
  }

  private static Run query(Object... more) {
    Stream<Object> first = Stream.of("query", "-q", TWO_FILMS, "--explain");
    return epitome(Stream.concat(first, Stream.of(more)).toArray());
  }

  @Test
  void saysWhoServedWhat() {
    Run run = query(LIBRARY, FILMS, "--summary", ofFilms, "--patterns", ofLibrary);
    assertThat(run.assertSucceeded().out()).isEqualTo("?actor\n" + ACTORS);
    assertThat(run.err())
        .contains("served by " + FILMS + ": ", "ex:starring ?actor", "data: loaded")
        .contains("graph %s (%s): not read".formatted(LIBRARY, ofLibrary))
        .doesNotContain("warning");
  }

  @Test
  void takesOneFolderToBeOfAllInputs() {
    Run run = query(LIBRARY, FILMS, "--summary", ofFilms);
    assertThat(run.assertSucceeded().out()).isEqualTo("?actor\n" + ACTORS);
    assertThat(run.err()).contains("built from other data");
  }

  @Test
  void refusesSeveralFoldersWithoutSeveralInputs() {
    query("--summary", ofFilms, "--summary", ofFilms).assertFailed(2, "another INPUT");
    query(FILMS, "--patterns", ofLibrary, "--patterns", ofLibrary).assertFailed(2, "another INPUT");
  }
}
