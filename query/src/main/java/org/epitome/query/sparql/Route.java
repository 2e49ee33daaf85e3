package org.epitome.query.sparql;

import java.io.IOException;
import org.apache.jena.query.Query;
import org.epitome.query.graph.Data;

/** A way to answer queries: it says what to evaluate, and on what. */
public interface Route {
  /** The query as it is, on the data as it is. */
  Route PLAIN =
      (query, data, explanation) -> {
        explanation.note("route: the plain data");
        return Plan.of(query, data);
      };

  /** The query has no {@code FROM}, and must not be changed. */
  Plan plan(Query query, Data data, Explanation explanation) throws IOException;

  /** The route for a query that reads named graphs, of which no folder knows anything. */
  default Route forNamedGraphs(Explanation explanation) {
    if (!equals(PLAIN)) {
      explanation.warn("the query reads named graphs, so it is answered on the plain data");
    }
    return PLAIN;
  }
}
