package org.epitome.query.evaluation;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterProcessBinding;
import org.apache.jena.sparql.engine.iterator.QueryIteratorWrapper;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprLib;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcat;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.epitome.query.graph.Allowance;
import org.jspecify.annotations.Nullable;

/** Weighs what one run of an operator keeps in memory, for the query's {@link Allowance}. */
final class HeldRows {
  private static final int ROW_BYTES = 120;
  private static final int VALUE_BYTES = 24;
  private static final int GROUP_BYTES = 200;
  private static final int ACCUMULATOR_BYTES = 120;

  /** Weighing decodes a row's terms, so after so many rows only one in so many is weighed. */
  private static final int SAMPLE = 16;

  private final Allowance.Tab tab = new Allowance.Tab();
  private final ExecutionContext context;
  private long rows;
  private long weight;

  HeldRows(ExecutionContext context) {
    this.context = context;
  }

  /** Notes one more row. Always true, so that it can end a condition. */
  boolean add(Binding row) {
    if (tab.isKept()) {
      if (rows < SAMPLE || rows % SAMPLE == 0) {
        weight = ROW_BYTES;
        for (Iterator<Var> variables = row.vars(); variables.hasNext(); ) {
          weight += weigh(row.get(variables.next()));
        }
      }
      rows++;
      tab.add(weight);
    }
    return true;
  }

  private static long weigh(@Nullable Node term) {
    return VALUE_BYTES
        + (term != null && term.isLiteral() ? (long) term.getLiteralLexicalForm().length() : 0);
  }

  /** The input of an operator that keeps all of it. */
  QueryIterator all(QueryIterator input) {
    return watched(input, this::add);
  }

  /** The input of a group, which keeps its keys, and the values of DISTINCT and GROUP_CONCAT. */
  QueryIterator grouped(QueryIterator input, OpGroup group) {
    VarExprList keys = group.getGroupVars();
    List<Aggregator> keeping =
        group.getAggregators().stream()
            .map(ExprAggregator::getAggregator)
            .filter(one -> one instanceof AggGroupConcat || isDistinct(one))
            .toList();
    if (keys.isEmpty() && keeping.isEmpty()) {
      return input;
    }
    long groupBytes = GROUP_BYTES + (long) ACCUMULATOR_BYTES * group.getAggregators().size();
    LongSet seen = new LongOpenHashSet();
    return watched(
        input,
        row -> {
          long hash = 1;
          long bytes = groupBytes;
          for (Var key : keys.getVars()) {
            Node value = keys.get(key, row, context);
            hash = HashCommon.mix(hash + Objects.hashCode(value));
            bytes += weigh(value);
          }
          tab.add(seen.add(hash) ? bytes : 0);
          for (Aggregator aggregator : keeping) {
            hash = HashCommon.mix(hash + 1);
            addValue(aggregator, row, hash, seen);
          }
        });
  }

  private static boolean isDistinct(Aggregator aggregator) {
    return aggregator.getClass().getSimpleName().endsWith("Distinct");
  }

  private void addValue(Aggregator aggregator, Binding row, long hash, LongSet seen) {
    ExprList arguments = aggregator.getExprList();
    if (arguments == null || arguments.isEmpty()) {
      long ofRow = hash; // A row's own hash is the same however its values are dealt to variables.
      for (Iterator<Var> variables = row.vars(); variables.hasNext(); ) {
        ofRow = HashCommon.mix(ofRow + row.get(variables.next()).hashCode());
      }
      if (seen.add(ofRow)) {
        add(row);
      }
      return;
    }
    Node value = valueOf(arguments, row);
    if (aggregator instanceof AggGroupConcat concat) {
      // The builder doubles, and is copied at the end.
      tab.add(3 * (weigh(value) + Objects.toString(concat.getSeparator(), "").length()));
    } else if (seen.add(hash + Objects.hashCode(value))) {
      tab.add(ROW_BYTES + weigh(value));
    }
  }

  private @Nullable Node valueOf(ExprList arguments, Binding row) {
    if (arguments.get(0).isVariable()) {
      return row.get(arguments.get(0).asVar());
    }
    NodeValue value = ExprLib.evalOrNull(arguments.get(0), row, context);
    return value == null ? null : value.asNode();
  }

  private QueryIterator watched(QueryIterator input, Consumer<Binding> watcher) {
    if (!tab.isKept()) {
      return input;
    }
    return new QueryIterProcessBinding(input, context) {
      @Override
      public Binding accept(Binding row) {
        watcher.accept(row);
        return row;
      }
    };
  }

  /** The operator's output, at whose end it holds nothing any more. */
  QueryIterator until(QueryIterator output) {
    if (!tab.isKept()) {
      return output;
    }
    return new QueryIteratorWrapper(output) {
      @Override
      protected void closeIterator() {
        tab.close();
        super.closeIterator();
      }
    };
  }
}
