package org.epitome.query.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.sparql.exec.QueryExec;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.sparql.Evaluator;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Route;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.Notes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandardExpressionsTest {
  private static Query query(String text) throws IOException {
    return Answers.query("PREFIX xsd: <" + Vocabulary.XSD + "> " + text);
  }

  private static List<String> answers(String text) throws IOException {
    return Answers.by(Route.PLAIN, query(text), Answers.data(List.of()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'1' + '2'",
        "STRLANG('x', 'en_US')",
        "STRLANG('x', 'en--ltr')",
        "STRLANGDIR('x', 'en', 'up')",
        "STRDT('x', <http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>)",
        "STR(BNODE())",
        "IRI(BNODE())",
        "LANGMATCHES(1, '*')",
        ":a < :b",
        ":a <= :a",
        "'a'@en < 'b'@en",
        "REGEX('a', 1)",
        "REGEX('a', CONCAT('('))",
        "REPLACE('a', 'a', '$')",
        "xsd:integer('INF'^^xsd:double)",
        "'P1D'^^xsd:dayTimeDuration / 3",
        "'P1M'^^xsd:duration - 'P1D'^^xsd:duration"
      })
  void anErrorIsOneWhereverItStands(String call) throws IOException {
    assertThat(answers("SELECT ?x { BIND (%s AS ?x) }".formatted(call))).containsExactly("");
    assertThat(answers("ASK { FILTER (!(%s)) }".formatted(call))).isEmpty();
    assertThat(answers("ASK { FILTER (%s || true) }".formatted(call))).isNotEmpty();
    assertThat(answers("SELECT (COALESCE(%s, :c) AS ?x) {}".formatted(call)))
        .containsExactly("?x=<http://example.org/c>");
    assertThat(
            answers(
                "SELECT (MAX(%1$s) AS ?x) { VALUES ?v { 1 2 } } GROUP BY ?v (%1$s) ORDER BY (%1$s)"
                    .formatted(call)))
        .containsExactly("", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "!('NaN'^^xsd:double > 1) && !('NaN'^^xsd:double <= 1) && 'NaN'^^xsd:float != 'NaN'^^xsd:double",
        "-0.0e0 = 0 && !(-0.0e0 < 0) && 0 IN (-0.0e0)",
        "'\\uFFFD' < '\\U0001F600'",
        "SUBSTR('abc', 0) = 'abc' && SUBSTR('abc', -1, 3) = 'a' && SUBSTR('abc', 9) = ''",
        "SUBSTR('a\\U0001F600c'@en, 2, 1) = '\\U0001F600'@en",
        "STR(xsd:date('2021-03-01') - xsd:date('2020-01-01')) = 'P425D'",
        "STR('2020-01-01T00:00:00Z'^^xsd:dateTime - '2020-01-01T02:30:00+01:00'^^xsd:dateTime) = '-PT1H30M'",
        "'-P2D'^^xsd:dayTimeDuration / 'P1D'^^xsd:dayTimeDuration = -2",
        "?unbound NOT IN () && :a IN (1/0, :a)"
      })
  void holds(String condition) throws IOException {
    assertThat(answers("ASK { FILTER (" + condition + ") }")).containsExactly("true");
  }

  @Test
  void datesWithAndWithoutAZoneAreSortedInOneOrder() throws IOException {
    Query query =
        query(
            "SELECT (STR(?d) AS ?s) { VALUES ?t { '2020-01-01T10:00:00+09:00' '2020-01-01T05:00:00'"
                + " '2020-01-01T02:00:00Z' } BIND (xsd:dateTime(?t) AS ?d) } ORDER BY ?d");
    try (QueryExec execution =
        new Evaluator(Route.PLAIN, false).start(query, Answers.data(List.of()), Explanation.NONE)) {
      assertThat(execution.select().stream())
          .map(row -> row.get("s").getLiteralLexicalForm().substring(11, 13))
          .containsExactly("10", "02", "05");
    }
  }

  @Test
  void anUnknownFunctionIsWarnedOfOnce() throws IOException {
    Notes notes = new Notes();
    Query query = query("ASK { FILTER (:f(1) || :f(2)) }");
    assertThat(Answers.by(Route.PLAIN, query, Answers.data(List.of()), notes)).isEmpty();
    assertThat(notes.warnings()).singleElement().asString().contains("example.org/f> is unknown");
  }

  @Test
  void aFullStackEndsTheQueryAndIsNoFalseCondition() {
    String text = "ASK { FILTER (REGEX('" + "ab".repeat(200_000) + "', '^(a|b)*$') || true) }";
    assertThatThrownBy(() -> answers(text))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("REGEX ran out of stack");
  }
}
