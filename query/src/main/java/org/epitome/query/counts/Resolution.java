package org.epitome.query.counts;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.core.Var;
import org.epitome.query.algebra.Operators;
import org.epitome.query.algebra.Scopes;

/**
 * Chooses the {@link Detail} of each variable of a pattern. The least that will do is the fastest,
 * but a count of distinct nodes may be exact only by group.
 */
final class Resolution {
  private final Op pattern;
  private final Set<Node> typeProperties;
  private final Scopes scopes;
  private final boolean finest;
  private final List<Triple> triples = new ArrayList<>();
  private final Set<Node> tested = new HashSet<>();
  private final Set<Node> hidden = new HashSet<>();
  private final Set<Node> schemaTerms = new HashSet<>();

  /** {@code whole} is the pattern, or the group over it. */
  Resolution(Op whole, Set<Node> typeProperties, Scopes scopes, boolean finest) {
    this.pattern = whole instanceof OpGroup group ? group.getSubOp() : whole;
    this.typeProperties = typeProperties;
    this.scopes = scopes;
    this.finest = finest;
    Operators.any(whole, this::survey);
  }

  private boolean survey(Op op) {
    Operators.expressions(op).stream()
        .filter(expression -> !expression.isVariable())
        .forEach(expression -> tested.addAll(scopes.mentioned(expression)));
    if (op instanceof OpBGP bgp) {
      bgp.getPattern().forEach(this::survey);
    } else if (op instanceof OpPath path) {
      schemaTerms.add(path.getTriplePath().getSubject());
      schemaTerms.add(path.getTriplePath().getObject());
    } else if (op instanceof OpProject || op instanceof OpGroup) {
      Op rows = Operators.operands(op).get(0);
      if (rows != pattern) {
        scopes.mentioned(rows).stream()
            .filter(variable -> !scopes.possible(op).contains(variable))
            .forEach(hidden::add);
      }
    }
    return false;
  }

  private void survey(Triple triple) {
    triples.add(triple);
    schemaTerms.add(triple.getPredicate());
    if (SchemaLookups.isSchemaProperty(triple.getPredicate())) {
      schemaTerms.add(triple.getSubject());
    }
    if (!isEdge(triple)) {
      schemaTerms.add(triple.getObject());
    }
  }

  boolean givesType(Node property) {
    return typeProperties.contains(property);
  }

  /** Whether it is neither a type triple nor a schema triple. */
  boolean isEdge(Triple triple) {
    return !givesType(triple.getPredicate())
        && !SchemaLookups.isSchemaProperty(triple.getPredicate());
  }

  /** Whether the pattern has it where only classes, properties and other schema nodes can be. */
  boolean isSchemaTerm(Node term) {
    return schemaTerms.contains(term);
  }

  /** Whether the profile cannot name the values that the pattern gives it. */
  boolean isNameless(Var variable) {
    return !isSchemaTerm(variable)
        && triples.stream()
            .anyMatch(
                triple ->
                    triple.getSubject().equals(variable)
                        || (triple.getObject().equals(variable) && triple.getPredicate().isURI()));
  }

  /** Whether an edge with this object names the classes, where its property is a type property. */
  boolean namesClasses(Node object) {
    return finest && triples.stream().noneMatch(triple -> triple.getSubject().equals(object));
  }

  Detail of(Node variable, boolean asObject) {
    List<Triple> types =
        triples.stream()
            .filter(triple -> triple.getSubject().equals(variable))
            .filter(triple -> givesType(triple.getPredicate()))
            .toList();
    if (finest || types.size() > 1) {
      return Detail.GROUP;
    } else if (types.isEmpty()) {
      return asObject && tested.contains(variable) ? Detail.KIND : Detail.NONE;
    }
    return !hidden.contains(variable) && isMetByEveryRow(types.get(0), pattern)
        ? new Detail(Detail.Level.CLASS, types.get(0).getPredicate())
        : Detail.GROUP;
  }

  /** Whether every row is joined with a type triple, or with nothing but it as an OPTIONAL. */
  private boolean isMetByEveryRow(Triple type, Op op) {
    if (op instanceof OpBGP bgp) {
      return bgp.getPattern().getList().contains(type);
    } else if (op instanceof OpJoin || op instanceof OpSequence) {
      return Operators.operands(op).stream().anyMatch(part -> isMetByEveryRow(type, part));
    } else if (op instanceof OpLeftJoin optional && isOptionalType(type, optional)) {
      return true;
    }
    return (op instanceof OpLeftJoin
            || op instanceof OpMinus
            || op instanceof OpFilter
            || op instanceof OpExtend
            || op instanceof OpProject)
        && isMetByEveryRow(type, Operators.operands(op).get(0));
  }

  private boolean isOptionalType(Triple type, OpLeftJoin optional) {
    return optional.getRight() instanceof OpBGP bgp
        && bgp.getPattern().getList().equals(List.of(type))
        && Operators.expressions(optional).isEmpty()
        && type.getObject() instanceof Var object
        && !scopes.possible(optional.getLeft()).contains(object)
        && type.getSubject() instanceof Var subject
        && scopes.certain(optional.getLeft()).contains(subject);
  }
}
