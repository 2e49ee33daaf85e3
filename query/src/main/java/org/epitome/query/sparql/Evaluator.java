package org.epitome.query.sparql;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.QueryExecDataset;
import org.apache.jena.sparql.exec.QueryExecDatasetBuilder;
import org.epitome.io.InputException;
import org.epitome.io.term.Terms;
import org.epitome.query.algebra.Operators;
import org.epitome.query.dataset.DescribedDataset;
import org.epitome.query.dataset.NamedGraphs;
import org.epitome.query.dataset.QuadSource;
import org.epitome.query.dataset.Quads;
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
 * @param named the named graphs of the data that queries are started on
 * @param isLenient whether FROM takes a graph that is not among those for an empty one
 */
public record Evaluator(Route route, boolean allowFetch, QuadSource named, boolean isLenient) {
  /** For data that has no named graphs. */
  public Evaluator(Route route, boolean allowFetch) {
    this(route, allowFetch, QuadSource.NO_GRAPHS, false);
  }

  /** This one, but a graph that FROM or FROM NAMED cannot find is empty and no error. */
  public Evaluator absentGraphsAreEmpty() {
    return new Evaluator(route, allowFetch, named, true);
  }

  /** The execution does its work when asked for results, and may then throw unchecked I/O. */
  public QueryExec start(Query query, Data data, Explanation explanation) throws IOException {
    Op algebra = query.getQueryPattern() == null ? OpTable.unit() : Algebra.compile(query);
    if (!allowFetch && Operators.any(algebra, OpService.class::isInstance)) {
      throw new InputException(
          "the query has SERVICE, which calls another server: remove it, or pass --allow-fetch");
    }
    QuadSource source = data.isGiven() ? named : QuadSource.NO_DATA;
    if (query.hasDatasetDescription()) {
      return startOnDescribed(query, source, explanation);
    }
    QueryExecDatasetBuilder builder = builder();
    Route way = route;
    if (Operators.any(algebra, OpGraph.class::isInstance)) {
      Quads quads = source.quads("GRAPH");
      if (quads.graphCount() == 0) {
        explanation.warn("GRAPH matches nothing, since the data has no named graphs");
      } else {
        explanation.note("dataset: " + Explanation.count(quads.graphCount(), "named graph"));
        builder.set(NamedGraphs.SYMBOL, quads);
        way = route.forNamedGraphs(explanation);
      }
    }
    return start(builder, way.plan(query, data, explanation), explanation);
  }

  private QueryExecDatasetBuilder builder() {
    return QueryExecDataset.newBuilder()
        .set(ARQ.optimization, true)
        .set(ARQConstants.sysOpExecutorFactory, PlanExecutor.FACTORY)
        .set(ARQ.httpServiceAllowed, allowFetch);
  }

  private static QueryExec start(
      QueryExecDatasetBuilder builder, Plan plan, Explanation explanation) {
    Candidates candidates = new Candidates();
    builder
        .query(plan.query())
        .graph(plan.graph())
        .set(ARQ.stageGenerator, new MatchStage(candidates));
    return planning(builder, algebra -> rewritten(algebra, plan, candidates), explanation);
  }

  /** FROM and FROM NAMED choose among the data's graphs first. */
  private QueryExec startOnDescribed(Query query, QuadSource source, Explanation explanation)
      throws IOException {
    DescribedDataset described = new DescribedDataset(query);
    Optional<Quads> kept = source.ifKept();
    if (kept.isEmpty() && !allowFetch) {
      source.quads("FROM without --allow-fetch");
    }
    Quads quads = kept.isPresent() ? kept.get() : Quads.none();
    Optional<Node> absent = described.firstAbsent(quads);
    Route way = route.forNamedGraphs(explanation);
    if (absent.isEmpty() || (isLenient && !allowFetch)) {
      explanation.note("dataset: the graphs of the data that FROM names");
      return start(
          builder().set(NamedGraphs.SYMBOL, quads.only(described.named())),
          way.plan(described.bareQuery(), quads.merged(described.merged()), explanation),
          explanation);
    } else if (!allowFetch) {
      throw new InputException(
          "the query has FROM with %s, which is no graph of the data: correct it, or pass --allow-fetch to read it as a file or URL"
              .formatted(Terms.format(absent.get())));
    } else if (!way.equals(Route.PLAIN)) {
      throw new InputException("--saturate does not go with graphs that FROM fetches");
    }
    if (source != QuadSource.NO_DATA || !route.equals(Route.PLAIN)) {
      explanation.warn("the query has FROM, so only the graphs that it names are read");
    }
    explanation.note("route: the graphs named by FROM");
    return planning(
        builder().dataset(described.fetch(quads)).query(described.bareQuery()),
        UnaryOperator.identity(),
        explanation);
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
}
