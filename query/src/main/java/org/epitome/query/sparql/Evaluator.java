package org.epitome.query.sparql;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.optimize.OptimizerStd;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.QueryExecDataset;
import org.apache.jena.sparql.exec.QueryExecDatasetBuilder;
import org.apache.jena.sparql.util.Context;
import org.epitome.io.InputException;
import org.epitome.query.graph.ArqGraph;
import org.epitome.query.graph.Data;
import org.epitome.query.match.Candidates;
import org.epitome.query.match.MatchStage;

/**
 * Sets ARQ up for a query. ARQ's property functions are off, so that a triple pattern such as
 * {@code ?s rdfs:member ?o} means what the standard says.
 *
 * @param allowFetch whether SERVICE may call endpoints and FROM may read files and URLs
 */
public record Evaluator(Route route, boolean allowFetch) {
  /** The execution does its work when asked for results, and may then throw unchecked I/O. */
  public QueryExec start(Query query, Data data, Explanation explanation) throws IOException {
    QueryExecDatasetBuilder builder =
        QueryExecDataset.newBuilder()
            .set(ARQ.propertyFunctions, false)
            .set(ARQ.enablePropertyFunctions, false)
            .set(ARQConstants.sysOpExecutorFactory, new CorrectedExecutor())
            .set(ARQ.httpServiceAllowed, allowFetch);
    if (!allowFetch) {
      refuseFetching(query);
    }
    if (query.hasDatasetDescription()) {
      if (data.isGiven() || !route.equals(Route.PLAIN)) {
        explanation.warn("the query has FROM, so only the graphs that it names are read");
      }
      explanation.note("route: the graphs named by FROM");
      return builder.query(query).build();
    }
    Plan plan = route.plan(query, data, explanation);
    Candidates candidates = new Candidates();
    RewriteFactory optimizer = context -> new Optimizer(context, plan, candidates);
    return builder
        .query(plan.query())
        .graph(plan.graph())
        .set(ARQ.stageGenerator, new MatchStage(candidates))
        .set(ARQConstants.sysOptimizerFactory, optimizer)
        .build();
  }

  private static void refuseFetching(Query query) throws InputException {
    if (query.hasDatasetDescription()) {
      throw new InputException(
          "the query has FROM, which reads other files or URLs: remove it, or pass --allow-fetch");
    }
    if (query.getQueryPattern() != null
        && Operators.any(Algebra.compile(query), OpService.class::isInstance)) {
      throw new InputException(
          "the query has SERVICE, which calls another server: remove it, or pass --allow-fetch");
    }
  }

  private static final class Optimizer extends OptimizerStd {
    private final Plan plan;
    private final Candidates candidates;

    Optimizer(Context context, Plan plan, Candidates candidates) {
      super(context);
      this.plan = plan;
      this.candidates = candidates;
    }

    @Override
    protected Op transformExprConstantFolding(Op algebra) {
      Op rewritten;
      try {
        rewritten = plan.rewriting().apply(algebra, candidates);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      // Read now: inside a FILTER, ARQ would take a failure to read for a false condition.
      if (plan.graph() instanceof ArqGraph graph && Operators.readsGraph(rewritten)) {
        graph.indexed();
      }
      return super.transformExprConstantFolding(rewritten);
    }
  }
}
