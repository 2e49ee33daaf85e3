package org.epitome.coordinator.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mrunit.types.Pair;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.ReadListener;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.RemoteContexts;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ingest's mappers and reducers under MRUnit, against the embedded loader. */
class IngestTest {
  private static final ReadOptions SKIPPING =
      new ReadOptions(
          ReadOptions.DEFAULT_BASE, false, null, UTF_8, false, true, RemoteContexts.NONE);

  @TempDir Path folder;

  @Property(tries = 12)
  void writesTheEmbeddedLoadersBytesWhereverLinesAreCut(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    for (Fact fact : RandomGraphs.graph(seed)) {
      String line = fact.toString().strip() + List.of("\n", "\r\n", "\r").get(random.nextInt(3));
      text.append(line.repeat(1 + random.nextInt(2)));
    }
    folder = Files.createTempDirectory("epitome-test");
    try {
      Path file = Files.writeString(folder.resolve("graph.nt"), text.toString().strip());
      long splitBytes = 1 + Files.size(file) / (1 + random.nextInt(5)) + random.nextInt(30);
      assertSameAsEmbedded(ReadOptions.DEFAULT, 1 + random.nextInt(4), splitBytes, file);
    } finally {
      new LocalLocation(folder).delete();
    }
  }

  @Test
  void blankNodesAreTheSameInAllSplitsOfAFileAndDifferBetweenFiles() throws Exception {
    String lines = lines(40, i -> "_:b <urn:p> <urn:o" + i + "> <urn:g> .");
    Path[] files = {write("a.nq", lines), write("b.nq", lines)};

    assertThat(driven(ReadOptions.DEFAULT, 2, 500, files).splits()).hasSizeGreaterThan(4);
    assertThat(assertSameAsEmbedded(ReadOptions.DEFAULT, 2, 500, files).nodes()).isEqualTo(42);
    ReadOptions shared = new ReadOptions(ReadOptions.DEFAULT_BASE, true);
    assertThat(assertSameAsEmbedded(shared, 2, 500, files).nodes()).isEqualTo(41);
  }

  @Test
  void chosenGraphsAreReadAndCountedAcrossSplits() throws Exception {
    Path file =
        write(
            "a.nq", lines(90, i -> "<urn:s> <urn:p> <urn:o" + i % 30 + "> <urn:g" + i % 3 + "> ."));
    ReadOptions two =
        new ReadOptions(
            "x:",
            false,
            null,
            UTF_8,
            false,
            false,
            RemoteContexts.NONE,
            Set.of("<urn:g0>", "<urn:g2>"));
    GraphSource source = source(two, file);

    assertThat(
            new DrivenIngest(source, 2, 500, Files.createTempDirectory(folder, "graph"))
                .map()
                .finish()
                .triples())
        .isEqualTo(20);
    assertThat(source.findings().graphs().sizes())
        .isEqualTo(Map.of("<urn:g0>", 10L, "<urn:g2>", 10L));
  }

  @Test
  void bzip2IsCutBetweenItsBlocks() throws Exception {
    Path file = bzip2(lines(9_000, i -> "<urn:s" + i + "> <urn:p> \"" + i * 7919L * i + "\" ."));
    long splitBytes = 16 * Files.size(file) / 5;
    DrivenIngest ingest = driven(ReadOptions.DEFAULT, 1, splitBytes, file);
    int busy = 0;
    for (var split : ingest.splits()) {
      busy += ingest.mapper(split).run().isEmpty() ? 0 : 1;
    }

    assertThat(busy).isGreaterThan(2);
    assertThat(assertSameAsEmbedded(ReadOptions.DEFAULT, 2, splitBytes, file).triples())
        .isEqualTo(9_000);
  }

  @Test
  void bzip2ThatIsCutShortIsAnError() throws Exception {
    Path file = bzip2(lines(9_000, i -> "<urn:s" + i + "> <urn:p> \"" + i * 7919L * i + "\" ."));
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length * 9 / 10));
    DrivenIngest ingest = driven(ReadOptions.DEFAULT, 1, 4L * whole.length, file).map();

    assertThatThrownBy(ingest::finish)
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file.toString());
  }

  @Test
  void otherSyntaxesGoWholeAndSmallFilesShareAMapper() throws Exception {
    Path[] files = {
      write("a.ttl", "@prefix x: <urn:x:> . x:a x:p [ x:q 1 ] ."),
      write("b.ttl", "@prefix y: <urn:y:> . y:a y:p [ y:q 1 ] ."),
      write("c.jsonld", "[" + lines(200, i -> "{\"x:p\": " + i + "},") + "{}]")
    };

    assertThat(driven(ReadOptions.DEFAULT, 2, 1_000, files).splits()).hasSize(2);
    assertThat(assertSameAsEmbedded(ReadOptions.DEFAULT, 2, 1_000, files).prefixes())
        .containsOnlyKeys("x", "y");
  }

  @Test
  void aLargeFileThatCannotBeCutGetsAWarningWithAdvice() throws Exception {
    Path file = folder.resolve("a.ttl.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(lines(500, i -> "[] <x:p> " + i + " .").getBytes(UTF_8));
    }
    GraphSource large = source(ReadOptions.DEFAULT, file);
    new DrivenIngest(large, 1, 1_000, folder.resolve("large"));
    GraphSource small = source(ReadOptions.DEFAULT, file);
    new DrivenIngest(small, 1, 1_000_000, folder.resolve("small"));

    assertThat(large.warnings()).singleElement().asString().contains(file + " cannot", "lbzip2");
    assertThat(small.warnings()).isEmpty();
  }

  @Test
  void turtleIsCutPlainAndInBzip2WhateverItsPrefixesAndStrings() throws Exception {
    String text =
        lines(
            6_000,
            i ->
                (i % 1_500 == 0 ? "@prefix p: <urn:" + i + ":> . @base <v" + i + "/> .\n" : "")
                    + "p:s%d p:q [ p:r ( <%d> ) ] .".formatted(i, i * 7919L * i)
                    + (i == 2_000 ? "[] p:q '''" + "[] p:q [] .\n".repeat(9_000) + "''' ." : ""));
    Path plain = write("a.ttl", text);
    Path packed = Files.move(bzip2(text), folder.resolve("a.ttl.bz2"));

    for (Path file : List.of(plain, packed)) {
      long splitBytes = (file == plain ? 3 : 48) * Files.size(file) / 6;
      assertThat(driven(ReadOptions.DEFAULT, 1, splitBytes, file).splits()).hasSizeGreaterThan(3);
      assertThat(assertSameAsEmbedded(ReadOptions.DEFAULT, 2, splitBytes, file).triples())
          .isEqualTo(24_001);
    }
  }

  @Test
  void turtleHasItsTrueLinesInErrorsAndWarnings() throws Exception {
    Path file =
        write(
            "a.trig",
            "@prefix : <x:> . :g {\n"
                + lines(60, i -> i == 35 || i == 50 ? "[] :p no:x ." : "[] :p <x:a" + i + " > ."));
    GraphSource embedded = source(SKIPPING, file);
    embedded.read(1, ReadListener.NONE);
    GraphSource cluster = source(SKIPPING, file);
    new DrivenIngest(cluster, 1, 900, folder.resolve("graph")).map().finish();

    assertThat(cluster.warnings()).isEqualTo(embedded.warnings()).anyMatch(w -> w.contains(":52:"));
    assertSameAsEmbedded(SKIPPING, 1, 900, file);
    assertThatThrownBy(driven(ReadOptions.DEFAULT, 1, 900, file).map()::finish)
        .hasMessage(file + ":37:7: Undefined prefix: no");
  }

  @Test
  void anEmptyFileGivesAnEmptyGraph() throws Exception {
    assertThat(assertSameAsEmbedded(ReadOptions.DEFAULT, 2, 100, write("a.nt", "")).nodes())
        .isZero();
  }

  @Test
  void aClassCostsItsReducerNoMoreThanTheOthers() throws Exception {
    Path file = write("a.nt", lines(8_000, i -> "<urn:s" + i + "> <urn:type> <urn:Class> ."));
    DrivenIngest ingest = driven(ReadOptions.DEFAULT, 4, 100_000, file).map();
    long[] bytes = IntStream.range(0, 4).mapToLong(ingest::bytesFor).sorted().toArray();

    assertThat(bytes[3]).isLessThan(bytes[0] * 11 / 10);
  }

  @Test
  void aMapperSendsEachTermOnceAndCountsItsTriples() throws Exception {
    Path file = write("a.nt", lines(3, i -> "<urn:s> <urn:p> <urn:o> ."));
    DrivenIngest ingest = driven(ReadOptions.DEFAULT, 1, 1_000, file);
    var mapper = ingest.mapper(ingest.splits().get(0));
    Map<Cargo, Integer> bytes = new HashMap<>();
    for (Pair<IntWritable, BytesWritable> run : mapper.run()) {
      bytes.put(Cargo.of(run.getFirst().get()), run.getSecond().getLength());
    }

    int term = 16 + 4 + "<urn:s>".length();
    assertThat(bytes).isEqualTo(Map.of(Cargo.NODES, 2 * term, Cargo.TRIPLES, 3 * 48));
    assertThat(mapper.getCounters().findCounter(ParseMapper.Parsed.TRIPLES).getValue())
        .isEqualTo(3);
  }

  @Test
  void propertiesAreNotSentToEveryShard() throws Exception {
    Path file = write("a.nt", lines(1_000, i -> "<urn:s> <urn:p" + i + "> <urn:o> ."));
    DrivenIngest ingest = driven(ReadOptions.DEFAULT, 8, 10_000, file).map();

    assertThat(IntStream.range(0, 8).mapToLong(ingest::bytesFor).sum()).isLessThan(49_000);
    assertSameAsEmbedded(ReadOptions.DEFAULT, 3, 10_000, file);
  }

  @Test
  void aContextIsFetchedByOneMapperForAll() throws Exception {
    AtomicInteger requests = new AtomicInteger();
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.getResponseHeaders().add("Content-Type", "application/ld+json");
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write("{\"@context\": {\"p\": \"x:p\"}}".getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    try {
      String text = "{\"@context\": \"http://127.0.0.1:%d/c\", \"p\": 1}";
      String json = text.formatted(server.getAddress().getPort());
      RemoteContexts fetched = new RemoteContexts(Map.of(), true);
      ReadOptions options = new ReadOptions("x:", false, null, UTF_8, false, false, fetched);
      DrivenIngest ingest = driven(options, 1, 1, write("a.jsonld", json), write("b.jsonld", json));

      assertThat(ingest.splits()).hasSize(2);
      assertThat(ingest.map().finish().triples()).isEqualTo(2);
      assertThat(requests).hasValue(1);
    } finally {
      server.stop(0);
    }
  }

  @Test
  void tasksThatRunTwiceChangeNothing() throws Exception {
    Path file = write("a.nt", lines(50, i -> "<urn:s" + i + "> <urn:p> <urn:s" + i / 2 + "> ."));
    DrivenIngest ingest = driven(ReadOptions.DEFAULT, 2, 800, file).map().map();
    ingest.reduce(0);

    assertThat(ingest.finish()).isEqualTo(assertSameAsEmbedded(ReadOptions.DEFAULT, 2, 800, file));
  }

  @Test
  void theFirstErrorIsReportedWithItsLineInTheFile() throws Exception {
    DrivenIngest ingest = driven(ReadOptions.DEFAULT, 1, 400, flawedFiles()).map();

    assertThatThrownBy(ingest::finish)
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(folder.resolve("b.nt") + ":37:");
  }

  @Test
  void skippedLinesAndWarningsAreThoseOfTheEmbeddedLoader() throws Exception {
    GraphSource embedded = source(SKIPPING, flawedFiles());
    embedded.read(1, ReadListener.NONE);
    GraphSource cluster = source(SKIPPING, flawedFiles());
    new DrivenIngest(cluster, 1, 400, folder.resolve("graph")).map().finish();

    assertThat(cluster.warnings()).isEqualTo(embedded.warnings());
    assertThat(String.join("\n", cluster.warnings())).contains("b.nt:37:", "b.nt:58:", "b.nt:45");
  }

  @Test
  void anEncodedGraphAmongOtherInputIsRefused() throws Exception {
    Path file = write("a.nt", "<urn:s> <urn:p> <urn:o> .");
    Path graph = folder.resolve("encoded");
    new DrivenIngest(source(ReadOptions.DEFAULT, file), 1, 100, graph).map().finish();

    assertThatThrownBy(() -> driven(ReadOptions.DEFAULT, 1, 100, graph, file))
        .hasMessageContaining(graph + ": on a cluster an encoded graph cannot be merged");
  }

  private Path[] flawedFiles() throws IOException {
    String date = "\"2001-02-31\"^^<http://www.w3.org/2001/XMLSchema#date>";
    return new Path[] {
      write("a.nt", lines(30, i -> "<urn:s> <urn:p> <urn:o" + i + "> .")),
      write(
          "b.nt",
          lines(
              60,
              i ->
                  switch (i + 1) {
                    case 37, 58 -> "<urn:s> <urn:p> oops .";
                    case 45, 59 -> "<urn:s> <urn:p> " + date + " .";
                    default -> "<urn:s> <urn:q> <urn:o" + i + "> .";
                  }))
    };
  }

  private GraphInfo assertSameAsEmbedded(
      ReadOptions options, int shards, long splitBytes, Path... files) throws Exception {
    Path expected = Files.createTempDirectory(folder, "expected");
    StoredGraph.write(
        source(options, files).read(1, ReadListener.NONE).split(shards, 1),
        new LocalLocation(expected),
        1);
    Path actual = Files.createTempDirectory(folder, "actual");
    GraphInfo info =
        new DrivenIngest(source(options, files), shards, splitBytes, actual).map().finish();
    assertThat(actual.toFile().list()).containsExactlyInAnyOrder(expected.toFile().list());
    for (String name : expected.toFile().list()) {
      assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
    }
    return info;
  }

  private DrivenIngest driven(ReadOptions options, int shards, long splitBytes, Path... files)
      throws IOException, InterruptedException {
    return new DrivenIngest(
        source(options, files), shards, splitBytes, Files.createTempDirectory(folder, "graph"));
  }

  private static GraphSource source(ReadOptions options, Path... files) throws IOException {
    return GraphSource.of(Stream.of(files).<Location>map(LocalLocation::new).toList(), options);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Compresses in the smallest blocks, and as two streams, which parallel compressors write. */
  private Path bzip2(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int middle = text.length() / 2;
    for (String half : List.of(text.substring(0, middle), text.substring(middle))) {
      try (OutputStream out = new BZip2CompressorOutputStream(bytes, 1)) {
        out.write(half.getBytes(UTF_8));
      }
    }
    return Files.write(folder.resolve("graph.nt.bz2"), bytes.toByteArray());
  }
}
