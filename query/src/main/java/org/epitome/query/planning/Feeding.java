package org.epitome.query.planning;

import static org.epitome.query.algebra.Scopes.intersection;
import static org.epitome.query.algebra.Scopes.union;

import java.util.List;
import java.util.Set;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op0;
import org.apache.jena.sparql.algebra.op.OpDistinctReduced;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.epitome.query.algebra.Operators;
import org.epitome.query.algebra.Scopes;

/**
 * Decides whether a join may be done by feeding one side's rows into the other side, which then
 * looks up only what fits them. SPARQL evaluates each side alone, so that is right only if no part
 * of the other side can tell a variable that was fed from one that it left unbound.
 *
 * <pre>
 * ?s :p ?o { ?s :q ?v FILTER (?v > 1) }    may be fed
 * ?s :p ?o { ?s :q ?v FILTER (?v > ?o) }   may not: the filter must not see ?o
 * </pre>
 */
public record Feeding(Scopes scopes) {
  /**
   * False too where each row would repeat work that does not depend on it, as with LIMIT, MINUS and
   * aggregates.
   *
   * @param fed the variables that the rows may bind
   */
  public boolean suits(Op op, Set<Var> fed) {
    List<Op> operands = Operators.operands(op);
    if (op instanceof Op0) {
      return true;
    } else if (op instanceof OpUnion) {
      return Operators.branches(op).stream().allMatch(branch -> suits(branch, fed));
    } else if (op instanceof OpJoin || op instanceof OpSequence || op instanceof OpGraph) {
      return suitsInTurn(operands, fed);
    } else if (op instanceof OpLeftJoin optional) {
      return binds(optional.getLeft(), intersection(fed, scopes.possible(optional.getRight())))
          && isBlindTo(fed, op)
          && suitsInTurn(operands, fed);
    } else if (op instanceof OpFilter || op instanceof OpExtend) {
      return !computesAnyOf(fed, op) && isBlindTo(fed, op) && suitsInTurn(operands, fed);
    } else if (op instanceof OpProject project) {
      Set<Var> seen = intersection(fed, Set.copyOf(project.getVars()));
      return !seen.isEmpty() && suitsInTurn(operands, seen);
    } else if (op instanceof OpDistinctReduced) {
      return binds(op, intersection(fed, scopes.possible(op))) && suitsInTurn(operands, fed);
    }
    return op instanceof OpService service && suitsService(service, fed);
  }

  /** The rows may say which server to ask, and spare it from sending all that it has. */
  private boolean suitsService(OpService service, Set<Var> fed) {
    return service.getService().isVariable() || suits(service.getSubOp(), fed);
  }

  private boolean suitsInTurn(List<Op> operands, Set<Var> fed) {
    Set<Var> before = fed;
    for (Op operand : operands) {
      if (!suits(operand, before)) {
        return false;
      }
      before = union(before, scopes.possible(operand));
    }
    return true;
  }

  /** Whether the operator's expressions give the same values with the fed variables as without. */
  private boolean isBlindTo(Set<Var> fed, Op op) {
    Set<Var> bound = scopes.certain(Operators.operands(op).get(0));
    return Conjunct.of(Operators.expressions(op), scopes).stream()
        .allMatch(part -> part.isSettled(bound, fed));
  }

  /** Nothing can be looked up by a value that a BIND has yet to compute. */
  private static boolean computesAnyOf(Set<Var> fed, Op op) {
    return op instanceof OpExtend bind
        && bind.getVarExprList().getVars().stream().anyMatch(fed::contains);
  }

  private boolean binds(Op op, Set<Var> variables) {
    return scopes.certain(op).containsAll(variables);
  }
}
