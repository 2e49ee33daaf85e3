package org.epitome.bench;

import com.google.common.collect.HashMultiset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.epitome.api.EpitomeException;
import org.epitome.api.Input;
import org.epitome.api.Kind;
import org.epitome.api.Loader;
import org.epitome.api.Miner;
import org.epitome.api.Output;
import org.epitome.api.Summarizer;
import org.epitome.io.generate.GraphGenerator;
import org.epitome.io.generate.GraphShape;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.io.term.Terms;
import org.epitome.query.blocks.SummaryRoute;
import org.epitome.query.graph.ArqGraph;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Evaluator;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Route;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.summary.SummaryFacts;
import org.epitome.query.traversal.SparqlPrinter;
import org.epitome.query.traversal.Traversal;
import org.epitome.query.views.ViewRoute;

/**
 * Times traversals and pattern queries by Epitome on the plain data, and through a summary or
 * views. Every route's answers are first compared with those of ARQ on its own graph.
 *
 * <p>The times in milliseconds have the graph, its indexes, the summary and its extents in memory,
 * and end with the rows in hand, unsorted. "From disk" starts from a stored graph and the summary's
 * files, as a command does, and compares Epitome with a summary to Epitome without.
 */
public final class QueryBenchmark {
  private static final long REGULAR_TRIPLES = 1_000_000;
  private static final int TURNS = 9;
  private static final double SECONDS = 0.5;

  private interface WorkOn {
    List<?> answer(Data data) throws IOException;
  }

  private final DoubleSummaryStatistics noise = new DoubleSummaryStatistics();
  private final QueryWorkload workload;
  private final Location stored;
  private final Location summaryFolder;
  private final Location patternFolder;
  private final Data data;
  private final OfferedSummary summary;
  private final ViewRoute views;
  private final Graph arq = GraphMemFactory.createDefaultGraphSameTerm();

  private QueryBenchmark(QueryWorkload workload, Path folder) throws IOException {
    this.workload = workload;
    stored = new LocalLocation(folder.resolve("graph"));
    summaryFolder = new LocalLocation(folder.resolve("summary"));
    patternFolder = new LocalLocation(folder.resolve("patterns"));
    data = unread(stored);
    summary = new OfferedSummary(summaryFolder);
    views = ViewRoute.open(patternFolder);
    new ArqGraph(data).find().forEach(arq::add);
    BitSet all = new BitSet();
    all.set(0, summary.quotient().graph().nodeCount());
    summary.quotient().members().in(data.graph(), all);
    views.readAll();
  }

  /** Takes the data folder and a scratch folder, in which it reuses what an earlier run built. */
  public static void main(String[] arguments) throws IOException, EpitomeException {
    for (QueryWorkload workload : QueryWorkload.ALL) {
      run(workload, prepare(workload, arguments));
    }
  }

  /** Gives a folder with the workload's stored {@code graph} and its {@code summary}. */
  static Path prepare(QueryWorkload workload, String[] arguments)
      throws IOException, EpitomeException {
    Path folder = Files.createDirectories(Path.of(arguments[1], "query", workload.name()));
    if (!Files.exists(folder.resolve("summary"))) {
      Path file = Path.of(arguments[0], workload.name() + ".nt.gz");
      if (workload.equals(QueryWorkload.REGULAR)) {
        file = folder.resolve("regular.nt");
        GraphGenerator.write(
            new GraphShape(REGULAR_TRIPLES, 1, 0, true, 0), Files.newOutputStream(file));
      }
      Loader.create().run(Input.of(file), Output.to(folder.resolve("graph")).overwrite(true));
      Summarizer summarizer = Summarizer.of(Kind.FB).extents(true);
      (workload.depth() < 0 ? summarizer : summarizer.depth(workload.depth()))
          .run(Input.of(folder.resolve("graph")), Output.to(folder.resolve("summary")));
    }
    return folder;
  }

  private static void run(QueryWorkload workload, Path folder)
      throws IOException, EpitomeException {
    if (!Files.exists(folder.resolve("patterns"))) {
      Miner.create()
          .extents(true)
          .run(Input.of(folder.resolve("graph")), Output.to(folder.resolve("patterns")));
    }
    QueryBenchmark benchmark = new QueryBenchmark(workload, folder);
    SummaryFacts facts = benchmark.summary.facts();
    System.out.printf(
        Locale.ROOT,
        "### %s: %,d triples; %s has %,d%n%n",
        workload.name(),
        facts.dataTriples(),
        facts.describe(),
        facts.triples());
    benchmark.traversals();
    benchmark.queries();
    System.out.printf(
        Locale.ROOT,
        "Plain against plain gave ratios from %.2f to %.2f.%n%n",
        benchmark.noise.getMin(),
        benchmark.noise.getMax());
  }

  static Data unread(Location stored) throws IOException {
    StoredGraph graph = StoredGraph.open(stored);
    int threads = Runtime.getRuntime().availableProcessors();
    return Data.lazy(() -> FlatGraph.join(graph, threads), Optional.of(graph.info()));
  }

  private void traversals() throws IOException {
    header("traversal | nodes", "summary");
    for (String text : workload.traversals()) {
      Traversal traversal = workload.traversal(text);
      Query query = QueryFactory.create(SparqlPrinter.forData(traversal));
      List<String> expected = byArq(query).stream().map(row -> Terms.format(row.get(0))).toList();
      WorkOn plain = on -> traversal.on(on, Explanation.NONE);
      Race memory =
          inMemory(expected, plain, on -> traversal.through(summary, on, Explanation.NONE));
      Race disk =
          fromDisk(
              plain,
              on -> traversal.through(new OfferedSummary(summaryFolder), on, Explanation.NONE));
      row(text, expected.size(), memory, disk);
    }
    System.out.println();
  }

  private void queries() throws IOException {
    header("query | rows", "summary", "views");
    for (String text : workload.queries()) {
      Query query = workload.query(text);
      List<List<Node>> expected = byArq(query);
      WorkOn plain = on -> by(Route.PLAIN, query, on);
      Race memory =
          inMemory(
              expected,
              plain,
              on -> by(new SummaryRoute(summary), query, on),
              on -> by(views, query, on));
      Race disk =
          fromDisk(
              plain,
              on -> by(new SummaryRoute(new OfferedSummary(summaryFolder)), query, on),
              on -> by(ViewRoute.open(patternFolder), query, on));
      row(text, expected.size(), memory, disk);
    }
    System.out.println();
  }

  private List<List<Node>> byArq(Query query) {
    return rows(QueryExec.graph(arq).query(query).build());
  }

  static List<List<Node>> by(Route route, Query query, Data on) throws IOException {
    return rows(new Evaluator(route, false).start(query, on, Explanation.NONE));
  }

  static List<List<Node>> rows(QueryExec execution) {
    try (execution) {
      RowSet results = execution.select();
      List<Var> columns = results.getResultVars();
      List<List<Node>> rows = new ArrayList<>();
      results.forEach(
          row -> {
            Node[] cells = new Node[columns.size()];
            Arrays.setAll(cells, i -> row.get(columns.get(i)));
            rows.add(Arrays.asList(cells));
          });
      return rows;
    }
  }

  /** The first route runs once more at the end, which shows the noise. */
  private Race inMemory(List<?> expected, WorkOn... routes) throws IOException {
    for (WorkOn route : routes) {
      if (!HashMultiset.create(route.answer(data)).equals(HashMultiset.create(expected))) {
        throw new IllegalStateException("a route's answers are not ARQ's");
      }
    }
    Race.Work[] ways = new Race.Work[routes.length + 1];
    Arrays.setAll(ways, i -> () -> routes[i % routes.length].answer(data));
    Race race = Race.of(TURNS, SECONDS, ways);
    noise.accept(race.ratios()[routes.length]);
    return race;
  }

  private Race fromDisk(WorkOn... routes) throws IOException {
    Race.Work[] ways = new Race.Work[routes.length];
    Arrays.setAll(ways, i -> () -> routes[i].answer(unread(stored)));
    return Race.of(TURNS, 0, ways);
  }

  private static void header(String first, String... routes) {
    String columns =
        first
            + " | plain, ms"
            + Stream.of(routes).map(" | %s | from disk"::formatted).collect(Collectors.joining());
    System.out.println("| " + columns + " |");
    System.out.println("| --- " + columns.replaceAll("[^|]", "").replace("|", "| ---: ") + "|");
  }

  private static void row(String text, int answers, Race memory, Race disk) {
    List<Double> figures = new ArrayList<>(List.of(memory.millis()[0]));
    for (int route = 1; route < disk.ratios().length; route++) {
      figures.addAll(List.of(memory.ratios()[route], disk.ratios()[route]));
    }
    System.out.printf(Locale.ROOT, "| `%s` | %,d |", text.replace("|", "\\|"), answers);
    for (double figure : figures) {
      System.out.printf(
          Locale.ROOT, figure < 0.1 ? " %.3f |" : figure < 10 ? " %.2f |" : " %,.0f |", figure);
    }
    System.out.println();
  }
}
