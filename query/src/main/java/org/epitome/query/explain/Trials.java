package org.epitome.query.explain;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.atlas.io.IndentedLineBuffer;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.serializer.FormatterElement;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementMinus;
import org.apache.jena.sparql.syntax.ElementNamedGraph;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementUnion;
import org.epitome.io.InputException;
import org.epitome.query.algebra.Operators;
import org.epitome.query.blocks.SummaryRoute;
import org.epitome.query.explain.outline.QuerySource;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Evaluator;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Route;
import org.epitome.query.summary.OfferedSummary;

/** Runs whole queries as far as their first answer. Nothing is fetched. */
final class Trials {
  /** A filter or MINUS, in the list that holds it. */
  private record Sieve(List<Element> group, int index) {}

  private Trials() {}

  static boolean callsService(Query query) {
    return query.getQueryPattern() != null
        && Operators.any(Algebra.compile(query), OpService.class::isInstance);
  }

  /** Takes a query without FROM or SERVICE. */
  static boolean hasAnswers(QuerySource source, Data data) throws IOException {
    return hasAnswers(source.freshQuery(), Route.PLAIN, data);
  }

  private static boolean hasAnswers(Query query, Route route, Data data) throws IOException {
    if (query.hasOrderBy() && query.isSelectType()) {
      query.getOrderBy().clear();
    }
    try (QueryExec run = new Evaluator(route, false).start(query, data, Explanation.NONE)) {
      if (query.isSelectType()) {
        return run.select().hasNext();
      }
      return query.isAskType()
          ? run.ask()
          : (query.isConstructType() ? run.constructTriples() : run.describeTriples()).hasNext();
    } catch (UncheckedIOException e) {
      throw e.getCause() == null ? new IOException(e) : e.getCause();
    }
  }

  /** Absent unless the blocks are exact for the query. */
  static Optional<Boolean> hasAnswersOnBlocks(QuerySource source, OfferedSummary summary)
      throws IOException {
    Query query = source.query();
    boolean keepsAnyRow =
        (query.isSelectType() || query.isAskType())
            && !query.hasGroupBy()
            && !query.hasHaving()
            && !query.hasValues()
            && query.getOffset() <= 0
            && query.getLimit() != 0;
    if (!keepsAnyRow
        || summary.facts().saturated()
        || Operators.any(Algebra.compile(query), OpGraph.class::isInstance)) {
      return Optional.empty();
    }
    Query ask = new Query();
    ask.setQueryAskType();
    ask.setQueryPattern(query.getQueryPattern());
    synchronized (summary.quotient()) {
      try {
        return Optional.of(hasAnswers(ask, new SummaryRoute(summary), Data.none()));
      } catch (InputException needsTheData) {
        return Optional.empty();
      }
    }
  }

  /**
   * For a query without answers, filters and MINUS parts that remove all rows, so that it has
   * answers without them, and needs to lose each. There are none if it is empty even then.
   */
  static List<String> removingAll(QuerySource source, Data data) throws IOException {
    List<Integer> dropped = new ArrayList<>();
    for (int i = 0; i < sieves(source.query().getQueryPattern()).size(); i++) {
      dropped.add(i);
    }
    if (dropped.isEmpty() || !hasAnswersWithout(dropped, source, data)) {
      return List.of();
    }
    for (Integer sieve : List.copyOf(dropped)) {
      List<Integer> fewer = dropped.stream().filter(other -> !other.equals(sieve)).toList();
      dropped = !fewer.isEmpty() && hasAnswersWithout(fewer, source, data) ? fewer : dropped;
    }
    List<Sieve> sieves = sieves(source.query().getQueryPattern());
    return dropped.stream().map(sieves::get).map(sieve -> text(sieve, source.query())).toList();
  }

  private static boolean hasAnswersWithout(List<Integer> dropped, QuerySource source, Data data)
      throws IOException {
    Query query = source.freshQuery();
    List<Sieve> sieves = sieves(query.getQueryPattern());
    dropped.stream().map(sieves::get).forEach(one -> one.group.set(one.index, new ElementGroup()));
    return hasAnswers(query, Route.PLAIN, data);
  }

  private static List<Sieve> sieves(Element element) {
    List<Sieve> sieves = new ArrayList<>();
    if (element instanceof ElementGroup group) {
      for (int i = 0; i < group.size(); i++) {
        if (group.get(i) instanceof ElementFilter || group.get(i) instanceof ElementMinus) {
          sieves.add(new Sieve(group.getElements(), i));
        }
        sieves.addAll(sieves(group.get(i)));
      }
    } else if (element instanceof ElementUnion union) {
      union.getElements().forEach(branch -> sieves.addAll(sieves(branch)));
    } else if (element instanceof ElementNamedGraph graph) {
      sieves.addAll(sieves(graph.getElement()));
    } else if (element instanceof ElementSubQuery select) {
      sieves.addAll(sieves(select.getQuery().getQueryPattern()));
    }
    return sieves;
  }

  private static String text(Sieve sieve, Query query) {
    IndentedLineBuffer text = new IndentedLineBuffer();
    FormatterElement.format(text, new SerializationContext(query), sieve.group.get(sieve.index));
    return text.asString().strip().replaceAll("\\s*\\n\\s*", " ");
  }
}
