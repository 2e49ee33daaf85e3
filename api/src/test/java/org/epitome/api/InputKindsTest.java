package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.LocalLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs other than plain files, and what is asked of small ones. */
class InputKindsTest {
  private static final String TURTLE =
      "PREFIX e: <http://e/> e:a e:p 'x'@en-GB, 01, e:b . e:b e:q <<( e:a e:p e:b )>> .";

  @TempDir Path folder;

  private LoadedGraph load(Loader loader, Input input, String name) throws EpitomeException {
    return loader.run(input, Output.to(folder.resolve(name)));
  }

  @Test
  void aJenaGraphIsStoredAsItsFileIs() throws IOException, EpitomeException {
    load(Loader.create(), Input.of(RDFParser.fromString(TURTLE, Lang.TURTLE).toGraph()), "graph");
    load(Loader.create(), Input.of(Files.writeString(folder.resolve("g.ttl"), TURTLE)), "file");
    assertThat(folder.resolve("graph/graph.json")).content().contains("http://e/");
    assertThat(StoredGraph.open(new LocalLocation(folder.resolve("graph"))).info())
        .isEqualTo(StoredGraph.open(new LocalLocation(folder.resolve("file"))).info());
  }

  @Test
  void aPatternIsVerifiedOnAJenaGraph() throws EpitomeException {
    Path examples = Path.of(System.getProperty("epitome.root"), "examples");
    Verifier verifier = Verifier.read(examples.resolve("pattern.json"));
    Graph graph = RDFParser.source(examples.resolve("library.ttl")).toGraph();
    assertThat(verifier.run(Input.of(graph)))
        .usingRecursiveComparison()
        .isEqualTo(verifier.run(Input.of(examples.resolve("library.ttl"))));
  }

  @Test
  void aFileStandsInForAContext() throws IOException, EpitomeException {
    Path context = Files.writeString(folder.resolve("c.json"), "{\"@context\": {\"p\": \"x:p\"}}");
    Path data =
        Files.writeString(
            folder.resolve("g.jsonld"),
            "{\"@context\": \"https://e.invalid/c\", \"p\": 1, \"q\": 2}");
    LoadedGraph graph =
        load(Loader.create(), Input.of(data).context("https://e.invalid/c", context), "out");
    assertThat(graph.triples()).isOne();
    assertThat(graph.warnings()).singleElement().asString().contains("\"q\"");
  }

  @Test
  void fourTriplesGetNoTwentyThousandShards() throws IOException, EpitomeException {
    Input input = Input.of(Files.writeString(folder.resolve("g.ttl"), TURTLE));
    LoadedGraph graph = load(Loader.create().shards(20_000), input, "out");
    assertThat(graph.shards()).isEqualTo(512);
    assertThat(graph.warnings()).singleElement().asString().contains("512 shards, not 20000");
  }
}
