package org.epitome.query.explain.repair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.epitome.io.term.Terms;
import org.epitome.query.explain.evidence.Evidence;
import org.epitome.query.explain.evidence.Evidence.Outcome;
import org.epitome.query.explain.evidence.Surroundings;
import org.epitome.query.explain.outline.Clause;
import org.epitome.query.explain.outline.Conjunction;
import org.epitome.query.explain.outline.Edit;
import org.epitome.query.explain.outline.QuerySource;

/**
 * Looks for the likeliest remedies after which a conjunction can match, best first. A remedy must
 * change a clause of the smallest set that cannot match. One that mends that set and leaves another
 * is followed up in the same way, so a query may have several mistakes.
 */
public final class RepairSearch {
  private static final int MOST_REPAIRS = 5;
  private static final int MOST_ROUNDS = 8;
  private static final int MOST_HALVES = 2;

  /** Of each list of remedies, so many are tried, until so many are found to fit. */
  private static final int MOST_TRIED = 300;

  private static final int MOST_FITTING = 8;

  /** A repair that costs this much more than the best is not worth showing. */
  private static final double MARGIN = 5;

  /** What a further mistake is expected to cost. */
  private static final double UNFINISHED = 2;

  /** Each remedy for one kind of mistake makes the next less of a help. */
  private static final double MORE_OF_THE_SAME = 0.4;

  /** What a remedy costs more if the data was searched in vain for a match. */
  private static final double UNDECIDED = 3;

  /**
   * Remedies after which the conjunction can match.
   *
   * @param source the query after them
   * @param matches whether it was seen to match on the data
   */
  public record Mended(List<Remedy> remedies, QuerySource source, boolean matches) {}

  private record State(List<Clause> clauses, List<Remedy> remedies, double cost, double rank) {
    State after(Remedy remedy, double newRank) {
      List<Remedy> all = Stream.concat(remedies.stream(), Stream.of(remedy)).toList();
      return new State(remedy.apply(clauses), all, cost + remedy.cost(), newRank);
    }
  }

  private final Evidence evidence;
  private final QuerySource source;
  private final Queue<State> states = new PriorityQueue<>(Comparator.comparingDouble(State::rank));
  private final Set<Conjunction> seen = new HashSet<>();

  private RepairSearch(Evidence evidence, QuerySource source) {
    this.evidence = evidence;
    this.source = source;
  }

  /** Takes clauses of a query that are known not to match. */
  public static List<Mended> of(List<Clause> clauses, QuerySource source, Evidence evidence) {
    RepairSearch search = new RepairSearch(evidence, source);
    search.expand(new State(clauses, List.of(), 0, 0));
    return search.best();
  }

  private List<Mended> best() {
    List<Mended> found = new ArrayList<>();
    double worst = Double.POSITIVE_INFINITY;
    int rounds = 1;
    while (!states.isEmpty() && states.element().rank <= worst && found.size() < MOST_REPAIRS) {
      State state = states.remove();
      Outcome outcome = evidence.judge(state.clauses);
      if (!outcome.isNone()) {
        written(state.remedies)
            .ifPresent(
                text -> found.add(new Mended(state.remedies, text, outcome == Outcome.MATCHES)));
        worst = found.isEmpty() ? worst : Math.min(worst, state.rank + MARGIN);
      } else if ((found.isEmpty() || state.remedies.size() < found.get(0).remedies.size())
          && rounds++ < MOST_ROUNDS) {
        expand(state);
      }
    }
    return found;
  }

  private Optional<QuerySource> written(List<Remedy> remedies) {
    Optional<QuerySource> text = Optional.of(source);
    for (Remedy remedy : remedies) {
      for (Edit edit : remedy.edits()) {
        text = text.flatMap(before -> before.after(edit));
      }
    }
    return text;
  }

  private void expand(State state) {
    List<Clause> core = Cores.smallest(state.clauses, evidence);
    List<Node> variables =
        core.stream().<Node>flatMap(clause -> clause.variables().stream()).distinct().toList();
    List<Suspect> suspects =
        core.stream().map(clause -> suspect(clause, core, state.clauses)).toList();
    List<State> next = new ArrayList<>();
    // Where one change may be enough, changes that need another are tried only if none is.
    for (boolean alone : List.of(true, false)) {
      boolean isNeeded = next.isEmpty();
      for (Suspect suspect : suspects) {
        if (isNeeded && alone == (suspect.context().size() + 1 == state.clauses.size())) {
          remedies(suspect).forEach(list -> next.addAll(fitting(list, suspect, state, variables)));
        }
      }
    }
    if (next.isEmpty()) {
      suspects.forEach(suspect -> next.addAll(firstHalves(suspect, state)));
    }
    next.sort(Comparator.comparingDouble(State::rank));
    Map<Mistake, Integer> counts = new EnumMap<>(Mistake.class);
    for (State one : next) {
      Mistake last = one.remedies.get(one.remedies.size() - 1).mistake();
      double more = MORE_OF_THE_SAME * (counts.merge(last, 1, Integer::sum) - 1);
      if (seen.add(Conjunction.of(one.clauses))) {
        states.add(new State(one.clauses, one.remedies, one.cost, one.rank + more));
      }
    }
  }

  /** For a clause with two mistakes: what replaces a term that the graph lacks, to start with. */
  private List<State> firstHalves(Suspect suspect, State state) {
    return remedies(suspect).stream()
        .flatMap(List::stream)
        .filter(
            remedy ->
                remedy.edits().get(0) instanceof Edit.Replace replace
                    && replace.site() == Edit.EVERYWHERE
                    && !evidence.lexicon().has(Terms.format(replace.from())))
        .sorted(Comparator.comparingDouble(Remedy::cost))
        .limit(MOST_HALVES)
        .map(remedy -> state.after(remedy, state.cost + remedy.cost() + UNFINISHED))
        .toList();
  }

  /** With as many of the other clauses as can match together. */
  private Suspect suspect(Clause clause, List<Clause> core, List<Clause> all) {
    List<Clause> context = Cores.without(all, clause);
    if (evidence.judge(context).isNone()) {
      context = Cores.without(core, clause);
      for (Clause other : all) {
        if (!core.contains(other) && !evidence.judge(Cores.with(context, other)).isNone()) {
          context = Cores.with(context, other);
        }
      }
    }
    return new Suspect(clause, context, evidence, source);
  }

  private List<State> fitting(
      List<Remedy> remedies, Suspect suspect, State state, List<Node> variables) {
    List<State> fitting = new ArrayList<>();
    List<Clause> local = Cores.with(suspect.context(), suspect.clause());
    for (int i = 0;
        i < Math.min(remedies.size(), MOST_TRIED) && fitting.size() < MOST_FITTING;
        i++) {
      Remedy remedy = remedies.get(i);
      List<Clause> mended = remedy.apply(local);
      Outcome outcome = evidence.judge(mended);
      if (!outcome.isNone()) {
        List<Clause> all = remedy.apply(state.clauses);
        double cost = state.cost + remedy.cost();
        double rank =
            Remedy.rank(cost, evidence.support(mended, variables))
                + (evidence.judge(all).isNone() ? UNFINISHED : 0)
                + (outcome == Outcome.MATCHES ? 0 : UNDECIDED);
        fitting.add(state.after(remedy, rank));
      }
    }
    return fitting;
  }

  private static List<List<Remedy>> remedies(Suspect suspect) {
    List<List<Remedy>> lists = new ArrayList<>();
    if (suspect.clause() instanceof Clause.Test test) {
      test.variables()
          .forEach(variable -> lists.addAll(new FilterRemedies(suspect, test, variable).all()));
      return lists;
    }
    Clause.Edge edge = (Clause.Edge) suspect.clause();
    Optional<ClassRemedies> ofClass = ClassRemedies.of(suspect, edge);
    ofClass.ifPresent(remedies -> lists.addAll(remedies.all()));
    for (TriplePath step : Conjunction.steps(edge)) {
      lists.addAll(new PropertyRemedies(suspect, step).all());
      lists.addAll(ofEnd(suspect, step, true));
      if (ofClass.isEmpty() || !step.isTriple()) {
        lists.addAll(ofEnd(suspect, step, false));
      }
    }
    return lists;
  }

  private static List<List<Remedy>> ofEnd(Suspect suspect, TriplePath step, boolean isSubject) {
    Node constant = isSubject ? step.getSubject() : step.getObject();
    if (!ValueRemedies.appliesTo(constant)) {
      return List.of();
    }
    ValueRemedies remedies = new ValueRemedies(suspect, constant);
    Optional<String> property =
        Optional.ofNullable(step.getPredicate()).filter(Node::isURI).map(Terms::format);
    List<Remedy> known = remedies.known(property, isSubject);
    if (suspect.lexicon().knowsAllNodes()) {
      return List.of(known);
    }
    Surroundings around = suspect.evidence().around(suspect.whole().without(step));
    Surroundings.Nodes far = around.at(isSubject ? step.getObject() : step.getSubject());
    Surroundings.Nodes nodes =
        property
            .map(term -> around.across(far, term, !isSubject))
            .orElseGet(() -> around.all(sort -> true));
    return List.of(known, remedies.recast(around, nodes));
  }
}
