package org.epitome.query.algebra;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarAlloc;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprTripleTerm;

/**
 * Which variables the rows of an operator may bind, and which they must. ARQ's own analysis takes a
 * column with UNDEF and the target of a BIND that may fail for bound, and most of its unsound
 * rewrites go back to that.
 */
public final class Scopes {
  private record Scope(Set<Var> possible, Set<Var> certain) {}

  private final IdentityHashMap<Op, Scope> known = new IdentityHashMap<>();
  private final VarAlloc hidden = new VarAlloc(ARQConstants.allocVarAnonMarker + "H");

  /** A new variable that no query can name. */
  public Var hiddenVariable() {
    return hidden.allocVar();
  }

  /** The variables that some row may bind. */
  public Set<Var> possible(Op op) {
    return scope(op).possible();
  }

  /** Variables that every row binds. */
  public Set<Var> certain(Op op) {
    return scope(op).certain();
  }

  /** The variables that an operator binds or reads, at any depth. */
  public Set<Var> mentioned(Op op) {
    Set<Var> all = new LinkedHashSet<>(possible(op));
    Operators.operands(op).forEach(operand -> all.addAll(mentioned(operand)));
    Operators.expressions(op).forEach(expression -> all.addAll(mentioned(expression)));
    return all;
  }

  /** The variables that an expression reads, with all those of an EXISTS. */
  public Set<Var> mentioned(Expr expression) {
    Set<Var> all = new LinkedHashSet<>();
    if (expression.isVariable()) {
      all.add(expression.asVar());
    } else if (expression instanceof ExprTripleTerm term) {
      collect(term.getNode(), all);
    } else if (expression instanceof ExprFunction call) {
      call.getArgs().forEach(argument -> all.addAll(mentioned(argument)));
      if (call.isGraphPattern()) {
        all.addAll(mentioned(call.getGraphPattern()));
      }
    }
    return all;
  }

  /** The variables of some triple patterns, with those inside triple terms. */
  public static Set<Var> variables(List<Triple> triples) {
    Set<Var> all = new LinkedHashSet<>();
    triples.forEach(triple -> collect(triple, all));
    return all;
  }

  public static Set<Var> union(Set<Var> one, Set<Var> other) {
    Set<Var> both = new LinkedHashSet<>(one);
    both.addAll(other);
    return both;
  }

  public static Set<Var> intersection(Set<Var> one, Set<Var> other) {
    Set<Var> common = new LinkedHashSet<>(one);
    common.retainAll(other);
    return common;
  }

  private Scope scope(Op op) {
    Scope scope = known.get(op);
    if (scope == null) {
      scope = derive(op);
      known.put(op, scope);
    }
    return scope;
  }

  private Scope derive(Op op) {
    List<Op> operands = Operators.operands(op);
    Set<Var> certain = ofTerms(op);
    Set<Var> possible = new LinkedHashSet<>(certain);
    for (Op operand : op instanceof OpMinus ? operands.subList(0, 1) : operands) {
      possible.addAll(possible(operand));
      certain.addAll(certain(operand));
    }
    if (op instanceof OpTable table) {
      possible.addAll(table.getTable().getVars());
      certain.addAll(possible);
      table.getTable().rows().forEachRemaining(row -> certain.removeIf(v -> !row.contains(v)));
    } else if (op instanceof OpUnion) {
      operands.forEach(branch -> certain.retainAll(certain(branch)));
    } else if (op instanceof OpLeftJoin optional) {
      certain.retainAll(certain(optional.getLeft()));
    } else if (op instanceof OpExtend bind) {
      possible.addAll(bind.getVarExprList().getVars());
    } else if (op instanceof OpProject project) {
      possible.retainAll(project.getVars());
      certain.retainAll(possible);
    } else if (op instanceof OpGroup group) {
      possible.clear();
      possible.addAll(group.getGroupVars().getVars());
      certain.removeIf(key -> !possible.contains(key) || group.getGroupVars().hasExpr(key));
      group.getAggregators().forEach(aggregate -> possible.add(aggregate.getVar()));
    } else if (op instanceof OpService) {
      certain.clear();
    }
    return new Scope(possible, certain);
  }

  private static Set<Var> ofTerms(Op op) {
    if (op instanceof OpBGP bgp) {
      return variables(bgp.getPattern().getList());
    }
    Set<Var> all = new HashSet<>();
    if (op instanceof OpPath path) {
      collect(path.getTriplePath().getSubject(), all);
      collect(path.getTriplePath().getObject(), all);
    } else if (op instanceof OpGraph graph) {
      collect(graph.getNode(), all);
    }
    return all;
  }

  private static void collect(Triple triple, Set<Var> all) {
    collect(triple.getSubject(), all);
    collect(triple.getPredicate(), all);
    collect(triple.getObject(), all);
  }

  private static void collect(Node term, Set<Var> all) {
    if (term.isVariable()) {
      all.add(Var.alloc(term));
    } else if (term.isTripleTerm()) {
      collect(term.getTriple(), all);
    }
  }
}
