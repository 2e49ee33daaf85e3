package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.irix.IRIx;
import org.epitome.io.rdf.Iris;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.RemoteContexts;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.Vocabulary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every syntax gives the same terms, however the file is named, encoded or saved. */
class SyntaxesTest extends InFolder {
  private static final String RDF =
      "<rdf:RDF xmlns:rdf='" + Vocabulary.RDF + "' xmlns:e='http://e/'>";

  static Stream<Syntax> textSyntaxes() {
    return Arrays.stream(Syntax.values()).filter(syntax -> !syntax.isBinary());
  }

  private static String text(Syntax syntax) {
    return new String(Samples.in(syntax), UTF_8);
  }

  private Path file(Syntax syntax, byte[] content) throws IOException {
    return file("graph." + Samples.extension(syntax), content);
  }

  @ParameterizedTest
  @EnumSource
  void theNameOrElseTheContentTellsTheSyntax(Syntax syntax) throws IOException {
    String extension = Samples.extension(syntax);
    for (String name :
        List.of(
            "g." + extension,
            "G." + extension.toUpperCase(Locale.ROOT),
            "g",
            "g.txt",
            "a #+: b." + extension)) {
      assertThat(Read.of(file(name, Samples.in(syntax))).triples())
          .as(name)
          .isEqualTo(Samples.TRIPLES);
    }
    assertThat(Read.of(Read.STRICT, file(syntax, Samples.in(syntax))).triples())
        .isEqualTo(Samples.TRIPLES);
  }

  @ParameterizedTest
  @MethodSource("textSyntaxes")
  void theContentGoesBeforeAMisleadingName(Syntax syntax) throws IOException {
    for (String name : List.of("g.owl", "g.n3", "g.nt", "g.ttl", "g.rdf", "g.jsonld", "g.nt.gz")) {
      assertThat(Read.of(file(name, Samples.in(syntax))).triples())
          .as(name)
          .isEqualTo(Samples.TRIPLES);
    }
  }

  @Test
  void aGivenFormatGoesBeforeBoth() throws IOException {
    ReadOptions lines =
        new ReadOptions(
            "x:", false, Syntax.named("N-Triples"), UTF_8, false, false, RemoteContexts.NONE);
    assertRefused(lines, file("g.ttl", Samples.in(Syntax.TURTLE)), "g.ttl:1:1");
    assertThat(ReadOptions.fromText(lines.toText(), new LocalLocation(folder)).toText())
        .isEqualTo(lines.toText());
  }

  @Test
  void whatIsNotRdfIsNamedAsSuch() throws IOException {
    assertRefused(file("g.ttl", "<!DOCTYPE html>\n<html><body>404"), "g.ttl", "HTML page");
    assertRefused(
        file("g.owl", "<?xml version='1.0'?><Ontology xmlns:rdf='" + Vocabulary.RDF + "'/>"),
        "OWL");
    assertRefused(file("g.csv", "a,b\n1,2\n"), "g.csv", "--format");
  }

  @ParameterizedTest
  @MethodSource("textSyntaxes")
  void marksAndLineEndsChangeNothing(Syntax syntax) throws IOException {
    String clean = text(syntax);
    for (String saved :
        List.of(
            clean.strip(),
            "\ufeff" + clean,
            clean.replace("\n", "\r\n"),
            clean.replace("\n", "\r"))) {
      for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
        assertThat(Read.of(file(syntax, saved.getBytes(encoding))).triples())
            .as(encoding)
            .isEqualTo(Samples.TRIPLES);
        assertThat(Read.of(file("g", saved.getBytes(encoding))).triples())
            .as(encoding)
            .isEqualTo(Samples.TRIPLES);
      }
    }
  }

  @Test
  void lineEndsInALongStringFollowThoseOfTheFile() throws IOException {
    String saved = "# saved on Windows\r\n<x:a> <x:p> '''1\r\n2''' .";
    assertThat(Read.of(file("g.ttl", saved)).triples()).containsExactly("<x:a> <x:p> \"1\\n2\"");
    assertThat(Read.of(Read.STRICT, file("g.ttl", saved)).triples())
        .containsExactly("<x:a> <x:p> \"1\\r\\n2\"");
    assertThat(Read.of(file("g.ttl", "\n" + saved)).triples())
        .containsExactly("<x:a> <x:p> \"1\\r\\n2\"");
  }

  @ParameterizedTest
  @MethodSource("textSyntaxes")
  void otherBytesThanUtf8NeedTheirEncodingNamed(Syntax syntax) throws IOException {
    String clean = text(syntax);
    long line = clean.substring(0, clean.indexOf('\u00e9')).lines().count();
    Path latin = file(syntax, clean.getBytes(ISO_8859_1));
    assertRefused(latin, latin + ":" + line + ":", "0xe9 is not UTF-8", "--encoding");
    assertThat(Read.of(encoded(ISO_8859_1), latin).triples()).isEqualTo(Samples.TRIPLES);
    assertRefused(
        encoded(Charset.forName("ASCII")), latin, latin + ":" + line + ":", "not US-ASCII");
  }

  private static ReadOptions encoded(Charset encoding) {
    return new ReadOptions("x:", false, null, encoding, false, false, RemoteContexts.NONE);
  }

  @Test
  void xmlNamesItsOwnEncoding() throws IOException {
    String declared = "<?xml version='1.0' encoding='ISO-8859-1'?>" + text(Syntax.RDF_XML);
    assertThat(Read.of(file("g.rdf", declared.getBytes(ISO_8859_1))).triples())
        .isEqualTo(Samples.TRIPLES);
  }

  @ParameterizedTest
  @EnumSource(names = {"THRIFT", "PROTOBUF"})
  void binaryStringsMustBeUtf8(Syntax syntax) throws IOException {
    String bytes =
        new String(Samples.in(syntax), ISO_8859_1).replace("caf\u00c3\u00a9", "caf\u00e9e");
    assertRefused(file(syntax, bytes.getBytes(ISO_8859_1)), "UTF-8");
  }

  @ParameterizedTest
  @EnumSource
  void aFileCutInsideItsLastStatementIsAnError(Syntax syntax) throws IOException {
    byte[] whole = syntax.isBinary() ? Samples.in(syntax) : text(syntax).strip().getBytes(UTF_8);
    for (int missing = 1; missing < 20; missing++) {
      assertRefused(file(syntax, Arrays.copyOf(whole, whole.length - missing)), "graph.");
    }
  }

  @Test
  void relativeIrisResolveAndAbsoluteOnesStayInEverySyntax() throws IOException {
    ReadOptions based = new ReadOptions("http://b/c/d", false);
    String line = "<../s> <http://e/p> <http://e/x/../y> .\n<#f> <http://e/p> \"1\"^^<t> .";
    Map<String, String> files =
        Map.of(
            "g.nt", line,
            "g.nq", line,
            "g.ttl", line,
            "g.trig", line,
            "g.rdf",
                RDF
                    + "<rdf:Description rdf:about='../s'><e:p rdf:resource='http://e/x/../y'/></rdf:Description>"
                    + "<rdf:Description rdf:ID='f'><e:p rdf:datatype='t'>1</e:p></rdf:Description></rdf:RDF>",
            "g.jsonld",
                "[{'@id':'../s','http://e/p':{'@id':'http://e/x/../y'}},{'@id':'#f','http://e/p':{'@value':'1','@type':'t'}}]"
                    .replace('\'', '"'));
    for (Map.Entry<String, String> file : files.entrySet()) {
      assertThat(Read.of(based, file(file.getKey(), file.getValue())).triples())
          .as(file.getKey())
          .containsExactly(
              "<http://b/c/d#f> <http://e/p> \"1\"^^<http://b/c/t>",
              "<http://b/s> <http://e/p> <http://e/x/../y>");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "g",
        "./g",
        "g/",
        "/g",
        "//g",
        "?y",
        "g?y#s",
        "#s",
        "",
        ".",
        "./",
        "..",
        "../g",
        "../..",
        "../../../g",
        "/./g",
        "g/../h",
        "g."
      })
  void resolutionIsJenasWhereJenaHasOne(String relative) {
    for (String base : List.of("http://a/b/c/d;p?q", "http://a/")) {
      assertThat(Iris.resolve(base, relative)).isEqualTo(IRIx.create(base).resolve(relative).str());
    }
  }

  @Test
  void illegalCharactersInIrisAreKeptUnlessStrict() throws IOException {
    String line = "<http://e/a b> <http://e/p> <c|d\te> .";
    Map<String, String> files =
        Map.of(
            "g.nt",
            line,
            "g.ttl",
            line,
            "g.rdf",
            RDF
                + "<rdf:Description rdf:about='http://e/a b'><e:p rdf:resource='c|d&#9;e'/></rdf:Description></rdf:RDF>",
            "g.jsonld",
            "{'@id':'http://e/a b','http://e/p':{'@id':'c|d\\te'}}".replace('\'', '"'));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = file(file.getKey(), file.getValue());
      Read read = Read.of(path);
      assertThat(read.triples())
          .as(file.getKey())
          .containsExactly(
              "<http://e/a\\u0020b> <http://e/p> <http://epitome.invalid/c\\u007Cd\\u0009e>");
      assertThat(read.count("illegalIris")).isEqualTo(2);
      assertRefused(Read.STRICT, path, "U+0020 is illegal");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.nt", "g.ttl"})
  void termsAreEqualAsInRdf(String name) throws IOException {
    String xsd = "^^<" + Vocabulary.XSD;
    List<String> objects =
        List.of(
            "\"x\"",
            "\"\\u0078\"",
            "\"x\"" + xsd + "string>",
            "\"x\"@en-GB",
            "\"x\"@EN-gb",
            "\"1\"" + xsd + "int>",
            "\"01\"" + xsd + "int>",
            "<x:\u00e9>",
            "<x:\\u00E9>",
            "\"\t\"",
            "\"\\t\"",
            "<<( <x:a> <x:p> \"x\"@EN )>>",
            "<<(<x:a><x:p>\"x\"@en)>>");
    Read read =
        Read.of(
            file(
                name,
                objects.stream()
                    .map(o -> "<x:s> <x:p> " + o + " .\n")
                    .collect(Collectors.joining())));
    assertThat(read.triples().stream().distinct().map(triple -> triple.substring(12)))
        .containsExactlyInAnyOrder(
            "\"x\"",
            "\"x\"@en-gb",
            "\"1\"" + xsd + "int>",
            "\"01\"" + xsd + "int>",
            "<x:\u00e9>",
            "\"\\t\"",
            "<<( <x:a> <x:p> \"x\"@en )>>");
  }

  @Test
  void anXmlLiteralKeepsItsAttributes() throws IOException {
    Path path =
        file(
            "g.rdf",
            RDF
                + "<rdf:Description rdf:about='x:a'><e:p rdf:parseType='Literal'><e:b rdf:about='k'/></e:p>"
                + "<e:q rdf:resource='k' xml:base='http://o/p/'/></rdf:Description></rdf:RDF>");
    assertThat(Read.of(path).triples())
        .satisfiesExactly(
            literal -> assertThat(literal).contains("rdf:about=\\\"k\\\""),
            after -> assertThat(after).endsWith("<http://o/p/k>"));
  }
}
