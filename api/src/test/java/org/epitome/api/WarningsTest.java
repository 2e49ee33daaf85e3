package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.epitome.io.result.SummaryFolder;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What goes amiss without stopping a run reaches whoever holds its result. */
class WarningsTest {
  @TempDir Path folder;

  private Input untidy() throws IOException {
    return Input.of(
            Files.writeString(
                folder.resolve("g.nt"), "<http://e/a> <http://e/p> <http://e/b> .\nbroken\n"))
        .skipErrors(true);
  }

  private Output out(String name) {
    return Output.to(folder.resolve(name));
  }

  @Test
  void everyResultHasWhatReadingFoundOnce() throws Exception {
    Execution here = TestExecutions.stepping(2);
    Summary summary =
        Summarizer.of(Kind.WEAK)
            .genericProperties("http://e/none")
            .run(untidy(), out("summary"), here);
    assertThat(summary.warnings().get(0)).contains("no property");
    assertThat(
            List.of(
                summary.warnings(),
                Summary.open(folder.resolve("summary")).warnings(),
                Loader.create().run(untidy(), out("graph"), here).warnings(),
                Saturator.create().run(untidy(), out("saturated.nt"), here).warnings(),
                Grouper.create().run(untidy(), out("grouped"), here).warnings(),
                Miner.create().run(untidy(), out("patterns"), here).warnings(),
                Embedder.words().run(untidy(), here).warnings(),
                Verifier.of("{\"nodes\": [\"http://e/A\"], \"edges\": [[0, \"http://e/p\", 0]]}")
                    .run(untidy(), here)
                    .warnings()))
        .allSatisfy(
            warnings ->
                assertThat(warnings)
                    .filteredOn(line -> line.startsWith("skipped 1 error"))
                    .hasSize(1));
  }

  @Test
  void aPageThatCannotBeWrittenCostsAWarningAndNotTheResult() throws Exception {
    Path full = Path.of("/dev/full");
    Assumptions.assumeTrue(Files.exists(full));
    Path out = folder.resolve("out");
    Summarizer.of(Kind.WEAK)
        .run(untidy(), Output.to(folder.resolve("first")), TestExecutions.stepping(2));
    Runs.Done<SummaryFolder> done =
        Runs.store(
            untidy(),
            Output.to(out).page("A title"),
            SummaryFolder.KIND,
            TestExecutions.stepping(2),
            (engine, source, staged) -> {
              Path content = Path.of(staged.content().address());
              for (String file : List.of("stats.json", "summary.nt", "blocks.tsv", "edges.tsv")) {
                Files.copy(folder.resolve("first").resolve(file), content.resolve(file));
              }
              Files.createSymbolicLink(content.resolve("report.html"), full);
            },
            SummaryFolder::open);
    assertThat(new Summary(done).warnings()).last().asString().contains("report.html", "--to html");
    assertThat(out.resolve("report.html")).doesNotExist();
    Exporter.open(out.toString())
        .title("Again")
        .write(ExportFormat.HTML, Output.to(out.resolve("report.html")));
    assertThat(out.resolve("report.html")).content().contains("Again");
  }
}
