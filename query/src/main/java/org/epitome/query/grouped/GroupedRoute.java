package org.epitome.query.grouped;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.epitome.io.InputException;
import org.epitome.io.result.GroupStats;
import org.epitome.io.result.GroupedFolder;
import org.epitome.io.storage.Location;
import org.epitome.query.graph.Data;
import org.epitome.query.rewrite.ChangeNotes;
import org.epitome.query.rewrite.QuerySurvey;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Plan;
import org.epitome.query.sparql.Route;
import org.epitome.query.synonyms.Similarity;
import org.epitome.query.synonyms.SynonymExpansion;
import org.jspecify.annotations.Nullable;

/** Answers on a grouped graph, which is read once however many queries follow. */
public final class GroupedRoute implements Route {
  private final GroupedFolder folder;
  private final GroupStats stats;
  private final Optional<Similarity> expansion;
  private @Nullable GroupedGraph graph;

  /** With a similarity, each predicate of a query also matches its synonyms. */
  public GroupedRoute(Location folder, Optional<Similarity> expansion) throws IOException {
    this.folder = GroupedFolder.open(folder);
    this.stats = this.folder.stats();
    this.expansion = expansion;
  }

  @Override
  public Plan plan(Query query, Data data, Explanation explanation) throws IOException {
    if (data.isGiven() && !data.fingerprint().equals(stats.graph().fingerprint())) {
      throw new InputException(folder + " was grouped from other data than INPUT");
    }
    if (stats.options().dropSingletons()) {
      explanation.warn(folder + " was made with --drop-singletons, so answers may be missing");
    }
    if (graph == null) {
      graph = new GroupedGraph(folder.graph());
    }
    GroupedGraph grouped = graph;
    explanation.note("route: the grouped graph in " + folder);
    explanation.note(
        String.format(
            Locale.ROOT,
            "groups: %,d, with %s",
            stats.groups(),
            Explanation.count(stats.membershipTriples(), "membership triple")));
    Query asked = query;
    if (expansion.isPresent()) {
      Data embedded = data.isGiven() ? data : Data.lazy(grouped::ungrouped, Optional.empty());
      asked =
          SynonymExpansion.expand(
              query, expansion.get().synonyms(new QuerySurvey(query), embedded), explanation);
    }
    Plan plan;
    if (query.isDescribeType() || namesGroups(query)) {
      explanation.note("the groups are undone in memory, since this query cannot be rewritten");
      plan = Plan.of(asked, Data.of(grouped.ungrouped()));
    } else {
      plan = Plan.of(GroupedRewriter.rewrite(asked, grouped), grouped.data());
    }
    ChangeNotes.explain(
        query, plan.query(), stats.closedTriples(), stats.storedTriples(), explanation);
    return plan;
  }

  private static boolean namesGroups(Query query) {
    String text = canonical(query);
    return text.contains(GroupedFolder.GROUP_PREFIX) || text.contains(GroupedFolder.MEMBER_OF);
  }

  private static String canonical(Query query) {
    return Algebra.compile(query).toString();
  }
}
