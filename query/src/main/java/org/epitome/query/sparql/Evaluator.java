package org.epitome.query.sparql;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.QueryExecDataset;
import org.apache.jena.sparql.exec.QueryExecDatasetBuilder;
import org.apache.jena.sparql.util.DatasetUtils;
import org.epitome.io.InputException;
import org.epitome.query.algebra.Operators;
import org.epitome.query.evaluation.PlanExecutor;
import org.epitome.query.expression.StandardExpressions;
import org.epitome.query.graph.ArqGraph;
import org.epitome.query.graph.Data;
import org.epitome.query.match.Candidates;
import org.epitome.query.match.MatchStage;
import org.epitome.query.planning.PathFlattening;
import org.epitome.query.planning.QueryPlanner;

/**
 * Sets ARQ up for a query, with our planner in place of its optimizer. That leaves out its property
 * functions too, so a triple pattern such as {@code ?s rdfs:member ?o} means what the standard
 * says.
 *
 * @param allowFetch whether SERVICE may call endpoints and FROM may read files and URLs
 */
public record Evaluator(Route route, boolean allowFetch) {
  /** The execution does its work when asked for results, and may then throw unchecked I/O. */
  public QueryExec start(Query query, Data data, Explanation explanation) throws IOException {
    QueryExecDatasetBuilder builder =
        QueryExecDataset.newBuilder()
            .set(ARQ.optimization, true)
            .set(ARQConstants.sysOpExecutorFactory, PlanExecutor.FACTORY)
            .set(ARQ.httpServiceAllowed, allowFetch);
    if (!allowFetch) {
      refuseFetching(query);
    }
    if (query.hasDatasetDescription()) {
      if (data.isGiven() || !route.equals(Route.PLAIN)) {
        explanation.warn("the query has FROM, so only the graphs that it names are read");
      }
      explanation.note("route: the graphs named by FROM");
      // Left to itself, ARQ resolves a named graph's relative IRIs against the query's base.
      builder.dataset(DatasetUtils.createDatasetGraph(query.getDatasetDescription()));
      Query withoutFrom = query.cloneQuery();
      withoutFrom.getGraphURIs().clear();
      withoutFrom.getNamedGraphURIs().clear();
      return planning(builder.query(withoutFrom), UnaryOperator.identity(), explanation);
    }
    if (has(query, OpGraph.class)) {
      explanation.warn("GRAPH matches nothing, since the data is read as one default graph");
    }
    Plan plan = route.plan(query, data, explanation);
    Candidates candidates = new Candidates();
    builder
        .query(plan.query())
        .graph(plan.graph())
        .set(ARQ.stageGenerator, new MatchStage(candidates));
    return planning(builder, algebra -> rewritten(algebra, plan, candidates), explanation);
  }

  private static QueryExec planning(
      QueryExecDatasetBuilder builder, UnaryOperator<Op> rewriting, Explanation explanation) {
    RewriteFactory planner =
        context ->
            algebra ->
                QueryPlanner.plan(
                    rewriting.apply(PathFlattening.apply(algebra)),
                    new StandardExpressions(context, explanation::warn));
    return builder.set(ARQConstants.sysOptimizerFactory, planner).build();
  }

  private static Op rewritten(Op algebra, Plan plan, Candidates candidates) {
    try {
      Op rewritten = plan.rewriting().apply(algebra, candidates);
      // Read now, so that a failure to read comes before any output.
      if (plan.graph() instanceof ArqGraph graph && Operators.readsGraph(rewritten)) {
        graph.indexed();
      }
      return rewritten;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean has(Query query, Class<? extends Op> operator) {
    return query.getQueryPattern() != null
        && Operators.any(Algebra.compile(query), operator::isInstance);
  }

  private static void refuseFetching(Query query) throws InputException {
    if (query.hasDatasetDescription()) {
      throw new InputException(
          "the query has FROM, which reads other files or URLs: remove it, or pass --allow-fetch");
    }
    if (has(query, OpService.class)) {
      throw new InputException(
          "the query has SERVICE, which calls another server: remove it, or pass --allow-fetch");
    }
  }
}
