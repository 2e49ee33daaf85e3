package org.epitome.query.views;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.table.TableData;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.query.blocks.SetRewriter;
import org.epitome.query.graph.Data;
import org.epitome.query.match.Candidates;
import org.epitome.query.match.EncodedPattern;
import org.epitome.query.sparql.Explanation;

/** Answers a pattern from match sets alone, where they hold just the values that are wanted. */
record OnViews(
    PatternFolder views, MatchSets sets, Data data, Candidates candidates, Explanation explanation)
    implements SetRewriter.Source {

  @Override
  public Optional<Op> rows(Op op, Set<Var> wanted) throws IOException {
    if (!(op instanceof OpBGP bgp) || !EncodedPattern.accepts(bgp.getPattern().getList())) {
      return Optional.empty();
    }
    List<Var> columns = OpVars.visibleVars(op).stream().filter(wanted::contains).toList();
    if (columns.size() != 1) {
      return Optional.empty();
    }
    List<Triple> triples = bgp.getPattern().getList();
    Var column = columns.get(0);
    List<Cover> covers = Cover.all(triples, views);
    List<MatchSet> bounding =
        new ArrayList<>(Cover.byVariable(covers).getOrDefault(column, List.of()));
    bounding.sort(Comparator.comparingLong(sets::size));
    List<MatchSet> exact = new Guarantees(views, triples).forAll(column, bounding);
    if (exact.isEmpty() || !repays(exact, triples)) {
      return Optional.empty();
    }
    List<Binding> table =
        sets.common(exact).stream().map(node -> BindingFactory.binding(column, node)).toList();
    for (MatchSet set : explanation.isWanted() ? exact : List.<MatchSet>of()) {
      explanation.note(
          "exact on a view: %s from the %s of pattern %d: saved reading their edges"
              .formatted(column, Explanation.count(sets.size(set), "node"), set.view() + 1));
    }
    return Optional.of(OpTable.create(new TableData(columns, table)));
  }

  private boolean repays(List<MatchSet> exact, List<Triple> triples) throws IOException {
    long cost = sets.readingCost(exact);
    return cost == 0
        || !data.isGiven()
        || cost < data.readingCost()
        || cost < candidates.plan(data.graph(), triples).order().cost();
  }
}
