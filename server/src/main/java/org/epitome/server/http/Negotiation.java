package org.epitome.server.http;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.atlas.web.AcceptList;
import org.apache.jena.atlas.web.MediaType;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.system.ConNeg;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.WebContent;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.web.HttpSC;
import org.epitome.query.graph.Allowance;
import org.epitome.query.sparql.ResultFormat;
import org.epitome.server.limits.HeldBytes;
import org.epitome.server.limits.Refusal;

/**
 * Writes an answer in the format that a request prefers. Where it accepts none that there is, it
 * gets JSON or Turtle.
 */
record Negotiation(String accepted) {
  static final String TURTLE = WebContent.contentTypeTurtle;

  private static final List<String> FOR_ROWS =
      List.of(
          WebContent.contentTypeResultsJSON,
          WebContent.contentTypeResultsXML,
          WebContent.contentTypeTextTSV,
          WebContent.contentTypeTextCSV,
          WebContent.contentTypeJSON,
          WebContent.contentTypeXML);
  private static final List<String> FOR_TRIPLES =
      List.of(
          TURTLE,
          WebContent.contentTypeNTriples,
          WebContent.contentTypeRDFXML,
          WebContent.contentTypeJSONLD,
          WebContent.contentTypeNQuads,
          WebContent.contentTypeTriG);

  /** The usual values of the parameters {@code format} and {@code output}. */
  private static final Map<String, String> SHORT_NAMES =
      Map.of(
          "json",
          WebContent.contentTypeResultsJSON + "," + WebContent.contentTypeJSONLD,
          "xml",
          WebContent.contentTypeResultsXML + "," + WebContent.contentTypeRDFXML,
          "csv",
          WebContent.contentTypeTextCSV,
          "tsv",
          WebContent.contentTypeTextTSV,
          "ttl",
          TURTLE,
          "turtle",
          TURTLE,
          "nt",
          WebContent.contentTypeNTriples,
          "json-ld",
          WebContent.contentTypeJSONLD);

  private static final int BYTES_IN_A_SET = 100;
  private static final int BYTES_IN_A_DOCUMENT = 1000;

  static Negotiation of(HttpAction action) {
    for (String parameter : List.of("format", "output")) {
      String name = Objects.toString(action.getRequestParameter(parameter), "");
      if (SHORT_NAMES.containsKey(name) || name.contains("/")) {
        return new Negotiation(SHORT_NAMES.getOrDefault(name, name.replace(' ', '+')));
      }
    }
    String header = Objects.toString(action.getRequestHeader("Accept"), "*/*");
    return new Negotiation(header.toLowerCase(Locale.ROOT));
  }

  private String choose(List<String> offers) {
    MediaType match = ConNeg.match(accepted, AcceptList.create(offers.toArray(String[]::new)));
    String type = match == null ? "" : match.getContentTypeStr();
    return offers.contains(type) ? type : offers.get(0);
  }

  String typeOfTriples() {
    return choose(FOR_TRIPLES);
  }

  /** Evaluates the query while writing. */
  Reply answer(QueryExec execution) throws IOException {
    Query query = execution.getQuery();
    if (query.isConstructType() || query.isDescribeType()) {
      return triples(
          query.isConstructType() ? execution.constructTriples() : execution.describeTriples());
    }
    Reply reply = new Reply(choose(FOR_ROWS), new HeldBytes());
    ResultFormat format =
        switch (reply.type()) {
          case WebContent.contentTypeResultsXML, WebContent.contentTypeXML -> ResultFormat.XML;
          case WebContent.contentTypeTextTSV -> ResultFormat.TSV;
          case WebContent.contentTypeTextCSV -> ResultFormat.CSV;
          default -> ResultFormat.JSON;
        };
    format.write(execution, reply.body());
    return reply;
  }

  /** N-Triples is also Turtle, N-Quads and TriG, and has escapes for whatever the data holds. */
  Reply triples(Iterator<Triple> triples) throws IOException {
    Reply reply = new Reply(typeOfTriples(), new HeldBytes());
    boolean isXml = reply.type().equals(WebContent.contentTypeRDFXML);
    try (Allowance.Tab held = new Allowance.Tab()) {
      if (isXml || reply.type().equals(WebContent.contentTypeJSONLD)) {
        Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
        while (triples.hasNext()) {
          int before = graph.size();
          graph.add(triples.next());
          held.add((long) BYTES_IN_A_DOCUMENT * (graph.size() - before));
        }
        writeDocument(graph, isXml ? RDFFormat.RDFXML_PLAIN : RDFFormat.JSONLD, reply.body());
        return reply;
      }
      for (Set<Triple> seen = new HashSet<>(); triples.hasNext(); ) {
        Triple triple = triples.next();
        if (seen.add(triple)) {
          held.add(BYTES_IN_A_SET);
          reply.body().write(ResultFormat.line(triple).getBytes(StandardCharsets.UTF_8));
        }
      }
    }
    return reply;
  }

  private static void writeDocument(Graph graph, RDFFormat format, OutputStream out) {
    try {
      RDFDataMgr.write(out, graph, format);
    } catch (QueryException e) {
      throw e;
    } catch (JenaException e) {
      throw new Refusal(
          HttpSC.NOT_ACCEPTABLE_406,
          "%s cannot hold this answer (%s); ask for %s"
              .formatted(format.getLang().getLabel(), e.getMessage(), TURTLE));
    }
  }
}
