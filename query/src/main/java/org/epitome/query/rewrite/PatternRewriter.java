package org.epitome.query.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementMinus;
import org.apache.jena.sparql.syntax.ElementNamedGraph;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.syntax.ElementService;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementTriplesBlock;
import org.apache.jena.sparql.syntax.ElementUnion;
import org.apache.jena.sparql.syntax.PatternVars;
import org.apache.jena.sparql.syntax.syntaxtransform.QueryTransformOps;
import org.epitome.query.algebra.Operators;

/**
 * Copies a query, and lets a subclass replace its triple patterns and unions wherever they stand:
 * in subqueries, and in an EXISTS in any expression. What is sent to a SERVICE stays as it is.
 *
 * <p>ARQ's own syntax transform skips all HAVING conditions but the first, and the arguments of
 * aggregates.
 */
public abstract class PatternRewriter {
  /**
   * What stands for one block of triple patterns.
   *
   * @param before the variables of the patterns that precede it, in its group and those around it
   */
  protected List<Element> block(List<TriplePath> patterns, Set<Var> before) {
    return List.of(blockOf(patterns));
  }

  /** What stands for a union, given its branches as they were written. */
  protected Element union(List<Element> branches, Set<Var> before) {
    return unionOf(branches.stream().map(branch -> element(branch, before)).toList());
  }

  /** Is told of each query and subquery, with its finished copy. */
  protected void copied(Query original, Query copy) {}

  /** Is told of each function call. */
  protected void called(ExprFunction call) {}

  public final Query rewrite(Query query) {
    Query copy = QueryTransformOps.shallowCopy(query);
    Set<Var> bound = new HashSet<>();
    if (query.getQueryPattern() != null) {
      copy.setQueryPattern(element(query.getQueryPattern(), Set.of()));
      PatternVars.vars(bound, query.getQueryPattern());
    }
    for (VarExprList list : List.of(copy.getProject(), copy.getGroupBy())) {
      list.getExprs().replaceAll((variable, expression) -> expression(expression, bound));
    }
    copy.getHavingExprs().replaceAll(expression -> expression(expression, bound));
    if (copy.hasOrderBy()) {
      copy.getOrderBy()
          .replaceAll(key -> new SortCondition(expression(key.expression, bound), key.direction));
    }
    query.getAggregators().forEach(one -> copy.getAggregators().add(aggregate(one, bound)));
    copied(query, copy);
    return copy;
  }

  protected final Element element(Element element, Set<Var> before) {
    if (element instanceof ElementGroup group) {
      return group(group, before);
    } else if (element instanceof ElementUnion union) {
      return union(branches(union), before);
    } else if (element instanceof ElementOptional optional) {
      return new ElementOptional(element(optional.getOptionalElement(), before));
    } else if (element instanceof ElementMinus minus) {
      return new ElementMinus(element(minus.getMinusElement(), Set.of()));
    } else if (element instanceof ElementFilter filter) {
      return new ElementFilter(expression(filter.getExpr(), before));
    } else if (element instanceof ElementBind bind) {
      return new ElementBind(bind.getVar(), expression(bind.getExpr(), before));
    } else if (element instanceof ElementNamedGraph graph) {
      return new ElementNamedGraph(graph.getGraphNameNode(), element(graph.getElement(), before));
    } else if (element instanceof ElementSubQuery subquery) {
      return new ElementSubQuery(rewrite(subquery.getQuery()));
    } else if (element instanceof ElementData || element instanceof ElementService) {
      return element;
    } else if (!patternsOf(element).isEmpty()) {
      return group(groupOf(List.of(element)), before);
    }
    throw new IllegalArgumentException("not standard SPARQL: " + element);
  }

  private Element group(ElementGroup group, Set<Var> around) {
    List<Element> parts = new ArrayList<>();
    Set<Var> before = new HashSet<>(around);
    for (Element part : group.getElements()) {
      if (part instanceof ElementPathBlock || part instanceof ElementTriplesBlock) {
        parts.addAll(block(patternsOf(part), before));
      } else {
        parts.add(element(part, before));
      }
      PatternVars.vars(before, part);
    }
    return groupOf(parts);
  }

  private Expr expression(Expr expression, Set<Var> before) {
    if (expression instanceof ExprAggregator aggregate) {
      return aggregate(aggregate, before);
    }
    if (!(expression instanceof ExprFunction call)) {
      return expression;
    }
    called(call);
    if (call instanceof ExprFunctionOp exists) {
      Element pattern = element(exists.getElement(), before);
      return exists instanceof E_Exists ? new E_Exists(pattern) : new E_NotExists(pattern);
    }
    List<Expr> arguments = call.getArgs().stream().map(one -> expression(one, before)).toList();
    return Operators.withArguments(call, arguments);
  }

  private ExprAggregator aggregate(ExprAggregator aggregate, Set<Var> before) {
    ExprList arguments = aggregate.getAggregator().getExprList();
    if (arguments == null) {
      return aggregate;
    }
    ExprList rewritten = new ExprList();
    arguments.forEach(argument -> rewritten.add(expression(argument, before)));
    return new ExprAggregator(aggregate.getVar(), aggregate.getAggregator().copy(rewritten));
  }

  /** A union in braces of its own counts as more branches of the one around it. */
  private static List<Element> branches(Element element) {
    if (element instanceof ElementUnion union) {
      return union.getElements().stream().flatMap(branch -> branches(branch).stream()).toList();
    }
    return element instanceof ElementGroup group
            && group.size() == 1
            && group.get(0) instanceof ElementUnion inner
        ? branches(inner)
        : List.of(element);
  }

  /** The patterns of a block; none for any other element. */
  public static List<TriplePath> patternsOf(Element element) {
    if (element instanceof ElementTriplesBlock triples) {
      return triples.getPattern().getList().stream().map(TriplePath::new).toList();
    }
    return element instanceof ElementPathBlock paths ? paths.getPattern().getList() : List.of();
  }

  public static Element blockOf(List<TriplePath> patterns) {
    ElementPathBlock block = new ElementPathBlock();
    patterns.forEach(block::addTriplePath);
    return block;
  }

  public static ElementGroup groupOf(List<Element> parts) {
    ElementGroup group = new ElementGroup();
    parts.forEach(group::addElement);
    return group;
  }

  /** The union of one or more groups. */
  public static Element unionOf(List<Element> branches) {
    ElementUnion union = new ElementUnion();
    branches.forEach(union::addElement);
    return branches.size() == 1 ? branches.get(0) : union;
  }

  /** A text that two patterns share when they differ in the labels of blank nodes at most. */
  public static String canonical(Element pattern) {
    Query query = new Query();
    query.setQueryAskType();
    query.setQueryPattern(pattern);
    return query.serialize();
  }
}
