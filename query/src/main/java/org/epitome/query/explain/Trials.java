package org.epitome.query.explain;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.atlas.io.IndentedLineBuffer;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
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
import org.epitome.query.dataset.QuadSource;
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

  private final Data data;
  private final QuadSource named;

  Trials(Data data, QuadSource named) {
    this.data = data;
    this.named = named;
  }

  boolean hasData() {
    return data.isGiven();
  }

  /** Why a query without FROM cannot be run here, even with the data. */
  Optional<String> obstacle(Query query) throws IOException {
    if (has(query, OpService.class)) {
      return Optional.of("the query has SERVICE, and no other server is asked");
    }
    return data.isGiven() && has(query, OpGraph.class) && named.ifKept().isEmpty()
        ? Optional.of("the query has GRAPH, and the names of the graphs are not known")
        : Optional.empty();
  }

  private static boolean has(Query query, Class<? extends Op> operator) {
    return query.getQueryPattern() != null
        && Operators.any(Algebra.compile(query), operator::isInstance);
  }

  /** Takes a query that has no {@link #obstacle}. */
  boolean hasAnswers(QuerySource source) throws IOException {
    return hasAnswers(source.freshQuery(), Route.PLAIN, data);
  }

  private boolean hasAnswers(Query query, Route route, Data on) throws IOException {
    if (query.hasOrderBy() && query.isSelectType()) {
      query.getOrderBy().clear();
    }
    try (QueryExec run =
        new Evaluator(route, false, named, false).start(query, on, Explanation.NONE)) {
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
  Optional<Boolean> hasAnswersOnBlocks(QuerySource source, OfferedSummary summary)
      throws IOException {
    Query query = source.query();
    boolean keepsAnyRow =
        (query.isSelectType() || query.isAskType())
            && !query.hasGroupBy()
            && !query.hasHaving()
            && !query.hasValues()
            && query.getOffset() <= 0
            && query.getLimit() != 0;
    if (!keepsAnyRow || summary.facts().saturated() || has(query, OpGraph.class)) {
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
  List<String> removingAll(QuerySource source) throws IOException {
    List<Integer> dropped = new ArrayList<>();
    for (int i = 0; i < sieves(source.query().getQueryPattern()).size(); i++) {
      dropped.add(i);
    }
    if (dropped.isEmpty() || !hasAnswersWithout(dropped, source)) {
      return List.of();
    }
    for (Integer sieve : List.copyOf(dropped)) {
      List<Integer> fewer = dropped.stream().filter(other -> !other.equals(sieve)).toList();
      dropped = !fewer.isEmpty() && hasAnswersWithout(fewer, source) ? fewer : dropped;
    }
    List<Sieve> sieves = sieves(source.query().getQueryPattern());
    return dropped.stream().map(sieves::get).map(sieve -> text(sieve, source.query())).toList();
  }

  private boolean hasAnswersWithout(List<Integer> dropped, QuerySource source) throws IOException {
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
