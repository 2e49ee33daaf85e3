package org.epitome.query.w3c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpModifier;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.exec.QueryExec;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.Terms;
import org.epitome.query.dataset.InputDataset;
import org.epitome.query.graph.Data;
import org.epitome.query.path.ArqPaths;
import org.epitome.query.path.PathExpr;
import org.epitome.query.sparql.Evaluator;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Route;
import org.epitome.query.testing.EveryRoute;
import org.epitome.query.testing.EveryRoute.Way;
import org.epitome.query.traversal.Traversal;
import org.epitome.testing.RealData;
import org.epitome.testing.Scratch;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The W3C's evaluation tests of SPARQL 1.0 and 1.1. Folders know nothing of named graphs. */
class W3cQuerySuitesTest {
  @TempDir static Path root;
  private static List<SuiteCase> cases;

  @BeforeAll
  static void unpack() throws IOException {
    try (InputStream file = Files.newInputStream(RealData.file("w3c-sparql-tests.tar.gz"));
        TarArchiveInputStream archive = new TarArchiveInputStream(new GZIPInputStream(file))) {
      for (TarArchiveEntry entry; (entry = archive.getNextEntry()) != null; ) {
        if (entry.isFile()) {
          Path target = entry.resolveIn(root);
          Files.createDirectories(target.getParent());
          Files.copy(archive, target);
        }
      }
    }
    cases = SuiteCase.under(root);
    Files.createFile(root.resolve("no-triples.nt"));
  }

  @Test
  void onThePlainData() throws IOException {
    Set<String> failed = new TreeSet<>();
    for (SuiteCase test : cases) {
      Path file = test.namedGraphs().isEmpty() ? dataOf(test) : asQuads(test);
      InputDataset dataset =
          new InputDataset(
              GraphSource.of(List.of(new LocalLocation(file)), ReadOptions.DEFAULT),
              true,
              line -> {});
      Query query = test.query();
      try (QueryExec execution =
          new Evaluator(Route.PLAIN, test.namedGraphs().isEmpty(), dataset.named(), false)
              .start(query, dataset.data(), Explanation.NONE)) {
        if (!test.isPassedBy(execution, query)) {
          failed.add(test.name());
        }
      }
    }
    assertThat(cases).hasSize(508);
    assertThat(failed).isEmpty();
  }

  private static Path asQuads(SuiteCase test) throws IOException {
    DatasetGraph dataset = RDFDataMgr.loadDatasetGraph(dataOf(test).toUri().toString());
    test.namedGraphs()
        .forEach(name -> dataset.addGraph(NodeFactory.createURI(name), RDFDataMgr.loadGraph(name)));
    Path file = Files.createTempFile(root, "dataset", ".trig");
    try (OutputStream out = Files.newOutputStream(file)) {
      RDFDataMgr.write(out, dataset, RDFFormat.TRIG_FLAT);
    }
    return file;
  }

  @Test
  void withNamedGraphsThatTheQueryFetches() throws IOException {
    for (SuiteCase test : cases.stream().filter(one -> !one.namedGraphs().isEmpty()).toList()) {
      Query query = test.query();
      query.addGraphURI(dataOf(test).toUri().toString());
      test.namedGraphs().forEach(query::addNamedGraphURI);
      assertThat(passes(test, query, new Way(Route.PLAIN, Data.none()))).as(test.name()).isTrue();
    }
  }

  @Test
  @Tag("slow")
  void onEveryRoute() throws Exception {
    Map<String, Integer> answered = new TreeMap<>();
    Set<String> failed = new TreeSet<>();
    Map<Path, EveryRoute> graphs = new HashMap<>();
    try (Scratch scratch = new Scratch()) {
      for (SuiteCase test : cases.stream().filter(one -> one.namedGraphs().isEmpty()).toList()) {
        if (!graphs.containsKey(dataOf(test))) {
          graphs.put(dataOf(test), EveryRoute.of(dataOf(test), scratch));
        }
        verdicts(test, graphs.get(dataOf(test)))
            .forEach(
                (route, passed) -> {
                  answered.merge(route, 1, Integer::sum);
                  if (!passed) {
                    failed.add(test.name() + " fails on " + route);
                  }
                });
      }
    }
    assertThat(failed).isEmpty();
    assertThat(answered).containsKeys("summary alone", "patterns alone", "prune", "traverse");
  }

  private static Path dataOf(SuiteCase test) {
    return test.data().orElse(root.resolve("no-triples.nt"));
  }

  /** Whether the test passes, on each route that gives it an answer. */
  private static Map<String, Boolean> verdicts(SuiteCase test, EveryRoute graph)
      throws IOException {
    Map<String, Boolean> verdicts = new TreeMap<>();
    for (Map.Entry<String, Way> way : graph.ways().entrySet()) {
      try {
        verdicts.put(way.getKey(), passes(test, test.query(), way.getValue()));
      } catch (IOException | UncheckedIOException e) {
        if (!way.getValue().isRefusal(e)) {
          throw e;
        }
      }
    }
    Query query = test.query();
    if (graph.prunes(query)) {
      verdicts.put("prune", test.expectsNothing(query));
    }
    Optional<TriplePath> path = onlyPath(query);
    if (path.isPresent()) {
      verdicts.put("traverse", traverses(test, path.get(), graph));
    }
    return verdicts;
  }

  private static boolean passes(SuiteCase test, Query query, Way way) throws IOException {
    try (QueryExec execution =
        new Evaluator(way.route(), true).start(query, way.data(), Explanation.NONE)) {
      return test.isPassedBy(execution, query);
    }
  }

  /** The path of a query that asks for nothing but its one open end. */
  private static Optional<TriplePath> onlyPath(Query query) {
    Op op = Algebra.compile(query);
    while (op instanceof OpModifier modifier) {
      op = modifier.getSubOp();
    }
    return op instanceof OpPath path && query.isSelectType()
        ? Optional.of(path.getTriplePath())
            .filter(ends -> ends.getSubject().isConcrete() != ends.getObject().isConcrete())
        : Optional.empty();
  }

  private static boolean traverses(SuiteCase test, TriplePath pattern, EveryRoute graph)
      throws IOException {
    boolean forward = pattern.getSubject().isConcrete();
    PathExpr path = ArqPaths.of(pattern);
    Traversal traversal =
        forward
            ? new Traversal(Terms.format(pattern.getSubject()), path)
            : new Traversal(Terms.format(pattern.getObject()), path.inverse());
    Var end = Var.alloc(forward ? pattern.getObject() : pattern.getSubject());
    Set<String> expected =
        test.expectedRows().stream()
            .map(row -> Terms.format(row.get(end)))
            .collect(Collectors.toSet());
    return expected.equals(Set.copyOf(traversal.on(graph.data(), Explanation.NONE)))
        && expected.equals(
            Set.copyOf(traversal.through(graph.summary(), graph.data(), Explanation.NONE)));
  }
}
