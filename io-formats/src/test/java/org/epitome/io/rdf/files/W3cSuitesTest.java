package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.vocabulary.RDF;
import org.epitome.io.InputException;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.RemoteContexts;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.unpack.Archive;
import org.epitome.io.unpack.PeekStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The W3C's tests of Turtle, TriG and RDF/XML. Skipped where the public data is absent. */
class W3cSuitesTest extends InFolder {
  private static final String MANIFEST =
      "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";

  @ParameterizedTest
  @CsvSource({"rdf-turtle, 300", "rdf-trig, 340", "rdf-xml, 160"})
  void everyTestPasses(String suite, int atLeast) throws IOException {
    String base = "https://w3c.github.io/rdf-tests/rdf/rdf11/" + suite + "/";
    unpack(suite);
    Graph manifest = RDFParser.source(folder.resolve("manifest.ttl")).base(base).toGraph();
    List<Triple> tests =
        manifest.find(null, NodeFactory.createURI(MANIFEST + "action"), null).toList();
    List<String> failed = new ArrayList<>();
    for (Triple test : tests) {
      String name = test.getObject().getURI().substring(base.length());
      boolean negative =
          manifest
              .find(test.getSubject(), RDF.Nodes.type, null)
              .next()
              .getObject()
              .getURI()
              .contains("Negative");
      List<Triple> results =
          manifest
              .find(test.getSubject(), NodeFactory.createURI(MANIFEST + "result"), null)
              .toList();
      for (boolean strict : negative ? List.of(true) : List.of(true, false)) {
        Graph found = read(name, base, strict);
        boolean passed = (found == null) == negative;
        if (found != null && !results.isEmpty()) {
          passed &=
              found.isIsomorphicWith(
                  expected(results.get(0).getObject().getURI().substring(base.length())));
        }
        if (!passed) {
          failed.add(name + (strict ? ", strict" : ""));
        }
      }
    }
    assertThat(tests).hasSizeGreaterThan(atLeast);
    assertThat(failed).isEmpty();
  }

  private void unpack(String suite) throws IOException {
    Path archive = Path.of(System.getProperty("epitome.data", "absent"), "w3c-syntax-tests.tar.gz");
    assumeTrue(Files.exists(archive), "no " + archive);
    try (InputStream in = new GZIPInputStream(Files.newInputStream(archive))) {
      Archive members = Archive.open(new PeekStream(in));
      for (String path; (path = members.next()) != null; ) {
        if (path.startsWith(suite + "/")) {
          file(path.substring(suite.length() + 1), members.content().readAllBytes());
        }
      }
    }
  }

  /** Null if the file is refused. */
  private Graph read(String name, String base, boolean strict) throws IOException {
    // It never names RDF, and so cannot be told from any other XML.
    Syntax syntax = name.startsWith("rdf-element-not-mandatory/") ? Syntax.RDF_XML : null;
    ReadOptions options =
        new ReadOptions(base + name, false, syntax, UTF_8, strict, false, RemoteContexts.NONE);
    try {
      List<String> triples =
          Read.of(options, 1, List.of(folder.resolve(name).toString())).triples();
      return RDFParser.fromString(
              triples.stream().map(triple -> triple + " .\n").collect(Collectors.joining()),
              Lang.NTRIPLES)
          .errorHandler(ErrorHandlerFactory.errorHandlerNoWarnings)
          .toGraph();
    } catch (InputException refused) {
      assertThat(refused).hasMessageNotContaining("no such file");
      return null;
    }
  }

  private Graph expected(String name) {
    Graph union = GraphMemFactory.createDefaultGraphSameTerm();
    RDFParser.source(folder.resolve(name))
        .errorHandler(ErrorHandlerFactory.errorHandlerNoWarnings)
        .toDatasetGraph()
        .find()
        .forEachRemaining(quad -> union.add(quad.asTriple()));
    return union;
  }
}
