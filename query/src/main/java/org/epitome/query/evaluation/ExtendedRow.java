package org.epitome.query.evaluation;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBase;
import org.apache.jena.sparql.function.FunctionEnv;
import org.jspecify.annotations.Nullable;

/**
 * A row with the values of some BINDs. It is one object while they are worked out, since that is
 * how {@code BNODE("a")} knows the row that it is called for.
 */
final class ExtendedRow extends BindingBase {
  private final List<Var> variables;
  private final List<Node> values;

  private ExtendedRow(Binding parent, List<Var> variables, List<Node> values) {
    super(parent);
    this.variables = variables;
    this.values = values;
  }

  /** Null if the row already binds one of the variables to another term. */
  static @Nullable Binding of(Binding row, VarExprList binds, FunctionEnv environment) {
    ExtendedRow extended =
        new ExtendedRow(row, new ArrayList<>(binds.size()), new ArrayList<>(binds.size()));
    for (Var variable : binds.getVars()) {
      Node value = binds.get(variable, extended, environment);
      Node earlier = extended.get(variable);
      if (value != null && earlier == null) {
        extended.variables.add(variable);
        extended.values.add(value);
      } else if (value != null && !value.equals(earlier)) {
        return null;
      }
    }
    return extended;
  }

  @Override
  protected Iterator<Var> vars1() {
    return variables.iterator();
  }

  @Override
  protected int size1() {
    return variables.size();
  }

  @Override
  protected boolean isEmpty1() {
    return variables.isEmpty();
  }

  @Override
  protected boolean contains1(Var variable) {
    return variables.contains(variable);
  }

  @Override
  protected @Nullable Node get1(Var variable) {
    int index = variables.indexOf(variable);
    return index < 0 ? null : values.get(index);
  }

  @Override
  protected Binding detachWithNewParent(Binding newParent) {
    return new ExtendedRow(newParent, variables, values);
  }
}
