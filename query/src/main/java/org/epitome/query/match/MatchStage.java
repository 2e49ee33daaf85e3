package org.epitome.query.match;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIter1;
import org.apache.jena.sparql.engine.main.StageGenerator;
import org.apache.jena.sparql.engine.main.StageGeneratorGeneric;
import org.epitome.query.graph.ArqGraph;
import org.jspecify.annotations.Nullable;

/** Hands ARQ the matches of basic graph patterns on an {@link ArqGraph}. */
public record MatchStage(Candidates candidates) implements StageGenerator {
  @Override
  public QueryIterator execute(BasicPattern bgp, QueryIterator input, ExecutionContext context) {
    List<Triple> triples = bgp.getList();
    if (triples.isEmpty()
        || !(context.getActiveGraph() instanceof ArqGraph graph)
        || !EncodedPattern.accepts(triples)) {
      return new StageGeneratorGeneric().execute(bgp, input, context);
    }
    List<Triple> needed = candidates.needed(triples);
    Candidates.Planned planned = candidates.planned(needed);
    EncodedPattern pattern =
        planned == null ? new EncodedPattern(graph.indexed(), needed) : planned.pattern();
    @Nullable BitSet[] bySlot = candidates.bySlot(triples, pattern);
    boolean isPlain = planned != null && candidates.isEmpty();
    return new Rows(
        input, context, pattern, bySlot, isPlain ? requireNonNull(planned).order() : null);
  }

  /** Extends each input row by its matches. A plan is kept while the same variables are open. */
  private static final class Rows extends QueryIter1 {
    private final EncodedPattern pattern;
    private final @Nullable BitSet[] candidates;
    // The order for an input row that binds nothing, if it is known already.
    private final @Nullable JoinOrder plainOrder;
    private int[] openSlots = {};
    private Var[] openVariables = {};
    private int[] row = {};
    private @Nullable JoinOrder order;

    private @Nullable Binding parent;
    private @Nullable Matches matches;
    private boolean ready;

    Rows(
        QueryIterator input,
        ExecutionContext context,
        EncodedPattern pattern,
        @Nullable BitSet[] candidates,
        @Nullable JoinOrder plainOrder) {
      super(input, context);
      this.plainOrder = plainOrder;
      this.pattern = pattern;
      this.candidates = candidates;
    }

    @Override
    protected boolean hasNextBinding() {
      while (!ready) {
        ready = matches != null && matches.next();
        if (!ready) {
          if (!getInput().hasNext()) {
            return false;
          }
          start(getInput().next());
        }
      }
      return true;
    }

    private void start(Binding input) {
      parent = input;
      row = pattern.newRow();
      IntArrayList open = new IntArrayList(row.length);
      matches = null;
      for (int slot = 0; slot < row.length; slot++) {
        if (pattern.isVariable(slot)) {
          Node given = input.get(Var.alloc(pattern.term(slot)));
          if (given == null) {
            open.add(slot);
          } else {
            row[slot] = pattern.graph().value(given);
            BitSet allowed = candidates[slot];
            if (allowed != null && (row[slot] < 0 || !allowed.get(row[slot]))) {
              return;
            }
          }
        }
      }
      if (order == null || !Arrays.equals(open.toIntArray(), openSlots)) {
        openSlots = open.toIntArray();
        openVariables = new Var[openSlots.length];
        Arrays.setAll(openVariables, i -> Var.alloc(pattern.term(openSlots[i])));
        order =
            plainOrder != null && input.isEmpty()
                ? plainOrder
                : JoinOrder.of(pattern, row, candidates);
      }
      matches = new Matches(pattern, row, candidates, order);
    }

    @Override
    protected Binding moveToNextBinding() {
      if (!hasNextBinding()) {
        throw new NoSuchElementException();
      }
      ready = false;
      int[] values = new int[openSlots.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = row[openSlots[i]];
      }
      return new RowBinding(requireNonNull(parent), pattern.graph(), openVariables, values);
    }

    @Override
    protected void requestSubCancel() {}

    @Override
    protected void closeSubIterator() {}
  }
}
