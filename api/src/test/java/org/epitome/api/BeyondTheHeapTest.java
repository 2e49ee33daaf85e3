package org.epitome.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.Scratch;
import org.epitome.testing.SummaryTwin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Jobs whose graph, state and messages are on disk, because they are given next to no heap. */
class BeyondTheHeapTest {
  private interface Job {
    void run(Output output, Execution execution) throws EpitomeException;
  }

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"TYPED_STRONG", "WEAK", "FB"})
  void everyKindEqualsItsTwin(Kind kind) throws Exception {
    assertEqualsTwin(kind.label().hashCode(), kind);
  }

  @Property(tries = 16, seed = "1")
  @net.jqwik.api.Tag("slow")
  void everyKindEqualsItsTwinOnMoreGraphs(@ForAll long seed, @ForAll Kind kind) throws Exception {
    assertEqualsTwin(seed, kind);
  }

  private static void assertEqualsTwin(long seed, Kind kind) throws Exception {
    List<Fact> graph = RandomGraphs.graph(seed);
    SummaryTwin.Options options = SummaryTwin.Options.random(kind, new Random(~seed));
    try (Scratch scratch = new Scratch()) {
      scratch
          .summarize(options.summarizer(), scratch.input(graph), TestExecutions.cramped(1, 2))
          .assertMatches(new SummaryTwin(graph, options));
    }
  }

  @Test
  void aStoredGraphGivesTheSameSummaryAndProfile() throws Exception {
    Input stored = stored();
    assertSameBytes((out, how) -> Summarizer.of(Kind.FB).extents(true).run(stored, out, how));
  }

  @ParameterizedTest
  @EnumSource(names = {"SHORTCUT", "DIRECT"})
  void saturationReplacesShardsThatAreOnDisk(Saturation way) throws Exception {
    Input graph = generated();
    assertSameBytes((out, how) -> Summarizer.of(Kind.STRONG).saturate(way).run(graph, out, how));
  }

  @Test
  void anUpdateNeedsNoWorkingFiles() throws Exception {
    Input stored = stored();
    Input more = Input.of(Fact.write(Fact.chain(30), folder.resolve("more.nt")));
    List<String> notices = new ArrayList<>();
    Updater updater = Updater.create().add(more);
    updater.run(stored, Output.to(folder.resolve("ample")));
    updater.run(
        stored,
        Output.to(folder.resolve("cramped")),
        TestExecutions.cramped(200_000, 2).onNotice(notices::add));
    assertThat(notices).isEmpty();
    assertThat(texts(folder.resolve("cramped")))
        .isNotEmpty()
        .isEqualTo(texts(folder.resolve("ample")));
  }

  @Test
  @Tag("slow")
  void groupingAndEmbedding() throws Exception {
    Input graph = generated();
    assertSameBytes((out, how) -> Grouper.create().run(graph, out, how));
    assertSameBytes((out, how) -> Embedder.graph().walks(5).run(graph, out, how));
  }

  @ParameterizedTest
  @EnumSource(names = {"BEAMDIS", "PARADIS"})
  @Tag("slow")
  void mining(MiningAlgorithm algorithm) throws Exception {
    Input graph = generated();
    Miner miner = Miner.create().algorithm(algorithm).patterns(3).maxSize(3).minSupport(0.05);
    assertSameBytes((out, how) -> miner.run(graph, out, how));
  }

  @Test
  void aFolderThatCannotBeUsedIsRefusedBeforeAnyWork() throws Exception {
    Path file = Files.createFile(folder.resolve("file"));
    Input graph = generated();
    Output output = Output.to(folder.resolve("out"));
    assertThatThrownBy(() -> Loader.create().run(graph, output, Execution.embedded().temp(file)))
        .isInstanceOf(EpitomeException.class)
        .hasMessageContainingAll(file.toString(), "not a folder");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("file", "graph.nt");
  }

  private Input generated() throws EpitomeException {
    Generator.of(3000).write(Output.to(folder.resolve("graph.nt")));
    return Input.of(folder.resolve("graph.nt"));
  }

  private Input stored() throws EpitomeException {
    Loader.create().shards(2).run(generated(), Output.to(folder.resolve("stored")));
    return Input.of(folder.resolve("stored"));
  }

  private void assertSameBytes(Job job) throws Exception {
    Path results = Files.createTempDirectory(folder, "results");
    List<String> notices = new ArrayList<>();
    job.run(Output.to(results.resolve("ample")), Execution.embedded().onNotice(notices::add));
    assertThat(notices).isEmpty();
    job.run(
        Output.to(results.resolve("cramped")),
        TestExecutions.cramped(200_000, 2).temp(results.resolve("temp")).onNotice(notices::add));
    assertThat(notices).isNotEmpty().allMatch(notice -> notice.contains("kept on disk"));
    assertThat(texts(results.resolve("cramped")))
        .isNotEmpty()
        .isEqualTo(texts(results.resolve("ample")));
    assertThat(results.resolve("temp")).isEmptyDirectory();
  }

  /** All files, without the figures of the run itself. */
  private static Map<String, String> texts(Path result) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(result)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(file, ISO_8859_1);
        if (!text.contains("\"supersteps\"")) {
          texts.put(result.relativize(file).toString(), text);
        }
      }
    }
    return texts;
  }
}
