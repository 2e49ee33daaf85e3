package org.epitome.query.sparql;

import java.io.IOException;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Op;
import org.epitome.query.graph.ArqGraph;
import org.epitome.query.graph.Data;
import org.epitome.query.match.Candidates;

/** What to evaluate, and on what. An {@link ArqGraph} is faster than any other graph. */
public record Plan(Query query, Graph graph, Rewriting rewriting) {
  /**
   * A change to the query's algebra. It comes after simple paths have been turned into triples, and
   * before planning.
   */
  public interface Rewriting {
    Rewriting NONE = (algebra, candidates) -> algebra;

    /** May also add to the candidates, which only an {@link ArqGraph} heeds. */
    Op apply(Op algebra, Candidates candidates) throws IOException;
  }

  public static Plan of(Query query, Data data) {
    return of(query, new ArqGraph(data));
  }

  public static Plan of(Query query, Graph graph) {
    return new Plan(query, graph, Rewriting.NONE);
  }

  public Plan with(Rewriting newRewriting) {
    return new Plan(query, graph, newRewriting);
  }
}
