package org.epitome.query.qbs;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.query.Query;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.term.Terms;
import org.epitome.query.graph.Data;
import org.epitome.query.rewrite.ChangeNotes;
import org.epitome.query.rewrite.QuerySurvey;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Plan;
import org.epitome.query.sparql.Route;
import org.epitome.query.synonyms.Similarity;
import org.epitome.query.synonyms.SynonymExpansion;
import org.epitome.query.synonyms.Synonyms;

/**
 * Answers a query on its own summary. The embedding only proposes what to merge: unless the query
 * is expanded first, no embedding can change an answer.
 *
 * @param expand whether each predicate also matches its synonyms
 */
public record QbsRoute(Similarity similarity, boolean expand) implements Route {
  @Override
  public Plan plan(Query query, Data data, Explanation explanation) throws IOException {
    return planOn(summarize(query, data, explanation));
  }

  public static Plan planOn(QuerySummary summary) {
    return Plan.of(summary.query(), Data.of(summary.cut().graph()));
  }

  public QuerySummary summarize(Query query, Data data, Explanation explanation)
      throws IOException {
    FlatGraph graph = data.graph().flat();
    explanation.note("route: a query-based summary");
    QuerySurvey survey = new QuerySurvey(query);
    Synonyms synonyms =
        expand || explanation.isWanted() || !Interchangeable.in(survey).isEmpty()
            ? similarity.synonyms(survey, data)
            : new Synonyms(List.of());
    synonyms.groups().forEach(group -> explanation.note("group: " + Synonyms.text(group)));
    Query asked = expand ? SynonymExpansion.expand(query, synonyms, explanation) : query;
    QuerySurvey patterns = new QuerySurvey(asked);
    MergedCut cut = MergedCut.of(graph, patterns, mergeable(patterns, synonyms, graph));
    Set<String> emptied = new HashSet<>();
    for (MergedCut.Merge merge : cut.merges()) {
      emptied.addAll(merge.emptied());
      explanation.note(describe(merge));
    }
    if (cut.merges().isEmpty()) {
      explanation.note(
          synonyms.groups().isEmpty()
              ? "merged: nothing, as no predicate of the query has a synonym"
              : "merged: nothing, as the query tells the synonyms apart");
    }
    Query rewritten = new BranchDropper(emptied).rewrite(asked);
    ChangeNotes.explain(query, rewritten, graph.edges().edgeCount(), cut.triples(), explanation);
    return new QuerySummary(rewritten, cut, graph.edges().edgeCount(), expand);
  }

  /** The predicates of the graph that are both similar and interchangeable. */
  private static List<List<String>> mergeable(
      QuerySurvey query, Synonyms synonyms, FlatGraph graph) {
    return Interchangeable.in(query).stream()
        .flatMap(
            members ->
                members.stream()
                    .filter(iri -> graph.properties().find(Terms.iri(iri)) >= 0)
                    .collect(
                        Collectors.groupingBy(
                            synonyms::groupOf, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream())
        .filter(group -> group.size() > 1)
        .toList();
  }

  private static String describe(MergedCut.Merge merge) {
    List<String> members = merge.members();
    String line = "merged: " + Synonyms.text(members) + " into " + Terms.iri(members.get(0));
    return merge.kept() == 1
        ? line
        : line
            + "; nodes that several of them link also keep "
            + Synonyms.text(members.subList(1, merge.kept()));
  }
}
