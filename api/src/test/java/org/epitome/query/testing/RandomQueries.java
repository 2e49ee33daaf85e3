package org.epitome.query.testing;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.jena.query.Query;
import org.epitome.io.InputException;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.Fact;

/**
 * Seeded queries about a graph, whose answers are determined as a multiset. Patterns follow the
 * graph's own triples, with a slip now and then, so that about half have answers.
 */
public final class RandomQueries {
  private static final String ABSENT = Fact.iri("absent");

  private final Random random;
  private final List<Fact> facts;
  private final Map<String, String> variableOfNode = new LinkedHashMap<>();
  private int variables;

  /** The facts have no blank nodes. */
  public RandomQueries(long seed, Collection<Fact> graph) {
    random = new Random(seed);
    facts = graph.isEmpty() ? List.of(new Fact(ABSENT, ABSENT, ABSENT)) : List.copyOf(graph);
  }

  /** Any form of query, with OPTIONAL, UNION, MINUS, EXISTS, paths, VALUES, BIND and subqueries. */
  public Query next() throws InputException {
    return around(() -> group(2));
  }

  /** Any form of query around one basic graph pattern. */
  public Query nextBasic() throws InputException {
    return around(() -> "{ " + triples(1 + random.nextInt(4)) + "}");
  }

  /** Any form of query around a few triples and one more part of any kind. */
  public Query nextSmall() throws InputException {
    return around(() -> "{ " + triples(1 + random.nextInt(2)) + smallPart() + " }");
  }

  private String smallPart() {
    String from = variable();
    return switch (random.nextInt(6)) {
      case 0 -> part(0);
      case 4 -> part(0) + " FILTER (" + condition(1) + ")";
      case 5 -> "{ " + opening() + part(0) + " }";
      case 1 -> from + " " + path(2) + " " + pick(fresh(), constant());
      default ->
          "FILTER %sEXISTS { %s %s %s }"
              .formatted(pick("", "NOT "), from, path(1), pick("[]", "[]", constant()));
    };
  }

  private Query around(Supplier<String> pattern) throws InputException {
    variableOfNode.clear();
    variables = 0;
    String where = pattern.get();
    String one = variable();
    String other = variable();
    return Answers.query(
        switch (random.nextInt(14)) {
          case 12 -> "SELECT * " + where + values();
          case 13 -> "SELECT DISTINCT " + one + where + " ORDER BY (isIRI(" + one + "))";
          case 0 -> "ASK " + where;
          case 1, 2, 3 -> "SELECT DISTINCT " + one + where;
          case 4 -> "SELECT DISTINCT " + one + " " + other + where + " ORDER BY " + other;
          case 5 -> "SELECT (COUNT(*) AS ?n) " + where;
          case 6 -> "SELECT (COUNT(DISTINCT " + one + ") AS ?n) " + where;
          case 7 ->
              "SELECT %s (COUNT(%s%s) AS ?n) %s GROUP BY %1$s"
                  .formatted(one, pick("", "DISTINCT "), other, where);
          case 8 -> "CONSTRUCT { " + one + " :to " + other + " } " + where;
          case 9 -> "SELECT " + one + where;
          default -> "SELECT * " + where;
        });
  }

  private String group(int depth) {
    StringBuilder text = new StringBuilder("{ ").append(opening());
    for (int parts = depth == 0 ? 0 : random.nextInt(depth + 1); parts > 0; parts--) {
      text.append(part(depth - 1)).append(' ');
    }
    if (random.nextInt(4) == 0) {
      text.append("FILTER (").append(condition(2)).append(") ");
    }
    return text.append('}').toString();
  }

  /** Mostly triples, and else something before them that may leave a variable unbound. */
  private String opening() {
    return switch (random.nextInt(12)) {
      case 0 -> values() + triples(random.nextInt(3));
      case 1 -> bind() + triples(random.nextInt(3));
      case 2 -> "%s %s %s . ".formatted(pick(variable(), constant()), path(1), variable());
      default -> triples(1 + random.nextInt(2));
    };
  }

  private String values() {
    String one = variable();
    String other = variable();
    if (one.equals(other) || random.nextBoolean()) {
      return "VALUES %s { %s %s } ".formatted(one, cell(one), cell(one));
    }
    return "VALUES (%s %s) { (%s %s) (%s %s) } "
        .formatted(one, other, cell(one), cell(other), cell(one), cell(other));
  }

  private String cell(String variable) {
    return random.nextInt(4) == 0 ? "UNDEF" : valueFor(variable);
  }

  /** A BIND that may fail, whose variable later triples may use. */
  private String bind() {
    String value =
        pick(
            "?none + 1",
            variable(),
            constant(),
            "IF(%s, %s, ?none)".formatted(condition(0), variable()),
            "COALESCE(%s, %s)".formatted(variable(), constant()));
    String target = fresh();
    variableOfNode.put(pick(facts).subject(), target);
    return "BIND (%s AS %s) ".formatted(value, target);
  }

  private String part(int depth) {
    return switch (random.nextInt(17)) {
      case 12 -> bind() + triples(random.nextInt(2));
      case 13 -> group(depth);
      case 14 ->
          "{ SELECT %s (COUNT(*) AS %3$s) %s GROUP BY %1$s }"
              .formatted(variable(), group(0), fresh());
      case 0, 15 -> "OPTIONAL " + group(depth);
      case 1 -> group(depth) + " UNION " + group(depth);
      case 2 -> "MINUS " + group(depth);
      case 3 -> "FILTER NOT EXISTS " + group(0);
      case 4 -> "FILTER EXISTS " + group(0);
      case 5 -> "FILTER (" + condition(2) + ")";
      case 6 -> values();
      case 7 -> "{ SELECT " + pick("", "DISTINCT ") + variable() + group(depth) + " }";
      case 8 -> "{ SELECT (COUNT(*) AS %2$s) %1$s }".formatted(group(0), fresh());
      case 9 -> {
        String subject = variable();
        String object = pick(variable(), fresh());
        yield "{ %1$s %2$s %3$s } UNION { %1$s %4$s %3$s }"
            .formatted(subject, property(), object, property());
      }
      default ->
          pick(variable(), constant()) + " " + path(2) + " " + pick(fresh(), variable()) + " .";
    };
  }

  private String condition(int depth) {
    String tested = variable();
    return switch (random.nextInt(depth == 0 ? 8 : 13)) {
      case 0 -> pick("isIRI", "isLiteral", "BOUND", "!BOUND") + "(" + tested + ")";
      case 1, 2 -> tested + pick(" = ", " = ", " != ") + valueFor(tested);
      case 3 -> tested + pick(" = ", " != ") + variable();
      case 4 ->
          "%ssameTerm(%s, %s)".formatted(pick("", "!"), tested, pick(variable(), valueFor(tested)));
      case 5 -> "isLiteral(%1$s) && CONTAINS(%1$s, '1')".formatted(tested);
      case 6, 7 ->
          "%s %s (%s, %s)"
              .formatted(tested, pick("IN", "IN", "NOT IN"), valueFor(tested), valueFor(tested));
      case 8 -> "(%s) && (%s)".formatted(condition(depth - 1), condition(depth - 1));
      case 9 -> "!(" + condition(depth - 1) + ")";
      default -> "(%s) || (%s)".formatted(condition(depth - 1), condition(depth - 1));
    };
  }

  /**
   * Often the node that the variable was made for, and now and then one that is not in the data.
   */
  private String valueFor(String variable) {
    return variableOfNode.entrySet().stream()
        .filter(entry -> entry.getValue().equals(variable) && random.nextInt(3) > 0)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseGet(this::constant);
  }

  private String path(int depth) {
    if (depth == 0) {
      return pick("", "", "^", "!") + property();
    }
    return switch (random.nextInt(5)) {
      case 4 -> "^(" + path(depth - 1) + ")";
      case 0 -> path(depth - 1) + "/" + path(depth - 1);
      case 1 -> "(" + path(depth - 1) + "|" + path(depth - 1) + ")";
      case 2 -> "(" + path(depth - 1) + ")" + pick("*", "+", "?");
      default -> path(depth - 1);
    };
  }

  private String triples(int count) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      List<Fact> near = facts.stream().filter(this::touchesVariable).toList();
      Fact fact = pick(near.isEmpty() ? facts : near);
      String property =
          switch (random.nextInt(12)) {
            case 0 -> fresh();
            case 1, 2 -> property();
            default -> fact.property();
          };
      boolean isClass = fact.property().equals(Vocabulary.TYPE) && random.nextInt(4) > 0;
      String subject = end(fact.subject());
      String object = isClass ? fact.object() : end(fact.object());
      text.append(String.join(" ", subject, property, object, ". "));
    }
    return text.toString();
  }

  private boolean touchesVariable(Fact fact) {
    return variableOfNode.containsKey(fact.subject()) || variableOfNode.containsKey(fact.object());
  }

  private String end(String node) {
    return switch (random.nextInt(16)) {
      case 0 -> node;
      case 1 -> variable();
      case 2 -> fresh();
      default -> variableOfNode.computeIfAbsent(node, unused -> fresh());
    };
  }

  private String fresh() {
    return "?v" + variables++;
  }

  private String variable() {
    return variables == 0 ? fresh() : "?v" + random.nextInt(variables);
  }

  private String property() {
    return random.nextInt(20) == 0 ? ABSENT : pick(facts).property();
  }

  private String constant() {
    return pick(pick(facts).subject(), pick(facts).subject(), pick(facts).object(), ABSENT);
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
