package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.unpack.Compression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compression, archives, folders and globs. */
class ContainersTest extends InFolder {
  private static final byte[] FIRST = "<x:a> <x:p> _:b .\n".getBytes(UTF_8);
  private static final byte[] SECOND = "<x:c> <x:p> _:b .\n".getBytes(UTF_8);

  @ParameterizedTest
  @EnumSource
  void streamsInARowAreOneFileAndACutIsAnError(Compression kind) throws IOException {
    byte[] first = Samples.compress(kind, FIRST);
    byte[] both = Samples.concat(first, Samples.compress(kind, SECOND));
    assertThat(Read.of(file("g", both)).triples())
        .containsExactly("<x:a> <x:p> _:f0_b", "<x:c> <x:p> _:f0_b");
    for (int length = 0; length < both.length; length++) {
      if (length != first.length) {
        assertRefused(Read.SKIPPING, file("g.nt.gz", Arrays.copyOf(both, length)), "g.nt.gz: ");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCutChecksumIsAnErrorInEverySyntax(Syntax syntax) throws IOException {
    byte[] packed = Samples.compress(Compression.GZIP, Samples.in(syntax));
    String name = "g." + Samples.extension(syntax) + ".gz";
    assertThat(Read.of(file(name, Samples.concat(packed, new byte[100]))).triples())
        .isEqualTo(Samples.TRIPLES);
    assertRefused(Read.SKIPPING, file(name, Arrays.copyOf(packed, packed.length - 3)), "cut short");
  }

  @Test
  void aCutFarIntoADocumentIsNeverSkipped() throws IOException {
    String many =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "<x:a> <x:p> " + i + " .\n")
            .collect(Collectors.joining());
    byte[] packed = Samples.compress(Compression.GZIP, many.getBytes(UTF_8));
    Path cut = file("g.ttl.gz", Arrays.copyOf(packed, packed.length * 3 / 4));
    assertRefused(cut, "cut short");
    assertRefused(Read.SKIPPING, cut, "cut short");
  }

  @Test
  void eachMemberOfAnArchiveIsAFile() throws IOException {
    byte[] inner =
        Samples.zip(
            Map.of(
                "b.nt.gz",
                Samples.compress(Compression.GZIP, SECOND),
                "__MACOSX/._b.nt",
                new byte[9]));
    byte[] tar =
        Samples.tar(Map.of("./d/a.nt", FIRST, "./d/inner.zip", inner, "./logo.png", new byte[9]));
    Path archive =
        file(
            "all.tgz",
            Samples.compress(
                Compression.GZIP, Samples.concat(tar, Samples.tar(Map.of("c", FIRST)))));
    Read read = Read.of(archive);
    assertThat(read.triples())
        .containsExactly("<x:a> <x:p> _:f0m0_b", "<x:a> <x:p> _:f0m3_b", "<x:c> <x:p> _:f0m1m1_b");
    assertThat(read.findings().messages(null))
        .containsExactly("passed over 1 file without RDF: " + archive + "!/./logo.png");
    assertRefused(
        file(
            "bad.zip",
            Samples.zip(Map.of("d/a.nt", Samples.concat(FIRST, "oops".getBytes(UTF_8))))),
        "bad.zip!/d/a.nt:2:1");
  }

  @Test
  void aLargeMemberIsStreamed() throws IOException {
    String line = "<x:a> <x:p> \"" + "x".repeat(5 << 20) + "\" .\n";
    Path archive =
        file(
            "g.tar",
            Samples.tar(
                Map.of(
                    "a.nt", line.getBytes(UTF_8), "b.ttl", line.getBytes(UTF_8), "c.nt", SECOND)));
    assertThat(Read.of(archive).triples().stream().map(String::length))
        .containsExactly(line.length() - 3, line.length() - 3, 20);
  }

  @Test
  void aCutArchiveIsAnErrorWhereverItIsCut() throws IOException {
    Map<String, byte[]> members = Map.of("a.nt", FIRST, "b.nt", SECOND);
    byte[] zip = Samples.zip(members);
    for (int length = 0; length < zip.length; length++) {
      assertRefused(Read.SKIPPING, file("g.zip", Arrays.copyOf(zip, length)), "g.zip");
    }
    byte[] tar = Samples.tar(members);
    for (int length = 0; length <= 2048; length += 8) {
      assertRefused(Read.SKIPPING, file("g.tar", Arrays.copyOf(tar, length)), "g.tar");
    }
  }

  @Test
  void blankNodesBelongToTheirFileWhateverTheThreads() throws IOException {
    Map<String, byte[]> members = new TreeMap<>();
    for (int i = 0; i < 100; i++) {
      members.put(i + ".ttl", ("_:b <x:p> [ <x:n> " + i + " ] .").getBytes(UTF_8));
      file("many/" + i + ".nt", "_:b <x:q> _:b.c .\n".repeat(40));
    }
    file("many/all.tar", Samples.tar(members));
    file("many/a.jsonld", "{\"x:j\": 1}");
    file("many/b.jsonld", "{\"x:j\": 1}");
    List<String> input = List.of(folder.toString());
    List<String> alone = Read.of(ReadOptions.DEFAULT, 1, input).triples();
    assertThat(Read.of(ReadOptions.DEFAULT, 5, input).triples()).isEqualTo(alone);
    assertThat(subjects(alone)).isEqualTo(200 + 100 + 2);
    assertThat(subjects(Read.of(new ReadOptions("x:", true), 5, input).triples()))
        .isEqualTo(1 + 100 + 2);
  }

  private static long subjects(List<String> triples) {
    return triples.stream().map(triple -> triple.split(" ")[0]).distinct().count();
  }

  @Test
  void aFolderIsSearchedAndWhatIsNotRdfIsListed() throws IOException {
    file("d/part-00000", FIRST);
    file("d/e/b.txt", SECOND);
    file(".git/c.nt", FIRST);
    file("out/stats.json", "{\"format\": \"epitome-summary\"}");
    file("out/summary.nt", FIRST);
    Map<String, String> others =
        Map.of(
            "README",
            "Read <this> first.",
            "pom.xml",
            "<?xml version='1.0'?><project/>",
            "package.json",
            "{\"name\": 1}",
            "q.txt",
            "PREFIX e: <x:>\nSELECT * {}",
            "a.ttl.bak",
            "<x:a> <x:p> 1 .",
            "_SUCCESS",
            "");
    for (Map.Entry<String, String> other : others.entrySet()) {
      file(other.getKey(), other.getValue());
    }
    Files.createSymbolicLink(folder.resolve("d/loop"), folder);
    Read read = Read.of(folder);
    assertThat(read.triples()).hasSize(2);
    assertThat(read.findings().toJson().getAsJsonArray("passedOverFiles"))
        .map(name -> Path.of(name.getAsString()).getFileName().toString())
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(others.keySet().stream(), Stream.of("out")).toList());
  }

  @Test
  void aNameIsAGlobUnlessAFileHasIt() throws IOException {
    file("a.nt", FIRST);
    file("d/e/b.nt", SECOND);
    file("d/[c].nq", SECOND);
    assertThat(Read.of(folder.resolve("*.nt")).triples()).hasSize(1);
    assertThat(Read.of(folder.resolve("**/*.{nt,ttl}")).triples()).hasSize(2);
    assertThat(Read.of(folder.resolve("d/[c].nq")).triples()).hasSize(1);
    assertRefused(folder.resolve("*.ttl"), "*.ttl: no file");
  }

  @Test
  void onlyPlainOrBzip2LinesAndTurtleInUtf8AreSplittable() throws IOException {
    assertThat(splittable("g.nt", FIRST))
        .contains(new RdfFile.Splittable(Syntax.N_QUADS, false, false, null));
    assertThat(splittable("g", Samples.compress(Compression.BZIP2, FIRST)))
        .contains(new RdfFile.Splittable(Syntax.N_QUADS, true, false, null));
    assertThat(splittable("g.nt", Samples.compress(Compression.GZIP, FIRST))).isEmpty();
    assertThat(
            splittable(
                "g.nt", Samples.compress(Compression.BZIP2, Samples.tar(Map.of("a.nt", FIRST)))))
        .isEmpty();
    assertThat(splittable("g.nt", new String(FIRST, UTF_8).getBytes("UTF-16"))).isEmpty();
    assertThat(splittable("g.nt", Samples.in(Syntax.RDF_XML))).isEmpty();
    assertThat(splittable("g.nt", Samples.in(Syntax.TURTLE)).map(RdfFile.Splittable::syntax))
        .contains(Syntax.TRIG);
  }

  private Optional<RdfFile.Splittable> splittable(String name, byte[] content) throws IOException {
    return new RdfFile(new LocalLocation(file(name, content)), 0).splittable(ReadOptions.DEFAULT);
  }
}
