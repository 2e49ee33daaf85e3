package org.epitome.io.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epitome.io.InputException;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodedGraphTest {
  @TempDir Path folder;

  private static List<List<String>> triples(long seed) {
    Random random = new Random(seed);
    int nodes = 1 + random.nextInt(200);
    return Stream.generate(
            () ->
                List.of(
                    "<urn:n" + random.nextInt(nodes) + ">",
                    "<urn:p" + random.nextInt(5) + ">",
                    random.nextBoolean()
                        ? "<urn:n" + random.nextInt(nodes) + ">"
                        : "\""
                            + "é".repeat(random.nextInt(50) == 0 ? 200_000 : random.nextInt(9))
                            + "\""))
        .limit(random.nextInt(400))
        .toList();
  }

  private static FlatGraph encode(List<List<String>> triples) throws IOException {
    GraphLoader loader = new GraphLoader(3, more -> {});
    for (int i = 0; i < triples.size(); i++) {
      List<TermSlice> terms = triples.get(i).stream().map(t -> new TermSlice().set(t)).toList();
      loader.sinks().get(i % 3).triple(terms.get(0), terms.get(1), terms.get(2));
    }
    return loader.finish();
  }

  private static List<List<String>> decode(FlatGraph graph) {
    List<List<String>> triples = new ArrayList<>();
    Adjacency edges = graph.edges();
    for (int node = 0; node < edges.nodeCount(); node++) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        triples.add(
            List.of(
                graph.nodes().text(node),
                graph.properties().text(edges.property(edge)),
                graph.nodes().text(edges.target(edge))));
      }
    }
    return triples;
  }

  private Location store(long seed, int shards) throws IOException {
    Location stored = new LocalLocation(Files.createTempDirectory(folder, "graph"));
    StoredGraph.write(encode(triples(seed)).split(shards, 2), stored, 2);
    return stored;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 64, 100})
  void aStoredGraphGivesBackEachTripleOnce(int shards) throws IOException {
    assertThat(decode(FlatGraph.join(StoredGraph.open(store(shards, shards)), 2)))
        .containsExactlyInAnyOrderElementsOf(Set.copyOf(triples(shards)));
  }

  @Property(tries = 20, seed = "1")
  void shardsBuiltApartEqualThoseCutFromTheWhole(@ForAll long seed) throws IOException {
    int count = 1 + Math.floorMod(seed, 5);
    MemoryGraph whole = encode(triples(seed)).split(count, 1);
    TermTable properties = whole.shard(0).properties();
    List<ShardBuilder> builders =
        IntStream.range(0, count).mapToObj(i -> new ShardBuilder(i, count, properties)).toList();
    for (List<String> triple : triples(seed)) {
      Hash128 subject = Hash128.of(triple.get(0));
      Hash128 object = Hash128.of(triple.get(2));
      int home = Hash128.shardOf(subject.high(), count);
      ShardBuilder builder = builders.get(home);
      builder.node(subject.high(), subject.low(), new TermSlice().set(triple.get(0)), home);
      builder.triple(
          subject.high(),
          subject.low(),
          properties.find(triple.get(1)),
          object.high(),
          object.low());
      builders
          .get(Hash128.shardOf(object.high(), count))
          .node(object.high(), object.low(), new TermSlice().set(triple.get(2)), home);
    }
    for (int i = 0; i < count; i++) {
      assertThat(builders.get(i).build())
          .usingRecursiveComparison()
          .comparingOnlyFields("edges", "mirrors", "nodes.hashes")
          .isEqualTo(whole.shard(i));
    }
    assertThat(builders.stream().map(ShardBuilder::fingerprint).reduce(Hash128::plus))
        .contains(whole.info().fingerprint());
  }

  @Test
  void aChangedOrCutShardIsRefused() throws IOException {
    Location stored = store(1, 1);
    Path shard = Path.of(stored.address(), "shard-00000.bin");
    byte[] sound = Files.readAllBytes(shard);
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      int at = i < 32 ? i : random.nextInt(sound.length);
      byte[] damaged = Arrays.copyOf(sound, i % 3 == 0 ? at : sound.length);
      if (at < damaged.length) {
        damaged[at] ^= (byte) 0x40;
      }
      Files.write(shard, damaged);
      assertThatThrownBy(() -> StoredGraph.open(stored).shard(0))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("shard-00000.bin", "damaged");
    }
  }

  @Test
  void aNewerVersionIsRefused() throws IOException {
    Location stored = store(1, 1);
    Path manifest = Path.of(stored.address(), "graph.json");
    Files.writeString(
        manifest,
        Files.readString(manifest).replace("\"formatVersion\": 1", "\"formatVersion\": 99"));
    assertThatThrownBy(() -> StoredGraph.open(stored))
        .hasMessageContainingAll("graph.json", "version 99", "upgrade");
  }

  /** The folder was written by format version 1, and must open in every release. */
  @Test
  void aGraphOfVersionOneOpens() throws Exception {
    Path stored = Path.of(getClass().getResource("/graph-version-1").toURI());
    FlatGraph graph = FlatGraph.join(StoredGraph.open(new LocalLocation(stored)), 1);
    List<List<String>> triples = decode(graph);
    assertThat(triples)
        .hasSize(19)
        .contains(
            List.of(
                "<http://example.org/library/town>",
                "<http://example.org/library/name>",
                "\"The town\""));
    assertThat(encode(triples).fingerprint()).isEqualTo(graph.fingerprint());
    assertThat(graph.prefixes()).containsEntry("", "http://example.org/library/");
  }
}
