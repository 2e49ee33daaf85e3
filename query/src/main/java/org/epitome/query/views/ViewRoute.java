package org.epitome.query.views;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.epitome.io.InputException;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.storage.Location;
import org.epitome.query.graph.Data;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.match.Candidates;
import org.epitome.query.match.EncodedPattern;
import org.epitome.query.match.JoinOrder;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Operators;
import org.epitome.query.sparql.Plan;
import org.epitome.query.sparql.Route;
import org.jspecify.annotations.Nullable;

/** Binds variables from the match sets of mined patterns, and reads the data for the rest. */
public final class ViewRoute implements Route {
  /** Match sets with up to this many members are read in no time worth weighing. */
  private static final long FEW_MATCHES = 20_000;

  /** Reading one member takes about as long as reading this many triples in memory. */
  private static final int TRIPLES_PER_MATCH = 10;

  private final PatternFolder views;
  private BitSet @Nullable [][] matchSets;

  public ViewRoute(PatternFolder views) {
    this.views = views;
  }

  public static ViewRoute open(Location folder) throws IOException {
    if (!PatternFolder.isAt(folder)) {
      throw new InputException(folder + ": not a folder that 'epitome mine' wrote");
    }
    return new ViewRoute(PatternFolder.open(folder));
  }

  @Override
  public Plan plan(Query query, Data data, Explanation explanation) throws IOException {
    if (!data.fingerprint().equals(views.fingerprint())) {
      explanation.warn(views.folder() + " was mined from other data, so it is not used");
      return PLAIN.plan(query, data, explanation);
    }
    if (!views.hasMatches()) {
      explanation.warn(views.folder() + " is not used: it has no match sets (mine with --extents)");
      return PLAIN.plan(query, data, explanation);
    }
    return Plan.of(query, data)
        .with(
            (algebra, candidates) -> {
              boolean used = false;
              if (!Operators.takesFirstRows(algebra)) {
                for (List<Triple> pattern : Operators.leading(algebra)) {
                  used |= bind(pattern, data.graph(), candidates, explanation);
                }
              }
              explanation.note(
                  used ? "route: views, then the data" : "route: the plain data, as no view helps");
              return algebra;
            });
  }

  private boolean bind(
      List<Triple> triples, IndexedGraph graph, Candidates candidates, Explanation explanation)
      throws IOException {
    QueryGraph query = QueryGraph.of(triples, views.typeProperties());
    List<Cover> covers = Cover.pick(query, views.patterns(), views.depth());
    if (covers.isEmpty()) {
      return false;
    }
    EncodedPattern pattern = new EncodedPattern(graph, triples);
    if (readingCost() > 0 && JoinOrder.of(pattern).cost() < readingCost()) {
      explanation.note("views cover part of the query, but reading them is more work than it is");
      return false;
    }
    Map<Var, BitSet> confined = new LinkedHashMap<>();
    for (Cover cover : covers) {
      explain(cover, explanation);
      for (int node = 0; node < cover.matches().size(); node++) {
        for (Node term : cover.matches().get(node)) {
          if (Var.isVar(term)) {
            confined.merge(
                Var.alloc(term), matchSets(graph)[cover.view()][node], ViewRoute::intersection);
          }
        }
      }
    }
    if (explanation.isWanted()) {
      confined.forEach(
          (variable, nodes) ->
              explanation.note(
                  Explanation.confined(variable, nodes.cardinality(), pattern.reach(variable))));
    }
    candidates.confine(triples, confined);
    return !confined.isEmpty();
  }

  private static BitSet intersection(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.and(other);
    return both;
  }

  private static void explain(Cover cover, Explanation explanation) {
    if (explanation.isWanted()) {
      explanation.note(
          "view: pattern %d covers %s and %s of the query"
              .formatted(
                  cover.view() + 1,
                  Explanation.count(cover.nodes().size(), "node"),
                  Explanation.count(cover.edges().size(), "edge")));
    }
  }

  private long readingCost() {
    long members =
        views.patterns().stream()
            .flatMap(view -> view.nodeMatches().stream())
            .mapToLong(Long::longValue)
            .sum();
    return matchSets != null || members <= FEW_MATCHES ? 0 : members * TRIPLES_PER_MATCH;
  }

  /** For each pattern and each of its nodes, the graph's nodes that it matches. Read once. */
  public BitSet[][] matchSets(IndexedGraph graph) throws IOException {
    if (matchSets == null) {
      BitSet[][] sets = new BitSet[views.patterns().size()][];
      for (int view = 0; view < sets.length; view++) {
        sets[view] = new BitSet[views.patterns().get(view).pattern().nodes().size()];
        Arrays.setAll(sets[view], node -> new BitSet());
      }
      List<String> strangers = new ArrayList<>();
      views.readMatches(
          (view, node, term) -> {
            int member = graph.flat().nodes().find(term);
            if (member >= 0) {
              sets[view][node].set(member);
            } else if (strangers.isEmpty()) {
              strangers.add(term);
            }
          });
      if (!strangers.isEmpty()) {
        throw new InputException(
            views.folder().child(PatternFolder.MATCHES)
                + ": damaged: the data has no node "
                + strangers.get(0));
      }
      matchSets = sets;
    }
    return matchSets;
  }
}
