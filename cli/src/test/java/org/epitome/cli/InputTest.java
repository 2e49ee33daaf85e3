package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.jena.riot.RDFDataMgr;
import org.epitome.testing.RealData;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading as a user sees it, and the public files that must load. */
class InputTest {
  private static final String GOOD = "<x:a> <x:p> <x:b> .\n";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Run summarize(Object... arguments) {
    return Run.epitome(
        Stream.concat(Stream.of("summarize", "-o", out(), "--overwrite"), Stream.of(arguments))
            .toArray());
  }

  private JsonObject stats() throws IOException {
    return new WrittenSummary(out()).stats();
  }

  @Test
  void whatReadingFoundReachesTheTerminalAndTheResult() throws IOException {
    Path input = Files.createDirectory(folder.resolve("in"));
    Path graph =
        Files.writeString(input.resolve("g.nt"), GOOD + "<x:a> <x:p q> <x:a|b> .\n<x:a> oops\n");
    Files.writeString(input.resolve("notes.md"), "# Notes");

    summarize(input).assertFailed(1, graph + ":3:7: ");
    summarize(input, "--strict").assertFailed(1, graph + ":2:7: ", "U+0020");
    assertThat(out()).doesNotExist();

    assertThat(summarize(input, "--skip-errors", "--extents").assertSucceeded().err())
        .contains(
            "kept 2 IRIs with a space",
            "notes.md",
            "1 error in all, listed in " + out().resolve("rejected.tsv"));
    assertThat(Files.readAllLines(out().resolve("rejected.tsv")))
        .satisfiesExactly(
            header -> assertThat(header).isEqualTo("file\tline\tcolumn\tcause\ttext"),
            row -> assertThat(row).startsWith(graph + "\t3\t7\t").endsWith("\t<x:a> oops"));
    JsonObject found = stats().getAsJsonObject("input");
    assertThat(
            Stream.of("illegalIris", "rejected", "passedOver")
                .map(name -> found.get(name).getAsInt()))
        .containsExactly(2, 1, 1);
    assertThat(RDFDataMgr.loadGraph(out().resolve("summary.nt").toString()).size()).isEqualTo(2);
    assertThat(RDFDataMgr.loadGraph(out().resolve("extents.nt").toString()).size()).isEqualTo(3);

    Files.writeString(graph, GOOD);
    assertThat(summarize(graph).assertSucceeded().err()).isEmpty();
    assertThat(out().resolve("rejected.tsv")).doesNotExist();
  }

  @Test
  void aDashIsStandardInput() throws IOException {
    InputStream real = System.in;
    System.setIn(new ByteArrayInputStream(Files.readAllBytes(Run.LIBRARY)));
    try {
      summarize("-").assertSucceeded();
    } finally {
      System.setIn(real);
    }
    assertThat(stats().get("triples").getAsLong())
        .isEqualTo(RDFDataMgr.loadGraph(Run.LIBRARY.toString()).size());
  }

  @Test
  void unknownNamesAreMisuseAndAFolderWithoutRdfIsAnError() throws IOException {
    summarize(Run.LIBRARY, "--format", "csv").assertFailed(2, "'csv' is not one of");
    summarize(Run.LIBRARY, "--encoding", "klingon")
        .assertFailed(2, "'klingon' is not a known encoding");
    Path input = Files.createDirectory(folder.resolve("in"));
    Files.writeString(input.resolve("README"), "Nothing here.");
    summarize(input).assertFailed(1, "no RDF files", "README");
  }

  @Test
  void theFourSyntaxesOfSchemaOrgGiveOneSummary() throws IOException {
    Set<List<String>> results = new HashSet<>();
    for (String syntax : List.of("nq", "ttl", "rdf", "jsonld")) {
      summarize(RealData.file("schemaorg-30.0." + syntax + ".gz")).assertSucceeded();
      results.add(
          List.of(
              stats().get("fingerprint").getAsString(),
              Files.readString(out().resolve("summary.nt"))));
    }
    assertThat(results.size()).isOne();
  }

  @Test
  void nanopublicationsLoadAsTheyAre() throws IOException {
    Path file = RealData.file("provcorp-nanopubs.trig.gz");
    summarize(file).assertSucceeded();
    assertThat(stats().get("triples").getAsLong())
        .isEqualTo(RDFDataMgr.loadDatasetGraph(file.toString()).getUnionGraph().stream().count());
  }

  @Test
  void wikiPathwaysLoadsAsItIs() throws IOException {
    assertThat(summarize(RealData.file("wikipathways.tar.gz")).assertSucceeded().err())
        .contains("with a space or another illegal character");
    assertThat(stats().get("triples").getAsLong()).isBetween(1_000_000L, 1_400_000L);
  }

  @Test
  void theW3cLineSyntaxTestsPassWhenStrict() throws IOException {
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(
            new GZIPInputStream(
                Files.newInputStream(RealData.file("w3c-line-syntax-tests.tar.gz"))))) {
      for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
        if (entry.isFile()) {
          Files.copy(tar, folder.resolve(entry.getName().replace('/', '-')));
        }
      }
    }
    int ran = 0;
    for (String suite : List.of("rdf-n-triples-", "rdf-n-quads-")) {
      String manifest =
          Files.readString(folder.resolve(suite + "manifest.ttl")).replaceAll("(?m)^\\s*#.*", "");
      Matcher test =
          Pattern.compile("(?s)rdft:Test\\w+(Positive|Negative)Syntax.*?mf:action\\s+<(.*?)>")
              .matcher(manifest);
      for (; test.find(); ran++) {
        Run run =
            Run.epitome(
                "load",
                "--strict",
                folder.resolve(suite + test.group(2)),
                "-o",
                out(),
                "--overwrite",
                "--shards",
                1);
        assertThat(run.status())
            .as(suite + test.group(2) + run.err())
            .isEqualTo(test.group(1).equals("Positive") ? 0 : 1);
        assertThat(run.err()).doesNotContain("\tat ", "no such file");
      }
    }
    assertThat(ran).isEqualTo(157);
  }
}
