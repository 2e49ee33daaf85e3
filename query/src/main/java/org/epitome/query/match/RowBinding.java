package org.epitome.query.match;

import java.util.Arrays;
import java.util.Iterator;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBase;
import org.epitome.query.graph.IndexedGraph;
import org.jspecify.annotations.Nullable;

/** A match as ARQ sees it. Only the terms that somebody asks for are decoded. */
final class RowBinding extends BindingBase {
  private final IndexedGraph graph;
  private final Var[] variables;
  private final int[] values;

  RowBinding(Binding parent, IndexedGraph graph, Var[] variables, int[] values) {
    super(parent);
    this.graph = graph;
    this.variables = variables;
    this.values = values;
  }

  @Override
  protected Iterator<Var> vars1() {
    return Arrays.asList(variables).iterator();
  }

  @Override
  protected int size1() {
    return variables.length;
  }

  @Override
  protected boolean isEmpty1() {
    return variables.length == 0;
  }

  @Override
  protected boolean contains1(Var variable) {
    return indexOf(variable) >= 0;
  }

  @Override
  protected @Nullable Node get1(Var variable) {
    int index = indexOf(variable);
    return index < 0 ? null : graph.term(values[index]);
  }

  private int indexOf(Var variable) {
    for (int i = 0; i < variables.length; i++) {
      if (variables[i].getVarName().equals(variable.getVarName())) {
        return i;
      }
    }
    return -1;
  }

  @Override
  protected Binding detachWithNewParent(Binding newParent) {
    return new RowBinding(newParent, graph, variables, values);
  }
}
