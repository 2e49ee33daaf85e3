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
import org.epitome.io.manifest.GraphListing;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfiledClass;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.term.Terms;
import org.epitome.query.graph.Allowance;
import org.epitome.report.export.Export;
import org.epitome.report.export.ExportOptions;
import org.epitome.report.shapes.Thresholds;
import org.epitome.server.graph.ServedGraph;

/**
 * The service description, whose default graph is described by the summary's VoID. Hundreds of
 * classes make that megabytes long; then it has their sizes only, and the whole is a link away.
 */
final class Description {
  private static final String DATASET = "/sparql#graph";
  private static final int LONGEST_INLINE = 1 << 20;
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
      </sparql#graph> a sd:Graph ; void:sparqlEndpoint </sparql> ;
        <http://www.w3.org/2000/01/rdf-schema#seeAlso> </.well-known/void> .
      </.well-known/void> a void:DatasetDescription ;
        <http://xmlns.com/foaf/0.1/primaryTopic> </sparql#graph> .
      """;

  private record Texts(byte[] whole, byte[] brief) {}

  private final Responder responder;
  private final Supplier<Texts> texts;

  Description(Responder responder) {
    this.responder = responder;
    texts = Suppliers.memoize(() -> write(responder.served()));
  }

  /** Its own IRIs are relative, since they depend on the name that the server is called by. */
  private static Texts write(ServedGraph served) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      String service = SERVICE + namedGraphs(served) + "\n";
      out.write(service.getBytes(UTF_8));
      Export.write(
          served.summary(),
          Export.Format.VOID,
          new ExportOptions(
              "", OptionalInt.empty(), false, Thresholds.NONE, false, Optional.of(DATASET)),
          out);
      byte[] whole = out.toByteArray();
      return new Texts(
          whole, whole.length > LONGEST_INLINE ? (service + sizes(served)).getBytes(UTF_8) : whole);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String namedGraphs(ServedGraph served) throws IOException {
    Optional<GraphListing> listing = served.summary().graphs();
    if (listing.isEmpty() || served.evaluator().named().ifKept().isEmpty()) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    text.append(served.isUnion() ? "</sparql> sd:feature sd:UnionDefaultGraph .\n" : "");
    for (GraphListing.Named graph : listing.get().graphs()) {
      if (graph.name().startsWith("<")) {
        text.append("</sparql#dataset> sd:namedGraph [ sd:name ").append(graph.name());
        if (listing.get().distinct()) {
          text.append(" ; sd:graph [ void:triples ").append(graph.triples()).append(" ]");
        }
        text.append(" ] .\n");
      }
    }
    return text.toString();
  }

  /** After the shortcut to a saturation, the profile is not of the graph that is served. */
  private static String sizes(ServedGraph served) {
    boolean saturated = served.summary().stats().saturation().isPresent();
    Profile profile = served.profile().orElse(null);
    if (profile == null || profile.stats().saturated() != saturated) {
      return "";
    }
    Population all = profile.describeAll();
    StringBuilder text =
        new StringBuilder("</sparql#graph> a void:Dataset ; void:triples " + all.triples());
    for (ProfiledClass type : profile.classes()) {
      text.append(" ;\n  void:classPartition [ void:class ").append(type.term());
      text.append(" ; void:entities ").append(type.instances()).append(" ]");
    }
    for (PropertyProfile use : all.properties()) {
      text.append(" ;\n  void:propertyPartition [ void:property ").append(use.property());
      text.append(" ; void:triples ").append(use.triples()).append(" ]");
    }
    return text.append(" .\n").toString();
  }

  void send(HttpAction action) {
    send(action, () -> texts.get().brief);
  }

  void sendVoid(HttpAction action) {
    send(action, () -> texts.get().whole);
  }

  private void send(HttpAction action, Supplier<byte[]> turtle) {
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
