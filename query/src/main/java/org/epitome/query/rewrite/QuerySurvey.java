package org.epitome.query.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.Unstable;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.syntax.Element;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.algebra.Paths;

/** What a query asks of the graph, at any depth. */
public final class QuerySurvey {
  private final List<List<TriplePath>> blocks = new ArrayList<>();
  private final List<List<Element>> unions = new ArrayList<>();
  private final List<Query> queries = new ArrayList<>();
  private final Query query;
  private boolean callsUnstableFunction;

  public QuerySurvey(Query query) {
    this.query = query;
    new PatternRewriter() {
      @Override
      protected List<Element> block(List<TriplePath> patterns, Set<Var> before) {
        blocks.add(patterns);
        return super.block(patterns, before);
      }

      @Override
      protected Element union(List<Element> branches, Set<Var> before) {
        unions.add(branches);
        return super.union(branches, before);
      }

      @Override
      protected void copied(Query original, Query copy) {
        queries.add(original);
      }

      @Override
      protected void called(ExprFunction call) {
        // Of the functions that are called by IRI, only casts are known to be stable.
        callsUnstableFunction |=
            call instanceof Unstable
                || (call instanceof E_Function function
                    && !function.getFunctionIRI().startsWith(Vocabulary.XSD));
      }
    }.rewrite(query);
  }

  /** The lists of triple patterns that are written one after another. */
  public List<List<TriplePath>> blocks() {
    return blocks;
  }

  /** The branches of each union. */
  public List<List<Element>> unions() {
    return unions;
  }

  /** The query and its subqueries. */
  public List<Query> queries() {
    return queries;
  }

  public Stream<TriplePath> patterns() {
    return blocks.stream().flatMap(List::stream);
  }

  private Stream<Path> pathParts() {
    return patterns().map(TriplePath::getPath).filter(Objects::nonNull).flatMap(Paths::parts);
  }

  /** The IRIs that patterns follow, in the order of their first mention. */
  public List<String> predicates() {
    return pathParts()
        .flatMap(
            path ->
                path instanceof P_Link link ? Stream.of(link.getNode().getURI()) : Stream.empty())
        .distinct()
        .toList();
  }

  /** Whether the query can see triples whose predicate it does not name. */
  public boolean seesAnyPredicate() {
    return query.isDescribeType()
        || patterns().anyMatch(pattern -> pattern.getPath() == null)
        || pathParts().anyMatch(P_NegPropSet.class::isInstance);
  }

  /** Whether the answer is certain not to depend on how often a solution occurs. */
  public boolean ignoresRepeats() {
    return queries.size() == 1
        && !callsUnstableFunction
        && !query.hasGroupBy()
        && !query.hasAggregators()
        && (query.isDistinct() || (query.isAskType() && !query.hasOffset()));
  }
}
