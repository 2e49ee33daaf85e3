package org.epitome.io.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.epitome.io.rdf.documents.Documents;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.rdf.files.RdfReader;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.rdf.problem.GraphCensus;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.TermSlice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphChoiceTest {
  private static final String TRIG =
      """
      PREFIX : <http://e/>
      :a :p :b .
      :g { :a :p :b . :b :p "x" }
      :c :p :d .
      GRAPH :h { :b :p "x" . }
      { :e :p :f }
      """;

  @TempDir Path folder;
  private Findings findings = new Findings();

  private List<String> read(Path file, boolean skipErrors, String... graphs) throws IOException {
    List<String> heard = new ArrayList<>();
    findings = new Findings();
    findings.choseGraphs(Set.of(graphs));
    RdfReader.read(
        new RdfFile(new LocalLocation(file), 0),
        new ReadOptions(
            "x:", false, null, UTF_8, false, skipErrors, RemoteContexts.NONE, Set.of(graphs)),
        new Documents(),
        new TripleSink() {
          @Override
          public void triple(TermSlice s, TermSlice p, TermSlice o) {
            heard.add((s + " " + o).replace("http://e/", ""));
          }

          @Override
          public void quad(TermSlice s, TermSlice p, TermSlice o, TermSlice graph) {
            heard.add((s + " " + o + " " + graph).replace("http://e/", ""));
          }
        },
        findings);
    return heard;
  }

  @ParameterizedTest
  @CsvSource({
    "trig,false",
    "trig,true",
    "nq,false",
    "trix,false",
    "jsonld,false",
    "rt,false",
    "rpb,false"
  })
  void everySyntaxWithGraphsNamesThem(String ending, boolean skipErrors) throws IOException {
    Path file = Files.writeString(folder.resolve("data." + ending), TRIG);
    if (!ending.equals("trig")) {
      try (OutputStream out = Files.newOutputStream(file)) {
        RDFDataMgr.write(
            out,
            RDFParser.fromString(TRIG, Lang.TRIG).toDatasetGraph(),
            RDFLanguages.fileExtToLang(ending));
      }
    }
    assertThat(read(file, skipErrors))
        .containsExactlyInAnyOrder(
            "<a> <b>", "<c> <d>", "<e> <f>", "<a> <b> <g>", "<b> \"x\" <g>", "<b> \"x\" <h>");
    assertThat(findings.graphs().sizes()).isEqualTo(Map.of("<http://e/g>", 2L, "<http://e/h>", 1L));
    assertThat(findings.graphs().unnamedStatements()).isEqualTo(3);

    assertThat(read(file, skipErrors, "<http://e/h>", "<http://e/i>"))
        .containsExactly("<b> \"x\" <h>");
    assertThat(findings.messages(null))
        .containsExactly("the input has no triples in the graph <http://e/i>");
    assertThat(read(file, skipErrors, "default"))
        .containsExactlyInAnyOrder("<a> <b>", "<c> <d>", "<e> <f>");
  }

  @Test
  void aRepeatCountsOnceInItsGraph() throws IOException {
    String quads =
        """
        <x:a> <x:p> <x:b> <x:g> .
        <x:a> <x:p> <x:b> _:g .
        <x:a>  <x:p> <x:b> <x:g>. # read by RIOT
        <x:b> <x:p> <x:a> <x:g> .
        """;
    read(Files.writeString(folder.resolve("data.nq"), quads), false);
    assertThat(findings.graphs().sizes()).isEqualTo(Map.of("<x:g>", 2L, "_:f0_g", 1L));
    assertThat(findings.graphs().isDistinct()).isTrue();
  }

  @Test
  void ofTooManyGraphsTheFirstNamesAreKeptWithTheirFullSizes() {
    GraphCensus census = new GraphCensus();
    for (int round = 0; round < 2; round++) {
      for (int graph = GraphCensus.MOST_GRAPHS + 9; graph >= 0; graph--) {
        census.add(new GraphCensus.Part("<x:" + (1_000_000 + graph) + ">", 1, LongArrayList.of(0)));
      }
    }
    assertThat(census.isComplete()).isFalse();
    assertThat(census.isDistinct()).isFalse();
    assertThat(census.sizes()).hasSize(GraphCensus.MOST_GRAPHS).containsKey("<x:1000000>");
    assertThat(Set.copyOf(census.sizes().values())).containsExactly(2L);
  }

  @Test
  void theChoiceTravelsWithTheOptionsAndChangesNoOtherText() {
    Set<String> graphs = Set.of("<x:${g}>", "default");
    ReadOptions options =
        new ReadOptions("x:", false, null, UTF_8, false, false, RemoteContexts.NONE, graphs);
    assertThat(ReadOptions.fromText(options.toText(), new LocalLocation(folder)).graphs())
        .isEqualTo(graphs);
    assertThat(ReadOptions.DEFAULT.toText()).doesNotContain("graphs");
  }
}
