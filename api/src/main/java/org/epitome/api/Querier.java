package org.epitome.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.atlas.web.HttpException;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.ResultSet;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.exec.QueryExec;
import org.epitome.io.InputException;
import org.epitome.io.rdf.files.InputNames;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;
import org.epitome.query.across.AcrossRoute;
import org.epitome.query.blocks.SaturatedRoute;
import org.epitome.query.blocks.SummaryRoute;
import org.epitome.query.dataset.InputDataset;
import org.epitome.query.dataset.QuadSource;
import org.epitome.query.graph.Data;
import org.epitome.query.prune.Pruner;
import org.epitome.query.sparql.Evaluator;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.ResultFormat;
import org.epitome.query.sparql.Route;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.traversal.SparqlPrinter;
import org.epitome.query.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/**
 * Answers queries and follows paths. It reads the data and its route's files when a call first
 * needs them, and keeps them in memory until it is closed, so that later calls are fast. Any thread
 * may call it once it is set up; calls take turns.
 */
public final class Querier implements AutoCloseable {
  private interface Answering<T> {
    T from(QueryExec execution) throws IOException;
  }

  private final @Nullable Input input;
  private final QueriedData queried;
  private final Turns turns = new Turns();
  private final Diagnoses diagnoses = new Diagnoses();
  private QueryRoute route = QueryRoute.plain();
  private HadoopSettings hadoop = HadoopSettings.standard();
  private String base;
  private boolean allowFetch;
  private boolean saturate;
  private @Nullable Duration timeout;
  private @Nullable Consumer<String> notes;
  private @Nullable Consumer<String> hints;
  private Consumer<String> warnings = warning -> {};

  private volatile @Nullable SaturatedRoute saturated;
  private volatile @Nullable Route opened;
  private volatile boolean closed;

  private Querier(@Nullable Input input, String base) {
    this.input = input;
    this.queried = new QueriedData(input);
    this.base = base;
  }

  public static Querier of(Input input) {
    return new Querier(input, input.base());
  }

  /** For what a summary, patterns or a grouped graph can answer alone. */
  public static Querier withoutData() {
    return new Querier(null, Input.DEFAULT_BASE);
  }

  /** Sets the route, which is the plain data by default. Data that was read stays. */
  public Querier via(QueryRoute newRoute) {
    route = newRoute;
    opened = null;
    saturated = null;
    return this;
  }

  /**
   * Makes the default graph just the triples that are in no named graph, as in SPARQL's standard
   * dataset. By default it is the union of all graphs. It needs RDF files as the input. After a
   * change, they are read again.
   */
  public Querier standardDataset(boolean standard) {
    queried.setStandard(standard);
    return via(route);
  }

  /**
   * Answers on all that the default graph's RDFS schema implies, as a {@link Saturator} writes it.
   * That is built once, in this process, when a call first needs it. The route must be the plain
   * one or a summary, which helps only if it is saturated.
   */
  public Querier saturate(boolean implied) {
    saturate = implied;
    return this;
  }

  /**
   * Makes calls fail unless the route is a summary that was made from just these graphs, as {@link
   * Input#graphs} names them. It is for a querier without data, where nothing else would notice.
   */
  public Querier requireGraphs(String... iris) {
    queried.requireGraphs(Set.copyOf(Arrays.stream(iris).map(Input::graphTerm).toList()));
    return via(route);
  }

  /** Sets what the relative IRIs of queries resolve against. The default is the input's base. */
  public Querier base(String iri) {
    base = iri;
    return this;
  }

  /** Lets SERVICE call other servers, and FROM read files and URLs that name no loaded graph. */
  public Querier allowFetch(boolean allowed) {
    allowFetch = allowed;
    return this;
  }

  /** Sets the time after which a call fails, reading included. It has then written nothing. */
  public Querier timeout(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("the timeout must be more than 0, not " + limit);
    }
    timeout = limit;
    return this;
  }

  /** Sets how {@code hdfs://} paths are found. */
  public Querier hadoop(HadoopSettings settings) {
    hadoop = settings;
    return this;
  }

  /** Sets who hears, line by line, how each answer was reached. */
  public Querier onExplanation(Consumer<String> listener) {
    notes = listener;
    return this;
  }

  /** Sets who hears what reading found, that a summary is of other data, and the like. */
  public Querier onWarning(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /**
   * Sets who hears one line on the cause when {@link #query} has no answers and the route's summary
   * proves that. {@link #explain} says more.
   */
  public Querier onHint(Consumer<String> listener) {
    hints = listener;
    return this;
  }

  /** Answers a SELECT query. The rows are all in memory. */
  public ResultSet select(Sparql query) throws EpitomeException {
    return answer(query, execution -> ResultSet.adapt(execution.select().materialize()));
  }

  /** Answers an ASK query. */
  public boolean ask(Sparql query) throws EpitomeException {
    return answer(query, QueryExec::ask);
  }

  /** Answers a CONSTRUCT or DESCRIBE query. */
  public Graph construct(Sparql query) throws EpitomeException {
    Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
    return answer(
        query,
        execution ->
            execution.getQuery().isDescribeType()
                ? execution.describe(graph)
                : execution.construct(graph));
  }

  /**
   * Answers any query in UTF-8, and leaves the stream open. Without a timeout, rows are streamed.
   */
  public void query(Sparql query, AnswerFormat format, OutputStream out) throws EpitomeException {
    ByteArrayOutputStream held = new ByteArrayOutputStream();
    OutputStream target = timeout == null ? out : held;
    Optional<Query> empty =
        answer(
            query,
            execution ->
                ResultFormat.valueOf(format.name()).write(execution, target)
                    ? Optional.empty()
                    : Optional.of(execution.getQuery()));
    try {
      held.writeTo(out);
      out.flush();
    } catch (IOException e) {
      throw Calls.failure("cannot write the answer", e);
    }
    empty.ifPresent(this::hint);
  }

  /** The answer stands whatever becomes of its hint. */
  private void hint(Query empty) {
    Consumer<String> listener = hints;
    // With fetching or the standard dataset, a query may be about triples that were not summarized.
    if (listener != null
        && !allowFetch
        && !queried.isStandard()
        && opened instanceof SummaryRoute summary
        && (!saturate || summary.offered().facts().saturated())) {
      try {
        call(() -> diagnoses.hint(empty, summary.offered(), data())).ifPresent(listener);
      } catch (EpitomeException e) {
        warnings.accept("no hint why there are no answers: " + e.getMessage());
      }
    }
  }

  private <T> T answer(Sparql sparql, Answering<T> answering) throws EpitomeException {
    return call(
        () -> {
          Data graph = data();
          Query query = sparql.parse(storage(), base);
          Evaluator evaluator =
              saturate
                  ? evaluator()
                  : evaluator(route.forQuery(opened(), storage(), () -> filesRead(sparql)));
          try (QueryExec execution = evaluator.start(query, graph, explanation())) {
            return noteLoading(answering.from(execution));
          } catch (JenaException | AtlasException | HttpException e) {
            throw new InputException("the query failed: " + e.getMessage(), e);
          }
        });
  }

  /** Whether the route, which must be a summary, proves that a query has no answers. */
  public boolean prune(Sparql query) throws EpitomeException {
    return call(
        () -> {
          Query parsed = query.parse(storage(), base);
          OfferedSummary summary =
              summary()
                  .orElseThrow(
                      () -> new IllegalStateException("pruning needs a summary as the route"));
          if (!summary.describes(data())) {
            throw new InputException(summary + " was built from other data");
          }
          if (saturate && !summary.facts().saturated()) {
            throw new InputException(summary + " was made without --saturate");
          }
          return new Pruner(summary.quotient()).isEmpty(parsed);
        });
  }

  /**
   * Says why a query, or an OPTIONAL or counted part of it, has no answers, and finds repairs. The
   * route must be a summary. If there is data, it decides what the summary cannot.
   */
  public QueryDiagnosis explain(Sparql query) throws EpitomeException {
    if (saturate || queried.isStandard()) {
      throw new IllegalStateException("explaining is for the stated triples of all graphs");
    }
    return call(
        () ->
            diagnoses.of(
                query.parseKeepingText(storage(), base),
                summary()
                    .orElseThrow(
                        () -> new IllegalStateException("explaining needs a summary as the route")),
                data(),
                dataset().map(InputDataset::named).orElse(QuadSource.NO_DATA)));
  }

  /**
   * The nodes that a path leads to, in N-Triples form and in the order of their UTF-8 bytes. Of the
   * routes, only a summary is used.
   */
  public List<String> traverse(PathQuery path) throws EpitomeException {
    return call(
        () -> {
          Traversal traversal = parse(path);
          Optional<OfferedSummary> summary = summary();
          List<String> ends =
              summary.isEmpty() || saturate
                  ? traversal.on(saturate ? saturated().saturation() : data(), explanation())
                  : traversal.through(summary.get(), data(), explanation());
          return noteLoading(
              ends.stream()
                  .map(term -> term.getBytes(UTF_8))
                  .sorted(Arrays::compareUnsigned)
                  .map(bytes -> new String(bytes, UTF_8))
                  .toList());
        });
  }

  /**
   * A SPARQL 1.1 query for the same nodes. With a summary as the route it is for a store that holds
   * the data and {@link Summary#graphWithExtents} together.
   */
  public String toSparql(PathQuery path) throws EpitomeException {
    return call(
        () -> {
          Traversal traversal = parse(path);
          Optional<OfferedSummary> summary = summary();
          return summary.isEmpty()
              ? SparqlPrinter.forData(traversal)
              : SparqlPrinter.forSummary(traversal, summary.get(), data(), explanation());
        });
  }

  /** Reads the data with its graph names, and a summary with its profile, now and not on need. */
  public Querier load() throws EpitomeException {
    return call(
        () -> {
          if (opened() instanceof SummaryRoute summary) {
            summary.load();
          }
          if (data().isGiven()) {
            dataset().orElseThrow().named().ifKept();
            (saturate ? saturated().saturation() : data()).graph();
          }
          return this;
        });
  }

  /** Lets go of all that was read. Later calls throw {@link IllegalStateException}. */
  @Override
  public void close() {
    diagnoses.forget();
    closed = true;
    queried.forget();
    saturated = null;
    opened = null;
  }

  private <T> T call(Calls.Call<T> call) throws EpitomeException {
    if (closed) {
      throw new IllegalStateException("the querier is closed");
    }
    return Calls.call("the query failed", () -> turns.take(timeout, call));
  }

  private Storage storage() {
    return hadoop.toSetup().storage();
  }

  private Route opened() throws IOException {
    Route way = opened;
    if (way == null) {
      way = route.open(hadoop, warning -> warnings.accept(warning), input);
      queried.check(way);
      opened = way;
    }
    return way;
  }

  private Optional<OfferedSummary> summary() throws IOException {
    return opened() instanceof SummaryRoute summary
        ? Optional.of(summary.offered())
        : Optional.empty();
  }

  Data data() throws IOException {
    return dataset().map(InputDataset::data).orElseGet(Data::none);
  }

  Optional<InputDataset> dataset() throws IOException {
    return queried.open(hadoop, warning -> warnings.accept(warning));
  }

  /** What evaluates queries on {@link #data} as this querier is set up to. */
  Evaluator evaluator() throws IOException {
    return evaluator(saturate ? saturated() : opened());
  }

  private Evaluator evaluator(Route way) throws IOException {
    return new Evaluator(
        way, allowFetch, dataset().map(InputDataset::named).orElse(QuadSource.NO_DATA), false);
  }

  private SaturatedRoute saturated() throws IOException {
    SaturatedRoute way = saturated;
    if (way == null) {
      way = new SaturatedRoute(opened(), data(), graph -> Saturator.saturate(graph, hadoop));
      saturated = way;
    }
    return way;
  }

  private List<Location> filesRead(Sparql query) throws IOException {
    List<Location> files = new ArrayList<>(query.files(storage()));
    if (input != null) {
      input.locate(storage()).stream()
          .filter(place -> !InputNames.isStream(place))
          .forEach(files::add);
    }
    return files;
  }

  private Traversal parse(PathQuery path) throws IOException {
    return path.parse(
        base,
        () ->
            data().isGiven()
                ? data().prefixes()
                : summary().map(summary -> summary.facts().prefixes()).orElse(Map.of()));
  }

  private Explanation explanation() {
    return new QueryListeners(notes, warnings);
  }

  private <T> T noteLoading(T answer) throws IOException {
    Data used = !data().isRead() && opened instanceof AcrossRoute across ? across.held() : data();
    explanation()
        .note(
            used.isRead()
                ? "data: loaded, " + Explanation.count(used.graph().nodeCount(), "node")
                : "data: not loaded");
    return answer;
  }
}
