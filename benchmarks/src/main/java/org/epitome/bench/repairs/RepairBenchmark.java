package org.epitome.bench.repairs;

import com.google.common.math.Quantiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.shared.PrefixMapping;
import org.epitome.api.EpitomeException;
import org.epitome.api.Input;
import org.epitome.api.Kind;
import org.epitome.api.Loader;
import org.epitome.api.Output;
import org.epitome.api.Querier;
import org.epitome.api.QueryDiagnosis;
import org.epitome.api.QueryRoute;
import org.epitome.api.Sparql;
import org.epitome.api.Summarizer;
import org.epitome.bench.repairs.Mutations.Fault;
import org.epitome.bench.repairs.Mutations.Mutant;
import org.epitome.io.InputException;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.PrefixedNames;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.explain.outline.Conjunction;
import org.epitome.query.explain.outline.Notation;
import org.epitome.query.explain.outline.QuerySource;

/**
 * How often the original of a broken query is among the first three repairs, by the default summary
 * alone and with the data. A repair counts only if it has the original's very patterns. Mutants
 * that still have answers are drawn again, and each original must not be called empty.
 */
public final class RepairBenchmark {
  private static final int MUTANTS = Integer.getInteger("epitome.mutants", 10);
  private static final long SEED = Long.getLong("epitome.seed", 1);
  private static final int DRAWS_PER_MUTANT = 300;
  private static final int FIRST = 3;
  private static final String CIDOC = "cidoc-crm-6.2.1.rdf.gz";
  private static final Notation FULL = new Notation(PrefixMapping.Factory.create());

  private record Graph(String name, String type, String subclass, List<String> files) {
    static Graph of(String name, String... files) {
      return new Graph(name, Vocabulary.TYPE, Vocabulary.SUB_CLASS_OF, List.of(files));
    }
  }

  private static final List<Graph> GRAPHS =
      List.of(
          Graph.of("esbm", "esbm-v1.2.nt.gz"),
          Graph.of("schemaorg", "schemaorg-30.0.ttl.gz"),
          Graph.of("crystal-bridges", "museum-crystal-bridges.nt.gz", CIDOC),
          new Graph(
              "wikidata-codex", wikidata("P31"), wikidata("P279"), List.of("wikidata-codex.nt.gz")),
          Graph.of("dbpedia", "dbpedia.nt.gz"),
          Graph.of("freebase", "freebase.nt.gz"),
          Graph.of("museum-npg", "museum-npg.nt.gz", CIDOC),
          Graph.of("wikipathways", "wikipathways.tar.gz"));

  /** The place of the original among the repairs counts from 0, and is -1 if it is not there. */
  private record Trial(boolean isEmpty, int place, double millis) {
    boolean isHit() {
      return place >= 0 && place < FIRST;
    }
  }

  private record Result(Graph graph, Fault fault, Trial alone, Trial withData) {}

  private final List<Result> results = new ArrayList<>();

  private RepairBenchmark() {}

  private static String wikidata(String property) {
    return "<" + PrefixedNames.WELL_KNOWN.get("wdt") + property + ">";
  }

  /**
   * Takes the data folder, a scratch folder that it reuses, and the names of some graphs or none.
   */
  public static void main(String[] arguments) throws IOException, EpitomeException {
    List<String> names = List.of(arguments).subList(2, arguments.length);
    RepairBenchmark benchmark = new RepairBenchmark();
    System.out.println(
        "| | mutants | with INPUT: first | first three | ms | summary alone: proved empty | first three | ms |");
    System.out.println("| --- |" + " ---: |".repeat(7));
    for (Graph graph : GRAPHS) {
      if (names.isEmpty() || names.contains(graph.name)) {
        Path folder = Files.createDirectories(Path.of(arguments[1], "repairs", graph.name));
        prepare(graph, Path.of(arguments[0]), folder);
        benchmark.run(graph, folder);
        benchmark.row(graph.name, result -> result.graph.equals(graph));
      }
    }
    Stream.of(Fault.values())
        .forEach(
            fault -> benchmark.row(fault.name().toLowerCase(Locale.ROOT), r -> r.fault == fault));
    benchmark.row("all", result -> true);
  }

  private static void prepare(Graph graph, Path data, Path folder) throws EpitomeException {
    if (!Files.exists(folder.resolve("summary"))) {
      Input files = Input.of(graph.files.stream().map(data::resolve).toArray(Path[]::new));
      Loader.create()
          .run(files.skipErrors(true), Output.to(folder.resolve("graph")).overwrite(true));
      Summarizer summarizer = Summarizer.of(Kind.TYPED_STRONG);
      if (!graph.type.equals(Vocabulary.TYPE)) {
        summarizer.typeProperties(graph.type).subclassProperties(graph.subclass);
      }
      summarizer.run(Input.of(folder.resolve("graph")), Output.to(folder.resolve("summary")));
    }
  }

  private void run(Graph graph, Path folder) throws IOException, EpitomeException {
    FlatGraph flat =
        FlatGraph.join(StoredGraph.open(new LocalLocation(folder.resolve("graph"))), 1);
    QueryRoute summary = QueryRoute.summary(folder.resolve("summary").toString());
    try (Querier alone = Querier.withoutData().via(summary);
        Querier plain = Querier.of(Input.of(folder.resolve("graph")));
        Querier withData = Querier.of(Input.of(folder.resolve("graph"))).via(summary)) {
      for (Fault fault : Fault.values()) {
        Mutations mutations =
            new Mutations(flat, graph.type, graph.subclass, SEED * 31 + fault.name().hashCode());
        int end = results.size() + MUTANTS;
        for (int draw = 0; draw < MUTANTS * DRAWS_PER_MUTANT && results.size() < end; draw++) {
          Optional<Mutant> drawn = mutations.next(fault);
          if (drawn.isPresent() && !plain.ask(Sparql.of(drawn.get().broken()))) {
            Mutant mutant = drawn.get();
            results.add(new Result(graph, fault, trial(alone, mutant), trial(withData, mutant)));
          }
        }
      }
    }
  }

  private static Trial trial(Querier querier, Mutant mutant)
      throws EpitomeException, InputException {
    if (querier.explain(Sparql.of(mutant.original())).verdict() == QueryDiagnosis.Verdict.EMPTY) {
      throw new IllegalStateException(
          "a query with answers was called empty: " + mutant.original());
    }
    long began = System.nanoTime();
    QueryDiagnosis diagnosis = querier.explain(Sparql.of(mutant.broken()));
    double millis = (System.nanoTime() - began) / 1e6;
    List<List<String>> repaired = new ArrayList<>();
    for (QueryDiagnosis.Finding finding : diagnosis.findings()) {
      for (QueryDiagnosis.Repair repair : finding.repairs()) {
        repaired.add(patterns(repair.query()));
      }
    }
    int place = repaired.indexOf(patterns(mutant.original()));
    return new Trial(diagnosis.verdict() == QueryDiagnosis.Verdict.EMPTY, place, millis);
  }

  /** The same for queries that differ only in how their paths are written. */
  private static List<String> patterns(String query) throws InputException {
    Conjunction all =
        Conjunction.of(QuerySource.parse(query, "a repair", Input.DEFAULT_BASE).outline().sites());
    return Stream.concat(
            all.edges().stream().map(FULL::of), all.tests().stream().map(Object::toString))
        .sorted()
        .toList();
  }

  private void row(String name, Predicate<Result> isWanted) {
    List<Trial> alone = results.stream().filter(isWanted).map(Result::alone).toList();
    List<Trial> withData = results.stream().filter(isWanted).map(Result::withData).toList();
    if (!alone.isEmpty()) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %,d | %.0f%% | %.0f%% | %.0f | %.0f%% | %.0f%% | %.0f |%n",
          name,
          alone.size(),
          percent(withData, trial -> trial.place == 0),
          percent(withData, Trial::isHit),
          medianMillis(withData),
          percent(alone, Trial::isEmpty),
          percent(alone, Trial::isHit),
          medianMillis(alone));
    }
  }

  private static double percent(List<Trial> trials, Predicate<Trial> counts) {
    return 100.0 * trials.stream().filter(counts).count() / trials.size();
  }

  private static double medianMillis(List<Trial> trials) {
    return Quantiles.median().compute(trials.stream().map(Trial::millis).toList());
  }
}
