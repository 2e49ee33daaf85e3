package org.epitome.query.blocks;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.table.TableData;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.NodeValue;
import org.epitome.query.graph.Allowance;
import org.epitome.query.graph.Interrupts;
import org.epitome.query.summary.Quotient;

/** Turns matches on blocks into the tables that stand in a query in place of their patterns. */
record BlockTables(Quotient summary, BlockMatches matches) {
  private static final int ROW_BYTES = 48;

  /** Whether the variable is ever bound to a block. */
  boolean hasBlocks(Var variable) {
    int column = matches.columns().indexOf(variable);
    return column >= 0
        && matches.rows().stream().anyMatch(row -> summary.isBlock(row.getInt(column)));
  }

  /** Each distinct row once. Needs the extents of the blocks. */
  Op expanded() throws IOException {
    BitSet values = new BitSet();
    matches.rows().forEach(row -> row.forEach(values::set));
    summary.members().read(values);
    List<Binding> table = new ArrayList<>();
    Allowance.Tab held = new Allowance.Tab(); // The table lasts as long as the query.
    for (IntList row : matches.rows()) {
      double rows = 1;
      for (int value : row) {
        rows *= (double) summary.members().count(value);
      }
      held.add((long) Math.min(rows * ROW_BYTES, Long.MAX_VALUE >> 20));
      expand(row, 0, BindingFactory.empty(), table);
    }
    return OpTable.create(new TableData(matches.columns(), table));
  }

  private void expand(IntList row, int column, Binding sofar, List<Binding> table) {
    if (column == row.size()) {
      table.add(sofar);
      return;
    }
    Interrupts.check();
    int value = row.getInt(column);
    List<Node> members =
        summary.isBlock(value)
            ? summary.members().nodes(value)
            : List.of(summary.graph().term(value));
    for (Node member : members) {
      expand(
          row,
          column + 1,
          BindingFactory.binding(sofar, matches.columns().get(column), member),
          table);
    }
  }

  /**
   * The result of a group with one COUNT(DISTINCT), whose keys are schema nodes, from sizes alone.
   */
  Op counted(OpGroup group, Var counted) throws IOException {
    List<Var> keys = group.getGroupVars().getVars();
    Map<Binding, Long> counts = new LinkedHashMap<>();
    if (keys.isEmpty()) {
      counts.put(BindingFactory.empty(), 0L);
    }
    for (IntList row : matches.rows()) {
      BindingBuilder key = Binding.builder();
      keys.forEach(variable -> key.add(variable, summary.graph().term(value(row, variable))));
      counts.merge(key.build(), summary.members().count(value(row, counted)), Long::sum);
    }
    Var total = group.getAggregators().get(0).getVar();
    List<Binding> table = new ArrayList<>();
    counts.forEach(
        (key, count) ->
            table.add(BindingFactory.binding(key, total, NodeValue.makeInteger(count).asNode())));
    return OpTable.create(
        new TableData(Stream.concat(keys.stream(), Stream.of(total)).toList(), table));
  }

  private int value(IntList row, Var variable) {
    return row.getInt(matches.columns().indexOf(variable));
  }
}
