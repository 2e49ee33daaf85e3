package org.epitome.query.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphLoader;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Evaluator;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.QueryText;
import org.epitome.query.sparql.Route;
import org.epitome.testing.Fact;

/** A query's answers as a multiset: a sorted list with one line for each. */
public final class Answers {
  private Answers() {}

  public static List<String> by(Route route, Query query, Data data) throws IOException {
    return by(route, query, data, Explanation.NONE);
  }

  public static List<String> by(Route route, Query query, Data data, Explanation explanation)
      throws IOException {
    return of(new Evaluator(route, false).start(query, data, explanation));
  }

  /** An ASK that is false has no line. */
  public static List<String> of(QueryExec execution) {
    try (execution) {
      Query query = execution.getQuery();
      if (query.isAskType()) {
        return execution.ask() ? List.of("true") : List.of();
      }
      if (query.isSelectType()) {
        RowSet rows = execution.select();
        return rows.stream().map(row -> line(row, rows.getResultVars())).sorted().toList();
      }
      Graph graph = query.isConstructType() ? execution.construct() : execution.describe();
      return graph.stream().map(Answers::line).sorted().toList();
    }
  }

  private static String line(Triple triple) {
    return Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject())
        .map(Terms::format)
        .collect(Collectors.joining(" "));
  }

  private static String line(Binding row, List<Var> variables) {
    return variables.stream()
        .filter(row::contains)
        .map(variable -> variable + "=" + Terms.format(row.get(variable)))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  /** The facts as an encoded graph. */
  public static Data data(Collection<Fact> facts) throws IOException {
    GraphLoader loader = new GraphLoader(1, read -> {});
    for (Fact fact : facts) {
      loader
          .sinks()
          .get(0)
          .triple(
              new TermSlice().set(fact.subject()),
              new TermSlice().set(fact.property()),
              new TermSlice().set(fact.object()));
    }
    return Data.of(loader.finish());
  }

  /** Parses a query in which {@code :} stands for the namespace of {@link Fact#iri}. */
  public static Query query(String text) throws InputException {
    String prefixes = "PREFIX : <http://example.org/> PREFIX rdfs: <" + Vocabulary.RDFS + "> ";
    return QueryText.parse((prefixes + text).getBytes(UTF_8), "query", ReadOptions.DEFAULT_BASE);
  }
}
