package org.epitome.query.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.query.Query;
import org.epitome.api.EpitomeException;
import org.epitome.api.Execution;
import org.epitome.api.Grouper;
import org.epitome.api.Input;
import org.epitome.api.Miner;
import org.epitome.api.Output;
import org.epitome.api.TestExecutions;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.ReadListener;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.LocalLocation;
import org.epitome.query.blocks.SummaryRoute;
import org.epitome.query.graph.Data;
import org.epitome.query.grouped.GroupedRoute;
import org.epitome.query.prune.Pruner;
import org.epitome.query.qbs.QbsRoute;
import org.epitome.query.sparql.Route;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.views.ViewRoute;
import org.epitome.testing.Scratch;

/** A graph with all that a query can be answered through, made by the real algorithms. */
public record EveryRoute(Data data, OfferedSummary summary, Map<String, Way> ways) {
  /** A route with the data, or without. */
  public record Way(Route route, Data data) {
    /** Whether it failed since it cannot answer without the data, as it may. */
    public boolean isRefusal(Exception failure) {
      return !data.isGiven() && String.valueOf(failure.getMessage()).contains("as INPUT");
    }
  }

  public static EveryRoute of(Path file, Scratch scratch) throws IOException, EpitomeException {
    Data data =
        Data.of(
            GraphSource.of(List.of(new LocalLocation(file)), ReadOptions.DEFAULT)
                .read(1, ReadListener.NONE));
    Input input = Input.of(file);
    Execution execution = TestExecutions.stepping(1);
    OfferedSummary summary =
        new OfferedSummary(
            new LocalLocation(scratch.summarize(Summarized.fb(-1), input, execution).folder()));
    Path patterns = scratch.fresh("");
    Miner.create().maxSize(4).extents(true).run(input, Output.to(patterns), execution);
    Route views = ViewRoute.open(new LocalLocation(patterns));
    Path groups = scratch.fresh("");
    Grouper.create().inference(false).run(input, Output.to(groups), execution);

    Map<String, Way> ways = new LinkedHashMap<>();
    ways.put("plain", new Way(Route.PLAIN, data));
    ways.put("summary", new Way(new SummaryRoute(summary), data));
    ways.put("summary alone", new Way(new SummaryRoute(summary), Data.none()));
    ways.put("patterns", new Way(views, data));
    ways.put("patterns alone", new Way(views, Data.none()));
    ways.put(
        "grouped", new Way(new GroupedRoute(new LocalLocation(groups), Optional.empty()), data));
    ways.put("qbs", new Way(new QbsRoute(SynonymCases.similarity(iri -> 0), false), data));
    return new EveryRoute(data, summary, ways);
  }

  public boolean prunes(Query query) throws IOException {
    return new Pruner(summary.quotient()).isEmpty(query);
  }

  /** The answers by the name of each way that does not ask for the data. */
  public Map<String, List<String>> answers(Query query) throws IOException {
    Map<String, List<String>> all = new LinkedHashMap<>();
    for (Map.Entry<String, Way> entry : ways.entrySet()) {
      Way way = entry.getValue();
      try {
        all.put(entry.getKey(), Answers.by(way.route(), query, way.data()));
      } catch (IOException | UncheckedIOException e) {
        if (!way.isRefusal(e)) {
          throw e;
        }
      }
    }
    if (prunes(query)) {
      all.put("prune", List.of());
    }
    return all;
  }
}
