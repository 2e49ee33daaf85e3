package org.epitome.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.jena.atlas.web.ContentType;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.RDFList;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.epitome.api.EpitomeException;
import org.epitome.api.Input;
import org.epitome.api.Server;
import org.epitome.testing.RealData;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The W3C's tests of the SPARQL 1.1 Protocol, but for those in which an update must succeed. */
class W3cProtocolTest {
  static {
    JenaSystem.init(); // Beside Fuseki, Jena cannot start from its vocabulary.
  }

  private static final String FOLDER = "sparql11/protocol/";
  private static final String MF = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
  private static final String HT = "http://www.w3.org/2011/http#";
  private static final String CNT = "http://www.w3.org/2011/content#";
  private static final String UT = "http://www.w3.org/2009/sparql/tests/test-update#";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> passes() throws IOException, EpitomeException {
    Map<String, String> files = unpack();
    Model manifest =
        RDFParser.fromString(files.get("manifest.ttl"), Lang.TURTLE).base("http://w/").toModel();
    List<Resource> cases =
        manifest
            .listSubjectsWithProperty(RDF.type, manifest.createResource(MF + "ProtocolTest"))
            .filterDrop(each -> each.getLocalName().startsWith("update_"))
            .toList();
    assertThat(cases).hasSize(27);
    StringBuilder trig = new StringBuilder();
    for (Resource each : cases) {
      for (var data : each.listProperties(property(UT + "graphData")).toList()) {
        Resource graph = data.getResource();
        String name = graph.getProperty(RDFS.label).getString();
        String file = part(graph, UT + "graph").getURI().substring("http://w/".length());
        trig.append("<%s> { %s }\n".formatted(name, files.get(file)));
      }
    }
    Path data = Files.writeString(folder.resolve("data.trig"), trig);
    Client client = new Client(Server.of(Input.of(data)).port(0).start());
    return cases.stream()
        .map(
            each ->
                DynamicTest.dynamicTest(
                    each.getLocalName(),
                    () ->
                        list(part(each, MF + "action"), HT + "requests")
                            .forEach(one -> check(client, one))))
        .onClose(client::close);
  }

  private static Map<String, String> unpack() throws IOException {
    Map<String, String> files = new HashMap<>();
    try (InputStream file = Files.newInputStream(RealData.file("w3c-sparql-tests.tar.gz"));
        TarArchiveInputStream archive = new TarArchiveInputStream(new GZIPInputStream(file))) {
      for (TarArchiveEntry entry; (entry = archive.getNextEntry()) != null; ) {
        if (entry.getName().startsWith(FOLDER)) {
          files.put(
              entry.getName().substring(FOLDER.length()),
              new String(archive.readAllBytes(), UTF_8));
        }
      }
    }
    return files;
  }

  private static void check(Client client, Resource request) {
    List<String> headers = new ArrayList<>();
    for (Resource header : list(request, HT + "headers")) {
      headers.addAll(List.of(text(header, HT + "fieldName"), text(header, HT + "fieldValue")));
    }
    Resource body = part(request, HT + "body");
    HttpResponse<String> response =
        client.send(
            text(request, HT + "methodName"),
            text(request, HT + "absolutePath"),
            body == null
                ? new byte[0]
                : text(body, CNT + "chars")
                    .getBytes(Charset.forName(text(body, CNT + "characterEncoding"))),
            headers.toArray(String[]::new));
    Resource expected = part(request, HT + "resp");
    assertThat(expected.listProperties(property(MF + "expectedStatus")).toList())
        .as(response.body())
        .map(status -> status.getResource().getLocalName())
        .contains("StatusCode" + response.statusCode() / 100 + "xx");
    if (expected.hasProperty(property(MF + "expectedFormat"))) {
      checkAnswer(expected, response);
    }
  }

  private static void checkAnswer(Resource expected, HttpResponse<String> response) {
    String type = response.headers().firstValue("Content-Type").orElseThrow();
    Lang language = RDFLanguages.contentTypeToLang(ContentType.create(type));
    InputStream in = new ByteArrayInputStream(response.body().getBytes(UTF_8));
    switch (text(expected, MF + "expectedFormat")) {
      case "boolean" -> {
        boolean answer = ResultSetMgr.readBoolean(in, language);
        if (expected.hasProperty(property(MF + "expectedBoolean"))) {
          assertThat(String.valueOf(answer)).isEqualTo(text(expected, MF + "expectedBoolean"));
        }
      }
      case "tabular" ->
          assertThat(ResultSetFormatter.consume(ResultSetMgr.read(in, language))).isOne();
      default -> assertThat(RDFParser.source(in).lang(language).toGraph().size()).isLessThan(2);
    }
  }

  private static Property property(String iri) {
    return ResourceFactory.createProperty(iri);
  }

  private static Resource part(Resource whole, String iri) {
    return whole.getPropertyResourceValue(property(iri));
  }

  private static String text(Resource whole, String iri) {
    return whole.getProperty(property(iri)).getLiteral().getLexicalForm();
  }

  private static List<Resource> list(Resource whole, String iri) {
    Resource head = part(whole, iri);
    return head == null
        ? List.of()
        : head.as(RDFList.class).asJavaList().stream().map(RDFNode::asResource).toList();
  }
}
