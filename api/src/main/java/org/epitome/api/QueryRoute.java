package org.epitome.api;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.epitome.io.InputException;
import org.epitome.io.result.CutFolder;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.storage.Storage;
import org.epitome.query.across.AcrossRoute;
import org.epitome.query.blocks.SummaryRoute;
import org.epitome.query.grouped.GroupedRoute;
import org.epitome.query.qbs.QbsRoute;
import org.epitome.query.qbs.QuerySummary;
import org.epitome.query.sparql.Route;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.views.ViewRoute;
import org.jspecify.annotations.Nullable;

/**
 * The way on which a {@link Querier} reaches its answers. Only expansion, and a grouped graph with
 * inference or without singletons, change them. Folders are named by paths or by URIs of a Hadoop
 * file system, and are opened by the first call.
 */
public final class QueryRoute {
  private interface Opener {
    Route open(HadoopSettings hadoop, Consumer<String> warnings) throws IOException;

    /** The same for a route that has use for knowing the input. */
    default Route open(HadoopSettings hadoop, Consumer<String> warnings, Input input)
        throws IOException {
      return open(hadoop, warnings);
    }
  }

  /** Opens a summary or mined patterns. */
  private interface OfOneGraph extends Opener {}

  private final Opener opener;
  private final @Nullable Output kept;

  private QueryRoute(Opener opener, @Nullable Output kept) {
    this.opener = opener;
    this.kept = kept;
  }

  private static QueryRoute ofOneGraph(OfOneGraph opener) {
    return new QueryRoute(opener, null);
  }

  private static Location locate(String folder, HadoopSettings hadoop) throws IOException {
    return hadoop.toSetup().storage().locate(folder);
  }

  /** On the data as it is. */
  public static QueryRoute plain() {
    return new QueryRoute((hadoop, warnings) -> Route.PLAIN, null);
  }

  /** Prunes with a summary, and answers on its blocks where that is exact. */
  public static QueryRoute summary(String folder) {
    return ofOneGraph(
        (hadoop, warnings) -> new SummaryRoute(new OfferedSummary(locate(folder, hadoop))));
  }

  public static QueryRoute summary(Summary summary) {
    return ofOneGraph((hadoop, warnings) -> new SummaryRoute(new OfferedSummary(summary.folder())));
  }

  /** Uses patterns that were mined with their matches as views. */
  public static QueryRoute patterns(String folder) {
    return ofOneGraph((hadoop, warnings) -> ViewRoute.open(locate(folder, hadoop)));
  }

  public static QueryRoute patterns(MinedPatterns patterns) {
    return ofOneGraph((hadoop, warnings) -> new ViewRoute(patterns.folder()));
  }

  /**
   * Answers on the union of the input's graphs, and reads only those that can serve a query. Each
   * route is a {@code summary} or {@code patterns} of one of the input's names, or of several in a
   * row; their order does not matter. A graph that has none is always read.
   */
  public static QueryRoute across(QueryRoute... routes) {
    List<Opener> openers = Arrays.stream(routes).map(route -> route.opener).toList();
    if (openers.isEmpty() || !openers.stream().allMatch(OfOneGraph.class::isInstance)) {
      throw new IllegalArgumentException("a route across graphs takes summaries and patterns");
    }
    return new QueryRoute(new Across(openers), null);
  }

  private record Across(List<Opener> openers) implements Opener {
    @Override
    public Route open(HadoopSettings hadoop, Consumer<String> warnings) throws IOException {
      throw new InputException("a query across graphs needs the graphs: give them as INPUT");
    }

    @Override
    public Route open(HadoopSettings hadoop, Consumer<String> warnings, Input input)
        throws IOException {
      List<Route> routes = new ArrayList<>();
      for (Opener each : openers) {
        routes.add(each.open(hadoop, warnings));
      }
      Storage storage = hadoop.toSetup().storage();
      return new AcrossRoute(
          routes,
          input.locate(storage),
          input.open(storage).options(),
          warnings,
          warnings.andThen(input::warn));
    }
  }

  /** Answers on the graph that a {@link Grouper} wrote, which needs no other data. */
  public static QueryRoute grouped(String folder) {
    return new QueryRoute(
        (hadoop, warnings) -> new GroupedRoute(locate(folder, hadoop), Optional.empty()), null);
  }

  /** The same, where each predicate also matches its synonyms. */
  public static QueryRoute groupedAndExpanded(String folder, Synonymy synonymy) {
    return new QueryRoute(
        (hadoop, warnings) ->
            new GroupedRoute(locate(folder, hadoop), Optional.of(synonymy.open(hadoop, warnings))),
        null);
  }

  /** Cuts out what a query can touch, and merges synonyms where that changes no answer. */
  public static QueryRoute queryBased(Synonymy synonymy) {
    return new QueryRoute(new QueryBased(synonymy, false), null);
  }

  /** The same, where each predicate also matches its synonyms. */
  public static QueryRoute queryBasedAndExpanded(Synonymy synonymy) {
    return new QueryRoute(new QueryBased(synonymy, true), null);
  }

  private record QueryBased(Synonymy synonymy, boolean expand) implements Opener {
    @Override
    public Route open(HadoopSettings hadoop, Consumer<String> warnings) {
      return new QbsRoute(synonymy.open(hadoop, warnings), expand);
    }
  }

  /** This query-based route, but storing each query's cut and its rewritten text in a folder. */
  public QueryRoute keepingCut(Output folder) {
    if (!(opener instanceof QueryBased)) {
      throw new IllegalArgumentException("only a query-based route has a cut to keep");
    }
    return new QueryRoute(opener, folder);
  }

  Route open(HadoopSettings hadoop, Consumer<String> warnings, @Nullable Input input)
      throws IOException {
    return input == null ? opener.open(hadoop, warnings) : opener.open(hadoop, warnings, input);
  }

  /** What {@link #open} gave, for one query, whose own files it must not replace. */
  Route forQuery(Route opened, Storage storage, Calls.Call<List<Location>> read) {
    if (kept == null || !(opened instanceof QbsRoute route)) {
      return opened;
    }
    Output folder = kept;
    return (query, data, explanation) -> {
      try (StagedOutput staged = folder.beginHere(storage, CutFolder.KIND, read.run())) {
        QuerySummary summary = route.summarize(query, data, explanation);
        summary.write(staged.content());
        staged.commit();
        return QbsRoute.planOn(summary);
      } catch (IOException e) {
        throw InputException.describe("cannot write " + folder, e);
      }
    };
  }
}
