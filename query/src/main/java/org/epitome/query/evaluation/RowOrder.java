package org.epitome.query.evaluation;

import java.util.Comparator;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingComparator;
import org.apache.jena.sparql.expr.NodeValue;
import org.epitome.query.expression.ValueComparisons;
import org.epitome.query.graph.Interrupts;
import org.jspecify.annotations.Nullable;

/** ORDER BY on keys that are variables. Ties go by the other terms, so that runs agree. */
record RowOrder(List<SortCondition> keys) implements Comparator<Binding> {
  @Override
  public int compare(Binding one, Binding other) {
    Interrupts.check();
    for (SortCondition key : keys) {
      Var variable = key.getExpression().asVar();
      int order = byValue(one.get(variable), other.get(variable));
      if (order != 0) {
        return key.getDirection() == Query.ORDER_DESCENDING ? -Integer.signum(order) : order;
      }
    }
    return BindingComparator.compareBindingsSyntactic(one, other);
  }

  private static int byValue(@Nullable Node one, @Nullable Node other) {
    if (one == null || other == null) {
      return Boolean.compare(one != null, other != null);
    }
    return one.equals(other)
        ? 0
        : ValueComparisons.sortOrder(NodeValue.makeNode(one), NodeValue.makeNode(other));
  }
}
