package org.epitome.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.io.Resources;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.fuseki.servlets.ActionProcessor;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.web.HttpSC;
import org.epitome.io.term.Terms;
import org.epitome.query.explain.Diagnoser;
import org.epitome.query.graph.Allowance;
import org.epitome.report.page.ReportPage;
import org.epitome.server.completion.Completer;
import org.epitome.server.graph.NodeLookup;
import org.epitome.server.graph.NodeLookup.Labelled;
import org.epitome.server.graph.ServedGraph;
import org.epitome.server.limits.HeldBytes;
import org.epitome.server.limits.Refusal;

/** The report page with its live parts, and what their script asks under {@code /page/}. */
final class LivePage implements ActionProcessor {
  private static final int MOST_ROWS = 1000;
  private static final int BYTES_PER_CHARACTER = 4;
  private static final List<String> SCRIPTS =
      List.of("results.js", "completion.js", "editor.js", "live.js");

  /** The first rows of an answer of any form. An unbound value has an empty term. */
  private record Table(
      List<String> variables, List<List<Labelled>> rows, boolean more, List<String> warnings) {}

  /** What the script knows of the server. */
  private record Facts(boolean hasData, Map<String, String> prefixes) {}

  private record Prepared(Reply page, Completer completer) {}

  private final Responder responder;
  private final Description description;
  private final ServedGraph served;
  private final NodeLookup nodes;
  private final Diagnoser diagnoser;
  private final Supplier<Prepared> prepared = Suppliers.memoize(this::prepare);

  LivePage(Responder responder, Description description) throws IOException {
    this.responder = responder;
    this.description = description;
    served = responder.served();
    nodes = new NodeLookup(served);
    diagnoser = new Diagnoser(served.summary());
  }

  private Prepared prepare() {
    try {
      StringBuilder script = new StringBuilder();
      for (String name : SCRIPTS) {
        script.append(resource(name));
      }
      HeldBytes page = new HeldBytes();
      Map<String, String> prefixes =
          ReportPage.writeLive(
              served.summary(), served.title(), resource("live.css"), script.toString(), page);
      return new Prepared(new Reply("text/html", page), new Completer(served, nodes, prefixes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String resource(String name) throws IOException {
    return Resources.toString(requireNonNull(LivePage.class.getResource(name), name), UTF_8);
  }

  @Override
  public void execHead(HttpAction action) {
    execGet(action);
  }

  @Override
  public void execOptions(HttpAction action) {
    action.setResponseHeader("Allow", "GET,POST,OPTIONS");
    ServletOps.success(action);
  }

  @Override
  public void execGet(HttpAction action) {
    switch (action.getRequestRequestURI()) {
      case "/" -> {
        Reply page = prepared.get().page;
        responder.respond(action, () -> page);
      }
      case "/.well-known/void" -> description.sendVoid(action);
      case "/favicon.ico" -> ServletOps.successNoContent(action);
      default -> execPost(action);
    }
  }

  @Override
  public void execPost(HttpAction action) {
    String text = parameter(action, "query");
    String term = parameter(action, "term");
    int cursor = number(action, "cursor", text.length());
    int most = number(action, "rows", MOST_ROWS);
    Callable<Reply> work =
        switch (action.getRequestRequestURI()) {
          case "/page/facts" -> {
            Facts facts = new Facts(served.data().isGiven(), prepared.get().completer.prefixes());
            yield () -> Reply.json(facts);
          }
          case "/page/complete" -> {
            Completer completer = prepared.get().completer;
            yield () -> Reply.json(completer.complete(responder.checked(text), cursor));
          }
          case "/page/rows" -> () -> Reply.json(table(responder.parse(text), most));
          case "/page/node" -> () -> Reply.json(nodes.around(term));
          case "/page/explain" -> () -> explain(text);
          default ->
              throw Responder.error(
                  new Refusal(
                      HttpSC.NOT_FOUND_404, "there is a page at / and an endpoint at /sparql"));
        };
    responder.respond(action, work);
  }

  private static String parameter(HttpAction action, String name) {
    return Objects.toString(action.getRequestParameter(name), "");
  }

  /** Between 0 and the most, which is also the default. */
  private static int number(HttpAction action, String name, int most) {
    Integer given = Ints.tryParse(parameter(action, name));
    return given == null ? most : Ints.constrainToRange(given, 0, most);
  }

  private Reply explain(String text) throws IOException {
    return Reply.of(Reply.JSON, served.explain(diagnoser, responder.checked(text)).toJson());
  }

  private Table table(Query query, int most) throws IOException {
    Warnings warnings = new Warnings(served);
    try (QueryExec execution = served.start(query, warnings);
        Allowance.Tab held = new Allowance.Tab()) {
      Iterator<List<Node>> found = rows(execution);
      List<List<Labelled>> rows = new ArrayList<>();
      while (rows.size() < most && found.hasNext()) {
        List<Labelled> row = new ArrayList<>();
        for (Node value : found.next()) {
          String term = value.isConcrete() ? Terms.format(value) : "";
          held.add((long) BYTES_PER_CHARACTER * term.length());
          row.add(nodes.labelled(term));
        }
        rows.add(row);
      }
      List<String> variables =
          query.isSelectType()
              ? query.getResultVars()
              : query.isAskType() ? List.of("answer") : List.of("subject", "property", "object");
      return new Table(variables, rows, found.hasNext(), warnings.lines());
    }
  }

  private static Iterator<List<Node>> rows(QueryExec execution) {
    Query query = execution.getQuery();
    if (query.isAskType()) {
      return Iter.of(List.of(NodeValue.booleanReturn(execution.ask()).asNode()));
    } else if (query.isSelectType()) {
      List<Var> variables = query.getProjectVars();
      return Iter.map(
          execution.select(),
          row -> variables.stream().map(one -> row.contains(one) ? row.get(one) : one).toList());
    }
    Iterator<Triple> triples =
        query.isConstructType() ? execution.constructTriples() : execution.describeTriples();
    return Iter.map(
        Iter.distinct(triples),
        triple -> List.of(triple.getSubject(), triple.getPredicate(), triple.getObject()));
  }
}
