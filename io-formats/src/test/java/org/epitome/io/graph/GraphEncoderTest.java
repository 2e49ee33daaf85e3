package org.epitome.io.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.epitome.io.InputException;
import org.epitome.io.Parallel;
import org.epitome.io.generate.GraphGenerator;
import org.epitome.io.generate.GraphShape;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.spill.SpillSpace;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A graph that went through the disk has the bytes of one that was encoded in memory. */
class GraphEncoderTest {
  private static final long AMPLE = Long.MAX_VALUE / 4;

  @TempDir Path folder;
  private SpillSpace space;

  @BeforeEach
  void open() {
    space = new SpillSpace(folder);
  }

  @AfterEach
  void close() throws IOException {
    space.close();
  }

  private GraphEncoder encoder(long bytes, int threads) {
    return new GraphEncoder(
        new HeapBudget(bytes, threads, Appetite.LIGHT), space, ReadListener.NONE);
  }

  private static GraphSource source(Path... inputs) throws IOException {
    return GraphSource.of(
        Stream.of(inputs).<Location>map(LocalLocation::new).toList(), ReadOptions.DEFAULT);
  }

  /** With repeats, blank nodes, triple terms, long IRIs, and texts longer than any buffer. */
  private Path messy(long seed, int triples) throws IOException {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < triples; i++) {
      String object =
          switch (random.nextInt(5)) {
            case 0 ->
                "\"" + "é".repeat(random.nextInt(random.nextInt(90) == 0 ? 99_999 : 9)) + "\"";
            case 1 -> "<<( " + node(random) + " <urn:p> " + node(random) + " )>>";
            default -> node(random);
          };
      lines.add(node(random) + " <urn:p" + random.nextInt(200) + "> " + object + " .");
      lines.add(lines.get(random.nextInt(lines.size())));
    }
    return Files.write(folder.resolve(seed + ".nt"), lines);
  }

  private static String node(Random random) {
    int number = random.nextInt(300);
    return number % 5 == 0 ? "_:b" + number : "<urn:" + "x".repeat(number) + number % 3 + ">";
  }

  private Path store(EncodedGraph graph) throws IOException {
    Path stored = Files.createTempDirectory(folder, "graph");
    StoredGraph.write(graph, new LocalLocation(stored), 2);
    return stored;
  }

  private void assertSame(EncodedGraph onDisk, EncodedGraph inMemory) throws IOException {
    assertThat(onDisk).isInstanceOf(DiskGraph.class);
    assertThat(inMemory).isInstanceOf(MemoryGraph.class);
    // The one is written as it is streamed, and the other as steps see it.
    List<Shard> opened = new ArrayList<>();
    for (int i = 0; i < onDisk.info().shards(); i++) {
      Shard shard = onDisk.shard(i);
      opened.add(new Shard(i, shard.nodes(), shard.properties(), shard.edges(), shard.mirrors()));
    }
    Path expected = store(inMemory);
    for (Path actual : List.of(store(onDisk), store(new MemoryGraph(onDisk.info(), opened)))) {
      try (Stream<Path> files = Files.list(expected)) {
        for (Path file : files.toList()) {
          assertThat(Files.mismatch(file, actual.resolve(file.getFileName()))).isEqualTo(-1);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "3, 900, 3", "900, 900, 4", "900, 99999, 1", "900, 99999, 7", "9, 1, 40"})
  void rdfInAnyNumberOfShards(int triples, long budget, int shards) throws IOException {
    Path file = messy(shards, triples);
    assertSame(
        encoder(Math.min(budget, 100L * triples), 2).inShards(source(file), count -> shards),
        encoder(AMPLE, 2).inShards(source(file), count -> shards));
  }

  @Test
  void memoryMayRunShortWhileSeveralThreadsRead() throws IOException {
    Path file = folder.resolve("generated.nt");
    GraphGenerator.write(GraphShape.of(120_000, 1), Files.newOutputStream(file));
    assertSame(
        encoder(3_000_000, 4).inShards(source(file), count -> 5),
        encoder(AMPLE, 1).inShards(source(file), count -> 5));
  }

  @ParameterizedTest
  @CsvSource({"1, 6", "3, 3", "4, 2", "7, 5"})
  void aStoredGraphIsCutAnew(int from, int to) throws IOException {
    Path stored = store(encoder(AMPLE, 1).inShards(source(messy(1, 500)), count -> from));
    assertSame(
        encoder(1000, 2).inShards(source(stored), count -> to),
        encoder(AMPLE, 2).inShards(source(stored), count -> to));
  }

  @Test
  void aStoredGraphJoinsOtherInputsShardByShard() throws IOException {
    Path stored = store(encoder(AMPLE, 1).inShards(source(messy(1, 500)), count -> 3));
    Path file = messy(2, 100);
    assertSame(
        encoder(1000, 2).inShards(source(stored, file), count -> 2),
        encoder(AMPLE, 2).inShards(source(stored, file), count -> 2));
  }

  @Test
  void aDamagedShardIsRefusedOnItsWayToTheDisk() throws IOException {
    Path stored = store(encoder(AMPLE, 1).inShards(source(messy(1, 50)), count -> 1));
    byte[] bytes = Files.readAllBytes(stored.resolve("shard-00000.bin"));
    bytes[40] ^= 1;
    Files.write(stored.resolve("shard-00000.bin"), bytes);
    assertThatThrownBy(() -> encoder(1, 1).forJob(source(stored), 1))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("shard-00000.bin", "damaged");
  }

  @Test
  void shardsMayOutnumberTheBuckets() throws IOException {
    Buckets buckets = new Buckets(space, new HeapBudget(1, 1, Appetite.LIGHT), new DistinctCount());
    GraphLoader loader = new GraphLoader(1, more -> {});
    for (int i = 0; i < 3000; i++) {
      List<String> ends = List.of("<urn:" + i % 700 + ">", "<urn:" + i % 1100 + ">");
      for (String end : ends) {
        buckets.writer(0).node(Hash128.of(end).high(), Hash128.of(end).low(), slice(end));
      }
      Hash128 subject = Hash128.of(ends.get(0));
      Hash128 object = Hash128.of(ends.get(1));
      buckets.writer(0).triple(subject.high(), subject.low(), 0, object.high(), object.low());
      loader.sinks().get(0).triple(slice(ends.get(0)), slice("<urn:p>"), slice(ends.get(1)));
    }
    TermCollector properties = new TermCollector();
    int[] order = {properties.add("<urn:p>")};
    MemoryGraph expected = loader.finish().split(2 * Buckets.COUNT, 1);
    DiskGraph graph =
        new BucketEncoder(space, buckets.finish(), 2 * Buckets.COUNT)
            .encode(buckets, properties.toTable(order), order, expected.info().prefixes(), 2);
    assertThat(graph.info()).isEqualTo(expected.info());
    for (int i = 0; i < 2 * Buckets.COUNT; i += 51) {
      assertThat(graph.shard(i).mirrors().exports())
          .isDeepEqualTo(expected.shard(i).mirrors().exports());
    }
  }

  private static TermSlice slice(String term) {
    return new TermSlice().set(term);
  }

  @Test
  void repeatsDoNotMakeAGraphSpill() throws IOException {
    HeapBudget budget = new HeapBudget(3_000_000, 2, Appetite.LIGHT);
    GraphLoader loader = new GraphLoader(budget, 2, space, ReadListener.NONE);
    TermSlice[] terms = new TermSlice[100];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = slice("<urn:" + i + ">");
    }
    Parallel.forEach(
        2,
        2,
        thread -> {
          for (int i = 0; i < 300_000; i++) {
            loader.sinks().get(thread).triple(terms[i % 100], terms[i % 3], terms[i % 7]);
          }
        });
    assertThat(loader.hasSpilled()).isFalse();
    assertThat(loader.finish().edges().edgeCount()).isEqualTo(100 * 3 * 7);
  }

  @Test
  void repeatsOnDiskCountOnce() throws IOException {
    Path file = folder.resolve("generated.nt");
    GraphGenerator.write(GraphShape.of(3000, 1), Files.newOutputStream(file));
    Files.writeString(file, Files.readString(file).repeat(9));
    DiskGraph graph = (DiskGraph) encoder(1000, 2).forJob(source(file), 2);
    assertThat(graph.info().triples()).isEqualTo(3000);
    assertThat(graph.footprint().triples()).isCloseTo(3000, withinPercentage(8));
  }

  @Test
  void theShardsOfABillionTriplesLeaveRoomForEveryThread() {
    Footprint graph = new Footprint(1_000_000_000, 300_000_000, 10_000_000_000L);
    HeapBudget budget = new HeapBudget(3L << 30, 2, Appetite.LIGHT);
    assertThat(budget.holds(graph, 2)).isFalse();
    assertThat(budget.shardsOnDisk(graph)).isEqualTo(256);
    assertThat(budget.threadsFor(graph, 256)).isEqualTo(2);
  }
}
