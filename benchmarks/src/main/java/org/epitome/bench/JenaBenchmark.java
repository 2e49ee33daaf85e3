package org.epitome.bench;

import com.google.common.collect.HashMultiset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.epitome.api.EpitomeException;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.ArqGraph;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Route;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.traversal.SparqlPrinter;
import org.epitome.query.traversal.Traversal;

/**
 * Times two gains over stock Jena, each without the other: that of the encoded graph with no
 * summary, and that of a summary on Jena's own graph, by the query that {@code --print-sparql}
 * prints for it.
 */
public final class JenaBenchmark {
  private static final int TURNS = 3;
  private static final double SECONDS = 0.05;

  private final QueryWorkload workload;
  private final Data data;
  private final OfferedSummary summary;
  private final Graph alone = GraphMemFactory.createDefaultGraphSameTerm();
  private final Graph together = GraphMemFactory.createDefaultGraphSameTerm();

  private JenaBenchmark(QueryWorkload workload, Path folder) throws IOException {
    this.workload = workload;
    data = QueryBenchmark.unread(new LocalLocation(folder.resolve("graph")));
    summary = new OfferedSummary(new LocalLocation(folder.resolve("summary")));
    new ArqGraph(data).find().forEach(alone::add);
    new ArqGraph(data).find().forEach(together::add);
    new ArqGraph(Data.of(summary.folder().graph(true))).find().forEach(together::add);
  }

  /** Takes what {@link QueryBenchmark} does. */
  public static void main(String[] arguments) throws IOException, EpitomeException {
    System.out.println(
        "| graph | question | ARQ, ms | encoded graph | printed for the summary | on |");
    System.out.println("| --- | --- | ---: | ---: | ---: | --- |");
    for (QueryWorkload workload : QueryWorkload.ALL) {
      new JenaBenchmark(workload, QueryBenchmark.prepare(workload, arguments)).run();
    }
  }

  private void run() throws IOException {
    for (String text : workload.traversals()) {
      Traversal traversal = workload.traversal(text);
      String printed = SparqlPrinter.forSummary(traversal, summary, data, Explanation.NONE);
      Race.Work plain = on(alone, QueryFactory.create(SparqlPrinter.forData(traversal)));
      Race.Work forSummary = on(together, QueryFactory.create(printed));
      if (!HashMultiset.create(plain.answer()).equals(HashMultiset.create(forSummary.answer()))) {
        throw new IllegalStateException("the printed queries differ in their answers: " + text);
      }
      double arq = millis(plain);
      row(text, arq, millis(() -> traversal.on(data, Explanation.NONE)));
      String route = printed.contains(Vocabulary.HAS_EXTENT) ? "blocks" : "data";
      System.out.printf(Locale.ROOT, " %.3f | %s |%n", millis(forSummary) / arq, route);
    }
    for (String text : workload.queries()) {
      Query query = workload.query(text);
      row(
          text,
          millis(on(alone, query)),
          millis(() -> QueryBenchmark.by(Route.PLAIN, query, data)));
      System.out.println(" | |");
    }
  }

  private static Race.Work on(Graph graph, Query query) {
    return () -> QueryBenchmark.rows(QueryExec.graph(graph).query(query).build());
  }

  private static double millis(Race.Work work) throws IOException {
    return Race.of(TURNS, SECONDS, work).millis()[0];
  }

  private void row(String text, double arq, double encoded) {
    System.out.printf(
        Locale.ROOT,
        "| %s | `%s` | %.2f | %.3f |",
        workload.name(),
        text.replace("|", "\\|"),
        arq,
        encoded / arq);
  }
}
