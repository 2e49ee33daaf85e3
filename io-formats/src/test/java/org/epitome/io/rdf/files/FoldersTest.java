package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.JsonFile;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.Vocabulary;
import org.epitome.io.unpack.Compression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which files of a folder are read, and what the user hears of those that give nothing. */
class FoldersTest extends InFolder {
  private static final String TRIPLE = "<x:a> <x:p> <x:b> .\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dump-3.9.1b",
        "g.ttl.v2",
        "g.2024-01-rc",
        "g.tsv",
        "g.nt.md",
        "g.nt.rt",
        "g.nt.zaaa",
        "xzz"
      })
  void contentDecidesWhateverTheName(String name) throws IOException {
    file("in/" + name, TRIPLE);
    file("in/all.tar", Samples.tar(Map.of(name, TRIPLE.getBytes(UTF_8))));
    assertThat(Read.of(folder).triples()).hasSize(2);
  }

  @Test
  void documentsQueriesBackupsAndEarlierResultsStayOut() throws IOException {
    for (String name :
        List.of(
            "g.nt",
            "piece.aa",
            "piece.rq",
            "README.md",
            "q.rq",
            "g.nt.bak",
            "g.nt~",
            "g.nt.orig.gz")) {
      file(name, TRIPLE);
    }
    file("query.txt", "PREFIX : <x:> # Note\nselect * { ?s ?p ?o }");
    file("index.bpt", new byte[1 << 16]);
    file("pairs.tsv", "<x:a>\t<x:b>\n");
    for (String result : List.of("grouped/stats", "graph/graph", "patterns/patterns")) {
      String kind = result.substring(0, result.indexOf('/'));
      JsonFile.write(
          new LocalLocation(file(result + ".json", "")), JsonFile.header("epitome-" + kind, 1));
      file(kind + "/graph.nt", TRIPLE);
    }
    Read read = Read.of(folder);
    assertThat(read.triples()).hasSize(3);
    assertThat(read.count("passedOver")).isEqualTo(11);
  }

  /** Stored summaries have labels from a time when such files had no number. */
  @Test
  void filesWithOtherNamesDoNotChangeTheLabelsOfBlankNodes() throws IOException {
    file("a.csv", "1,2");
    file("a.tql", "_:n <x:p> <x:later> .");
    file("b.nt", "_:n <x:p> <x:first> .");
    assertThat(Read.of(folder).triples())
        .containsExactly("_:f0_n <x:p> <x:first>", "_:f2_n <x:p> <x:later>");
  }

  @ParameterizedTest
  @CsvSource({
    "g.nt,''",
    "g.nq,# none",
    "g,''",
    "g.ttl,PREFIX : <x:>",
    "g.jsonld,[]",
    "g.rj,{}",
    "g.trix,<TriX/>"
  })
  void aFileWithoutTriplesIsCounted(String name, String text) throws IOException {
    Read read = Read.of(file(name, (text + "\n").repeat(text.startsWith("#") ? 500 : 1)));
    assertThat(read.count("filesWithoutTriples")).isOne();
    assertThat(read.messages()).contains("no triples", name);
  }

  @Test
  void theDefaultBaseIsAWarningOnlyWhereSeveralFilesUseIt() throws IOException {
    file("a.nt", "<#me> <x:p> <x:b> .\n".repeat(200));
    file("b.ttl", "@prefix : <#> . @base <http://b/> . <#me> <x:p> <x:b> .");
    assertThat(Read.of(folder).messages()).isEmpty();

    file("c.jsonld", "{\"@id\": \"#me\", \"x:p\": 1}");
    file("d.rdf", "<T xmlns='x:' xmlns:r='" + Vocabulary.RDF + "' r:ID='me'/>");
    assertThat(Read.of(folder).count("filesSharingBase")).isEqualTo(3);
    assertThat(Read.of(new ReadOptions("http://mine/", false), folder).messages()).isEmpty();
  }

  @Test
  void hdtAndJellyAreNamedWithWhatConvertsThem() throws IOException {
    byte[] frame = HexFormat.of().parseHex("0a0c0a0a100148a01f5096017801");
    assertRefused(file("one", frame), "is Jelly", "jelly-cli");
    assertRefused(file("two", Samples.concat(new byte[] {(byte) frame.length}, frame)), "is Jelly");
    assertRefused(
        file("g.hdt.gz", Samples.compress(Compression.GZIP, "$HDT\1<".getBytes(UTF_8))),
        "is HDT",
        "hdt2rdf");
    file("g.nt", TRIPLE);
    Read read = Read.of(folder);
    assertThat(read.count("filesToConvert")).isEqualTo(3);
    assertThat(read.messages()).contains("hdt2rdf");
  }

  @Test
  void aFileUriMayHaveEscapesOrNone() throws IOException {
    String escaped = file("my data/\u00e9+1.nt", TRIPLE).toUri().toString();
    String literal = "file:" + file("100%25.nt", TRIPLE);
    for (String name :
        List.of(escaped, escaped.replace("%20", " "), escaped.replace("1.nt", "*"), literal)) {
      assertThat(Read.of(ReadOptions.DEFAULT, 1, List.of(name)).triples()).as(name).hasSize(1);
    }
  }
}
