package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.epitome.api.EpitomeException;
import org.epitome.api.Execution;
import org.epitome.api.Input;
import org.epitome.api.Loader;
import org.epitome.api.Output;
import org.epitome.api.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command line tells a user who is new to it, or is waiting. */
class GuidanceTest {
  @TempDir Path folder;

  @Test
  void helpIsACommand() {
    assertThat(Run.epitome("help").assertSucceeded().out()).isEqualTo(Run.epitome("--help").out());
    assertThat(Run.epitome("help", "mine").assertSucceeded().out())
        .isEqualTo(Run.epitome("mine", "--help").out());
    Run.epitome("help", "sumarize").assertFailed(2, "'sumarize'", "summarize");
  }

  @Test
  void anUnknownFlagIsNamedBeforeAMissingOne() {
    Run run = Run.epitome("summarize", Run.LIBRARY, "--ouput", "out");
    run.assertFailed(2, "Unknown option", "--ouput", "--output");
    assertThat(run.err()).doesNotContain("Missing");
    Run.epitome("summarize", Run.LIBRARY).assertFailed(2, "Missing required option");
  }

  @Test
  void aRunNamesItsPageIfItHasOne() {
    Path out = folder.resolve("out");
    assertThat(Run.epitome("summarize", Run.LIBRARY, "-o", out).assertSucceeded().out())
        .contains(out.resolve("report.html").toString());
    assertThat(Run.epitome("load", Run.LIBRARY, "-o", folder.resolve("g")).assertSucceeded().out())
        .doesNotContain("report.html");
  }

  @Test
  void parsingTellsItsShareAndTheTimeLeft() throws IOException, EpitomeException {
    Path file = Files.writeString(folder.resolve("g.nt"), "<x:s> <x:p> <x:o> .\n".repeat(400_000));
    List<Progress> told = new CopyOnWriteArrayList<>();
    Loader.create()
        .run(
            Input.of(file),
            Output.to(folder.resolve("g")),
            Execution.embedded().threads(1).onProgress(told::add));
    assertThat(told.stream().flatMapToDouble(progress -> progress.done().stream()))
        .isSorted()
        .anyMatch(done -> done > 0.1 && done < 0.9);
    assertThat(told).filteredOn(p -> p.done().isPresent()).allMatch(p -> p.phase().equals("parse"));
    assertThat(ProgressLine.outlook(0.25, 10)).isEqualTo("25%, 30 s left");
    assertThat(ProgressLine.outlook(0.5, 7500)).isEqualTo("50%, 2 h 5 min left");
    assertThat(ProgressLine.outlook(0.02, 0.1)).isEqualTo("2%");
  }
}
