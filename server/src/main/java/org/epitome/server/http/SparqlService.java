package org.epitome.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.jena.atlas.lib.Pair;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.SPARQLQueryProcessor;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.query.Query;
import org.apache.jena.riot.WebContent;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.web.HttpSC;
import org.epitome.io.rdf.text.PlainText;

/**
 * The query operation of the SPARQL protocol. Fuseki checks the request and takes the query out of
 * it. Parsing and evaluation are Epitome's, so that the answers are those of {@code epitome query}.
 */
final class SparqlService extends SPARQLQueryProcessor {
  private final Responder responder;
  private final Description description;

  SparqlService(Responder responder, Description description) {
    this.responder = responder;
    this.description = description;
  }

  @Override
  public void execGet(HttpAction action) {
    if (action.getRequestParameter("query") == null
        && action.getRequestParameter("update") == null) {
      description.send(action);
    } else {
      super.execGet(action);
    }
  }

  @Override
  public void execHead(HttpAction action) {
    description.send(action);
  }

  @Override
  public void validate(HttpAction action) {
    String type = Objects.toString(action.getRequestContentType(), "");
    if (action.getRequestParameter("update") != null
        || type.startsWith(WebContent.contentTypeSPARQLUpdate)) {
      ServletOps.error(HttpSC.FORBIDDEN_403, "this server is read-only, and takes no updates");
    }
    super.validate(action);
  }

  @Override
  protected void validateRequest(HttpAction action) {
    String charset = action.getRequest().getCharacterEncoding();
    if (charset != null && !charset.equalsIgnoreCase(UTF_8.name())) {
      ServletOps.error(HttpSC.UNSUPPORTED_MEDIA_TYPE_415, "a query must be in UTF-8");
    }
  }

  @Override
  protected void executeBody(HttpAction action) {
    if (action.getRequestParameter("query") != null) {
      ServletOps.errorBadRequest("there is one query in the address and another in the body");
    }
    try {
      int most = responder.limits().size();
      byte[] bytes = action.getRequest().getInputStream().readNBytes(most + 1);
      if (bytes.length > most) {
        Gate.drain(action.getRequest());
        throw Responder.error(Gate.tooLarge(responder.limits()));
      }
      execute(PlainText.decode(bytes, "the query"), action);
    } catch (IOException e) {
      throw responder.error(e);
    }
  }

  @Override
  protected void execute(String text, HttpAction action) {
    List<String> defaults = graphs(action, "default-graph-uri");
    List<String> named = graphs(action, "named-graph-uri");
    Negotiation wanted = Negotiation.of(action);
    responder.respond(
        action,
        () -> {
          Query query = responder.parse(text);
          Warnings warnings = new Warnings(responder.served());
          try (QueryExec execution = responder.served().start(query, defaults, named, warnings)) {
            Reply reply = wanted.answer(execution);
            return new Reply(reply.type(), reply.body(), warnings.lines());
          }
        });
  }

  /** Some query forms send the parameter without a value. */
  private static List<String> graphs(HttpAction action, String parameter) {
    String[] values = action.getRequest().getParameterValues(parameter);
    return values == null
        ? List.of()
        : List.of(values).stream().filter(iri -> !iri.isEmpty()).distinct().toList();
  }

  /** Only Fuseki's own evaluation calls it. */
  @Override
  protected void validateQuery(HttpAction action, Query query) {
    throw new UnsupportedOperationException();
  }

  /** Only Fuseki's own evaluation calls it. */
  @Override
  protected Pair<DatasetGraph, Query> decideDataset(HttpAction action, Query query, String log) {
    throw new UnsupportedOperationException();
  }
}
