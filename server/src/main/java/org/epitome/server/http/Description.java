package org.epitome.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFBase;
import org.epitome.io.term.Terms;
import org.epitome.query.graph.Allowance;
import org.epitome.report.export.Export;
import org.epitome.report.export.ExportOptions;
import org.epitome.report.shapes.Thresholds;
import org.epitome.server.graph.ServedGraph;

/** The service description, whose default graph is described by the summary's VoID. */
final class Description {
  private static final String DATASET = "/sparql#graph";
  private static final int TRIPLE_BYTES = 150;
  private static final String SERVICE =
      """
      @prefix sd: <http://www.w3.org/ns/sparql-service-description#> .
      @prefix formats: <http://www.w3.org/ns/formats/> .
      @prefix void: <http://rdfs.org/ns/void#> .

      </sparql> a sd:Service ;
        sd:endpoint </sparql> ;
        sd:supportedLanguage sd:SPARQL11Query ;
        sd:resultFormat formats:SPARQL_Results_JSON, formats:SPARQL_Results_XML,
          formats:SPARQL_Results_TSV, formats:SPARQL_Results_CSV,
          formats:Turtle, formats:N-Triples, formats:RDF_XML, formats:JSON-LD ;
        sd:defaultDataset </sparql#dataset> .
      </sparql#dataset> a sd:Dataset ; sd:defaultGraph </sparql#graph> .
      </sparql#graph> a sd:Graph ; void:sparqlEndpoint </sparql> .
      </.well-known/void> a void:DatasetDescription ;
        <http://xmlns.com/foaf/0.1/primaryTopic> </sparql#graph> .
      """;

  private final Responder responder;
  private final Supplier<byte[]> turtle;

  Description(Responder responder) {
    this.responder = responder;
    turtle = Suppliers.memoize(() -> write(responder.served()));
  }

  /** Its own IRIs are relative, since they depend on the name that the server is called by. */
  private static byte[] write(ServedGraph served) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      out.write(SERVICE.getBytes(UTF_8));
      out.write('\n');
      Export.write(
          served.summary(),
          Export.Format.VOID,
          new ExportOptions(
              "", OptionalInt.empty(), false, Thresholds.NONE, false, Optional.of(DATASET)),
          out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  void send(HttpAction action) {
    String base = "@base " + Terms.iri("http://" + action.getRequestHeader("Host") + "/") + " .\n";
    Negotiation wanted = Negotiation.of(action);
    responder.respond(
        action,
        () -> {
          if (!wanted.typeOfTriples().equals(Negotiation.TURTLE)) {
            return wanted.triples(parse(base + new String(turtle.get(), UTF_8)).iterator());
          }
          Reply reply = Reply.of(Negotiation.TURTLE, base);
          reply.body().write(turtle.get());
          return reply;
        });
  }

  private static List<Triple> parse(String text) {
    List<Triple> triples = new ArrayList<>();
    Allowance.Tab held = new Allowance.Tab();
    RDFParser.fromString(text, Lang.TURTLE)
        .checking(false)
        .parse(
            new StreamRDFBase() {
              @Override
              public void triple(Triple triple) {
                held.add(TRIPLE_BYTES);
                triples.add(triple);
              }
            });
    return triples;
  }
}
