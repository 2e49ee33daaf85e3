package org.epitome.query.views;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.Var;
import org.epitome.io.InputException;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.storage.Location;
import org.epitome.query.algebra.Operators;
import org.epitome.query.blocks.SetRewriter;
import org.epitome.query.graph.Data;
import org.epitome.query.match.Candidates;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Plan;
import org.epitome.query.sparql.Route;
import org.epitome.query.sparql.WorkEstimate;

/**
 * Answers from the match sets of mined patterns where they are exact. Elsewhere it binds variables
 * from them, and reads the data for the rest.
 */
public final class ViewRoute implements Route {
  /** Trying one view on a query takes about as long as reading this many triples. */
  private static final int TRIPLES_PER_VIEW = 500;

  private final PatternFolder views;
  private final MatchSets sets;

  public ViewRoute(PatternFolder views) {
    this.views = views;
    sets = new MatchSets(views);
  }

  public static ViewRoute open(Location folder) throws IOException {
    return new ViewRoute(PatternFolder.open(folder));
  }

  public PatternFolder views() {
    return views;
  }

  /** Reads every match set now, so that no query has to weigh that. */
  public void readAll() throws IOException {
    List<MatchSet> all = new ArrayList<>();
    for (int view = 0; view < views.patterns().size(); view++) {
      for (int node = 0; node < views.patterns().get(view).nodeMatches().size(); node++) {
        all.add(new MatchSet(view, node));
      }
    }
    sets.read(all);
  }

  @Override
  public Plan plan(Query query, Data data, Explanation explanation) throws IOException {
    if (data.isGiven() && !data.fingerprint().equals(views.fingerprint())) {
      explanation.warn(views.folder() + " was mined from other data, so it is not used");
      return PLAIN.plan(query, data, explanation);
    }
    if (views.set().options().about().isPresent()) {
      explanation.warn(views.folder() + " is not used: it was mined --about a part of the data");
      return PLAIN.plan(query, data, explanation);
    }
    if (!views.hasMatches()) {
      explanation.warn(views.folder() + " is not used: it has no match sets (mine with --extents)");
      return PLAIN.plan(query, data, explanation);
    }
    return Plan.of(query, data)
        .with((algebra, candidates) -> rewrite(query, algebra, data, candidates, explanation));
  }

  private Op rewrite(
      Query query, Op algebra, Data data, Candidates candidates, Explanation explanation)
      throws IOException {
    if (data.isRead() && !isWorthTrying(query, algebra, data, candidates)) {
      explanation.note("route: the plain data, which is less work here than the views");
      return algebra;
    }
    boolean keepsOrder = data.isGiven() && Operators.takesFirstRows(algebra);
    Op rest = algebra;
    if (!keepsOrder) {
      rest =
          new SetRewriter(new OnViews(views, sets, data, candidates, explanation))
              .rewrite(query, algebra);
    }
    if (!Operators.readsGraph(rest)) {
      explanation.note("route: the views alone");
      return rest;
    }
    if (!data.isGiven()) {
      throw new InputException(
          views.folder()
              + " cannot answer this alone, as no view is exact; give the data as INPUT");
    }
    boolean used = false;
    for (List<Triple> pattern : keepsOrder ? List.<List<Triple>>of() : Operators.leading(rest)) {
      used |= bind(pattern, data, candidates, explanation);
    }
    explanation.note(
        used ? "route: views, then the data" : "route: the plain data, as no view helps");
    return rest;
  }

  private boolean isWorthTrying(Query query, Op algebra, Data data, Candidates candidates)
      throws IOException {
    long work = (long) TRIPLES_PER_VIEW * views.patterns().size();
    double plainWork = WorkEstimate.plainWork(algebra, data, candidates);
    return WorkEstimate.isWorthTrying(work / SetRewriter.ODDS, plainWork, data)
        && WorkEstimate.isWorthTrying(SetRewriter.stake(work, query, algebra), plainWork, data);
  }

  private boolean bind(
      List<Triple> triples, Data data, Candidates candidates, Explanation explanation)
      throws IOException {
    List<Cover> covers = Cover.pick(Cover.all(triples, views));
    Map<Var, List<MatchSet>> bounds = Cover.byVariable(covers);
    if (bounds.isEmpty()) {
      return false;
    }
    List<MatchSet> needed = bounds.values().stream().flatMap(List::stream).toList();
    Candidates.Planned plain = candidates.plan(data.graph(), triples);
    if (!WorkEstimate.isWorthTrying(sets.readingCost(needed), plain.order().cost(), data)) {
      explanation.note("views cover part of the query, but would not repay reading them");
      return false;
    }
    sets.read(needed);
    Guarantees guarantees = new Guarantees(views, triples);
    Map<Var, BitSet> confined = new LinkedHashMap<>();
    for (Map.Entry<Var, List<MatchSet>> bound : bounds.entrySet()) {
      confined.put(bound.getKey(), sets.common(bound.getValue(), data.graph()));
      for (Triple triple : triples) {
        if (triple.getSubject().equals(bound.getKey())
            && bound.getValue().stream().anyMatch(set -> guarantees.hasType(set, triple))) {
          candidates.vouchFor(triple);
        }
      }
    }
    if (explanation.isWanted()) {
      covers.forEach(cover -> explanation.note(cover.describe()));
      confined.forEach(
          (variable, nodes) ->
              explanation.note(
                  Explanation.confined(
                      variable, nodes.cardinality(), plain.pattern().reach(variable))));
    }
    candidates.confine(triples, confined);
    return true;
  }
}
