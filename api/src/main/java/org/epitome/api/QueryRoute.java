package org.epitome.api;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.epitome.io.InputException;
import org.epitome.io.result.CutFolder;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.storage.Storage;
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
  }

  private final Opener opener;
  private final @Nullable Output kept;

  private QueryRoute(Opener opener, @Nullable Output kept) {
    this.opener = opener;
    this.kept = kept;
  }

  private static QueryRoute inFolder(String folder, Calls.Opener<Route> opener) {
    return new QueryRoute(
        (hadoop, warnings) -> opener.open(hadoop.toSetup().storage().locate(folder)), null);
  }

  /** On the data as it is. */
  public static QueryRoute plain() {
    return new QueryRoute((hadoop, warnings) -> Route.PLAIN, null);
  }

  /** Prunes with a summary, and answers on its blocks where that is exact. */
  public static QueryRoute summary(String folder) {
    return inFolder(folder, place -> new SummaryRoute(new OfferedSummary(place)));
  }

  public static QueryRoute summary(Summary summary) {
    return new QueryRoute(
        (hadoop, warnings) -> new SummaryRoute(new OfferedSummary(summary.folder())), null);
  }

  /** Uses patterns that were mined with their matches as views. */
  public static QueryRoute patterns(String folder) {
    return inFolder(folder, ViewRoute::open);
  }

  public static QueryRoute patterns(MinedPatterns patterns) {
    return new QueryRoute((hadoop, warnings) -> new ViewRoute(patterns.folder()), null);
  }

  /** Answers on the graph that a {@link Grouper} wrote, which needs no other data. */
  public static QueryRoute grouped(String folder) {
    return inFolder(folder, place -> new GroupedRoute(place, Optional.empty()));
  }

  /** The same, where each predicate also matches its synonyms. */
  public static QueryRoute groupedAndExpanded(String folder, Synonymy synonymy) {
    return new QueryRoute(
        (hadoop, warnings) ->
            new GroupedRoute(
                hadoop.toSetup().storage().locate(folder),
                Optional.of(synonymy.open(hadoop, warnings))),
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

  Route open(HadoopSettings hadoop, Consumer<String> warnings) throws IOException {
    return opener.open(hadoop, warnings);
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
