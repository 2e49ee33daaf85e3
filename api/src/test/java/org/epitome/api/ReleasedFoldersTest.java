package org.epitome.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.result.CutFolder;
import org.epitome.io.storage.LocalLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A folder of each format, as commit d3ffd21 wrote it from {@code data.ttl}, without its page. They
 * must open, and fit their data, for ever: never write them anew.
 */
class ReleasedFoldersTest {
  private static final Path RELEASED =
      Path.of(System.getProperty("epitome.root", ".."), "api/src/test/resources/release-0.1");
  private static final String DATA = at("data.ttl");

  @TempDir Path folder;

  private static String at(String name) {
    return RELEASED.resolve(name).toString();
  }

  private static List<String> answer(Querier querier, Sparql query) throws EpitomeException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<String> warnings = new ArrayList<>();
    querier.onWarning(warnings::add).query(query, AnswerFormat.TSV, out);
    assertThat(warnings).isEmpty();
    return out.toString(UTF_8).lines().sorted().toList();
  }

  private Path copy(String name) throws IOException {
    Path copy = Files.createDirectory(folder.resolve(name));
    try (Stream<Path> files = Files.list(RELEASED.resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    return copy;
  }

  @Test
  void aSummaryOpensWhole() throws Exception {
    Summary summary = Summary.open(at("summary"));
    assertThat(summary.kind()).contains(Kind.FB);
    assertThat(List.of(summary.triples(), summary.nodes(), summary.blocks(), summary.supersteps()))
        .containsExactly(19L, 17L, 14L, 17L);
    assertThat(summary.streamBlocks().mapToLong(Summary.Block::nodes).sum()).isEqualTo(14);
    assertThat(summary.streamEdges().mapToLong(edge -> edge.triples().orElseThrow()).sum())
        .isEqualTo(19);
    assertThat(summary.streamExtents().map(Summary.Extent::node))
        .hasSize(14)
        .contains("\"Two\\ttabs\"@en", "<http://example.org/ann>");
    assertThat(summary.graph().size()).isEqualTo(19);
    assertThat(summary.graphWithExtents().size()).isEqualTo(19 + 14);
    for (ExportFormat format :
        EnumSet.complementOf(
            EnumSet.of(
                ExportFormat.SHACL, ExportFormat.SHEX, ExportFormat.MARKDOWN, ExportFormat.SVG))) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Exporter.of(summary).write(format, out);
      assertThat(out.toString(UTF_8)).contains("Novel");
    }
    assertThat(summary.hasProfile()).isFalse();
    assertThatThrownBy(summary::profile).hasMessageContaining("summarize again to get");
  }

  @Test
  void soDoesOneWhoseEdgesWereNotCounted() throws Exception {
    Summary summary = Summary.open(at("saturated-summary"));
    assertThat(summary.saturation()).contains(Saturation.SHORTCUT);
    assertThat(summary.streamBlocks()).hasSize(8);
    assertThat(summary.streamEdges()).hasSize(15).allMatch(edge -> edge.triples().isEmpty());
    assertThatThrownBy(summary::streamExtents).hasMessageContaining("--extents");
  }

  @Test
  void theSameDataStillGivesTheSameBlocksAndBlankNodes() throws Exception {
    Summary released = Summary.open(at("summary"));
    for (String input : List.of(DATA, at("graph"))) {
      Summary today =
          Summarizer.of(Kind.FB)
              .depth(2)
              .extents(true)
              .run(
                  Input.of(input),
                  Output.to(folder.resolve("out")).overwrite(true),
                  TestExecutions.stepping(2));
      assertThat(today.fingerprint()).isEqualTo(released.fingerprint());
      assertThat(today.streamBlocks()).containsExactlyElementsOf(released.streamBlocks().toList());
      assertThat(today.streamEdges()).containsExactlyElementsOf(released.streamEdges().toList());
      assertThat(today.streamExtents())
          .containsExactlyElementsOf(released.streamExtents().toList());
    }
  }

  @Test
  void theOtherFormatsOpenWhole() throws Exception {
    LoadedGraph graph = LoadedGraph.open(at("graph"));
    assertThat(List.of(graph.triples(), graph.nodes(), (long) graph.shards()))
        .containsExactly(19L, 17L, 2L);

    MinedPatterns mined = MinedPatterns.open(at("patterns"));
    List<String> matches = new ArrayList<>();
    mined.readMatches((pattern, node, term) -> matches.add(term));
    assertThat(mined.patterns()).hasSize(2);
    assertThat(matches)
        .hasSize(Files.readAllLines(RELEASED.resolve("patterns/matches.tsv")).size() - 1);
    assertThat(
            PatternFolder.STATS
                .open(new LocalLocation(RELEASED.resolve("patterns")))
                .content()
                .candidates())
        .isEqualTo(mined.candidates())
        .isEqualTo(4);

    assertThat(Grouping.open(at("grouped")).groups()).isEqualTo(2);
    assertThat(Embedding.open(at("embedding")).vector(":author")).hasSize(4);
    assertThat(
            CutFolder.STATS.open(new LocalLocation(RELEASED.resolve("cut"))).content().cutTriples())
        .isEqualTo(Files.readAllLines(RELEASED.resolve("cut/cut.nt")).size());
  }

  @Test
  void everyRouteStillFitsTheData() throws Exception {
    Sparql everything = Sparql.of("SELECT * { ?s ?p ?o }");
    assertThat(answer(Querier.of(Input.of(at("graph"))), everything))
        .hasSize(1 + 19)
        .isEqualTo(answer(Querier.of(Input.of(DATA)), everything));
    Sparql query =
        Sparql.of(
            "PREFIX : <http://example.org/> SELECT ?book { ?book a :Novel ; :author [ a :Person ] }");
    Querier querier = Querier.of(Input.of(DATA));
    List<String> plain = answer(querier, query);
    assertThat(plain).hasSize(1 + 3);
    for (QueryRoute route :
        List.of(
            QueryRoute.summary(at("summary")),
            QueryRoute.patterns(at("patterns")),
            QueryRoute.grouped(at("grouped")),
            QueryRoute.queryBased(Synonymy.stored(at("embedding"))))) {
      assertThat(answer(querier.via(route), query)).isEqualTo(plain);
    }
  }

  private static Object open(String format, Path copy) throws EpitomeException {
    return switch (format) {
      case "graph" -> LoadedGraph.open(copy.toString());
      case "summary" -> Summary.open(copy);
      case "patterns" -> MinedPatterns.open(copy.toString());
      case "grouped" -> Grouping.open(copy.toString());
      default -> Embedding.open(copy.toString());
    };
  }

  @ParameterizedTest
  @CsvSource({
    "graph,graph.json",
    "summary,stats.json",
    "patterns,patterns.json",
    "grouped,stats.json",
    "embedding,stats.json"
  })
  void aManifestThatIsNewerDamagedOrMissingIsRefused(String format, String name) throws Exception {
    Path copy = copy(format);
    String json = Files.readString(copy.resolve(name));
    Files.writeString(
        copy.resolve(name), json.replace("\"formatVersion\": 1", "\"formatVersion\": 99"));
    assertThatThrownBy(() -> open(format, copy)).hasMessageContainingAll(name, "upgrade");
    Files.writeString(copy.resolve(name), json.replace("\"fingerprint\"", "\"later\""));
    assertThatThrownBy(() -> open(format, copy))
        .hasMessageContainingAll(name, "fingerprint is missing");
    Files.delete(copy.resolve(name));
    assertThatThrownBy(() -> open(format, copy))
        .isInstanceOf(EpitomeException.class)
        .hasMessageContainingAll("did not finish", "it has no " + name);
  }

  @Test
  void columnsAreFoundByName() throws Exception {
    Path copy = copy("summary");
    for (String table : List.of("blocks.tsv", "edges.tsv")) {
      Files.write(
          copy.resolve(table),
          Files.readAllLines(copy.resolve(table)).stream()
              .map(
                  line ->
                      "later\t" + String.join("\t", Lists.reverse(List.of(line.split("\t", -1)))))
              .toList());
    }
    Summary released = Summary.open(at("summary"));
    assertThat(Summary.open(copy).streamBlocks())
        .containsExactlyElementsOf(released.streamBlocks().toList());
    assertThat(Summary.open(copy).streamEdges())
        .containsExactlyElementsOf(released.streamEdges().toList());
    Files.writeString(copy.resolve("blocks.tsv"), "block\tsize\n");
    assertThatThrownBy(Summary.open(copy)::streamBlocks).hasMessageContaining("no column nodes");
  }

  @Test
  void aFolderThatWasReplacedAfterOpeningIsNotMixedWithTheOld() throws Exception {
    Path copy = copy("summary");
    Summary opened = Summary.open(copy);
    Summarizer.of(Kind.WEAK)
        .extents(true)
        .run(Input.of(DATA), Output.to(copy).overwrite(true), TestExecutions.stepping(2));
    assertThatThrownBy(opened::streamExtents).hasMessageContaining("was replaced");
  }
}
