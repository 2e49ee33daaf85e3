package org.epitome.query.evaluation;

import java.util.List;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.epitome.query.algebra.Operators;

/** Finds triple patterns that every row of a plan matches. */
final class RequiredTriples {
  private RequiredTriples() {}

  static List<Triple> of(Op plan) {
    if (plan instanceof OpBGP bgp) {
      return bgp.getPattern().getList();
    } else if (plan instanceof OpSequence || plan instanceof OpJoin) {
      return Operators.operands(plan).stream().flatMap(part -> of(part).stream()).toList();
    }
    return plan instanceof OpFilter
            || plan instanceof OpExtend
            || plan instanceof OpConditional
            || plan instanceof OpLeftJoin
            || plan instanceof OpMinus
        ? of(Operators.operands(plan).get(0))
        : List.of();
  }
}
