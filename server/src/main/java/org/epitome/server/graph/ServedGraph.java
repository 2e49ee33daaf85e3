package org.epitome.server.graph;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.exec.QueryExec;
import org.epitome.io.profile.Profile;
import org.epitome.io.result.SummaryFolder;
import org.epitome.query.dataset.QuadSource;
import org.epitome.query.explain.Diagnoser;
import org.epitome.query.explain.Diagnosis;
import org.epitome.query.explain.outline.QuerySource;
import org.epitome.query.graph.Data;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.sparql.Evaluator;
import org.epitome.query.sparql.Explanation;

/**
 * A summary with its data, which has been read if there is any. Any thread may use it.
 *
 * @param base what the relative IRIs of queries resolve against
 * @param saturates whether queries see the saturation of the data
 * @param isUnion whether the default graph has the triples of the named graphs too
 * @param evaluator one that fetches nothing
 */
public record ServedGraph(
    String title,
    String base,
    SummaryFolder summary,
    Optional<Profile> profile,
    Data data,
    boolean saturates,
    boolean isUnion,
    Evaluator evaluator) {

  public QueryExec start(Query query, Explanation explanation) throws IOException {
    return evaluator.start(query, data, explanation);
  }

  /** On the dataset that a request names, in which a graph that the data lacks is empty. */
  public QueryExec start(
      Query query, List<String> defaults, List<String> named, Explanation explanation)
      throws IOException {
    if (defaults.isEmpty() && named.isEmpty()) {
      return start(query, explanation);
    }
    query.getGraphURIs().clear();
    query.getNamedGraphURIs().clear();
    defaults.forEach(query::addGraphURI);
    named.forEach(query::addNamedGraphURI);
    return evaluator.absentGraphsAreEmpty().start(query, data, explanation);
  }

  /** Stated triples would tell wrongly of a query on their saturation, and so are left out. */
  public Diagnosis explain(Diagnoser diagnoser, String text) throws IOException {
    return diagnoser.diagnose(
        QuerySource.parse(text, "the query", base),
        saturates ? Data.none() : data,
        isUnion && !saturates ? evaluator.named() : QuadSource.NO_DATA);
  }

  /** A message for a client, who is not told where the summary lies. */
  public String forClient(String message) {
    return message.startsWith(summary + " ")
        ? "the summary" + message.substring(summary.toString().length())
        : message;
  }

  public Optional<IndexedGraph> graph() throws IOException {
    return data.isGiven() ? Optional.of(data.graph()) : Optional.empty();
  }
}
