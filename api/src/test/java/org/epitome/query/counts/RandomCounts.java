package org.epitome.query.counts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;

/** Seeded graphs with many kinds of node, and counting queries in many wordings. */
final class RandomCounts {
  private static final List<String> VALUES =
      List.of(
          "\"a\"@en",
          "\"b\"@en",
          "\"a\"@de",
          "\"1\"^^<" + Vocabulary.XSD + "integer>",
          "\"2\"^^<" + Vocabulary.XSD + "integer>",
          "\"x\"^^<http://example.org/unit>",
          "_:b0",
          "_:b1");

  private final Random random;

  RandomCounts(long seed) {
    random = new Random(seed);
  }

  /** Adds tagged and typed literals, blank nodes, more types, and classes with types. */
  List<Fact> graph() {
    List<Fact> facts = new ArrayList<>(RandomGraphs.graph(random.nextLong()));
    for (int i = random.nextInt(30); i > 0; i--) {
      String subject = pick("_:b0", "_:b1", iri("Class"), iri("node"), iri("node"), iri("node"));
      facts.add(
          random.nextInt(3) == 0
              ? new Fact(
                  subject, Vocabulary.TYPE, random.nextInt(30) == 0 ? VALUES.get(0) : iri("Class"))
              : new Fact(subject, iri("property"), VALUES.get(random.nextInt(VALUES.size()))));
    }
    return facts;
  }

  private String iri(String kind) {
    return Fact.iri(kind + random.nextInt(kind.equals("node") ? 8 : 3));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  String query() {
    String pattern = pattern();
    List<String> keys = new ArrayList<>();
    for (String key : List.of("?c", "?p", "?d", "?k", "?e")) {
      if (pattern.contains(key) && random.nextInt(3) > 0) {
        keys.add(key);
      }
    }
    String listed = String.join(" ", keys);
    int form = random.nextInt(10);
    if (form == 0) {
      return "ASK { " + pattern + " }";
    } else if (form == 1 && !keys.isEmpty()) {
      return "SELECT DISTINCT %s { %s }".formatted(listed, pattern);
    } else if (form == 2) {
      pattern =
          "{ SELECT DISTINCT %s %s { %s } } %s"
              .formatted(
                  pick("?s", "?s", "?o", "?s ?o"), listed, pattern, pick("", "", type("?s", "?x")));
    } else if (form == 3) {
      pattern =
          "{ SELECT %s %s { %s } } %s"
              .formatted(
                  pick("?s", "?o", "?s ?o"),
                  listed,
                  pattern,
                  pick("", type("?s", "?x"), "?s ?q ?z"));
    }
    String computed = random.nextInt(5) == 0 ? "(" + value() + " AS ?g)" : "";
    String grouped =
        "SELECT %s %s (%s AS ?n) %s { %s } %s %s"
            .formatted(
                listed,
                computed.isEmpty() ? "" : "?g",
                aggregate(),
                pick("", "", "(" + aggregate() + " AS ?m)"),
                pattern,
                keys.isEmpty() && computed.isEmpty() ? "" : "GROUP BY " + listed + computed,
                pick("", "", "", "HAVING (COUNT(*) > 1)"));
    return random.nextInt(8) == 0
        ? "SELECT (MAX(?n) AS ?most) (COUNT(*) AS ?rows) { " + grouped + " }"
        : grouped;
  }

  private String aggregate() {
    return pick(
        "COUNT(*)",
        "COUNT(*)",
        "COUNT(" + pick("?s", "?o", "?c", "?d", "LANG(?o)") + ")",
        "COUNT(DISTINCT ?s)",
        "COUNT(DISTINCT " + pick("?s", "?o", "?c", "?p", "?d", "*", "DATATYPE(?o)") + ")",
        pick("SUM(IF(BOUND(?o) && isLiteral(?o), 2, 0))", "MIN(?c)", "MAX(?p)"));
  }

  private String pattern() {
    List<String> parts =
        new ArrayList<>(List.of(random.nextInt(5) == 0 ? type("?s", "?c") : edge()));
    for (int i = random.nextInt(4); i > 0; i--) {
      parts.add(part());
    }
    if (random.nextInt(4) == 0) {
      Collections.shuffle(parts, random);
    }
    if (random.nextInt(5) == 0) {
      parts.add(random.nextInt(parts.size() + 1), "BIND (" + value() + " AS ?k)");
    }
    String all = String.join(" ", parts);
    return random.nextInt(15) == 0 ? "{ " + all + " } UNION { " + pattern() + " }" : all;
  }

  private String edge() {
    return random.nextInt(25) == 0
        ? pick(
            "?o ?p ?s .", "?s ?p ?s .", "?s ?p ?c .", "?s ?p " + iri("Class") + " .", "[] ?p [] .")
        : "?s " + pick("?p", "?p", iri("property")) + " ?o .";
  }

  private String type(String subject, String object) {
    return String.join(
        " ",
        subject,
        random.nextInt(10) == 0 ? RandomGraphs.INSTANCE_OF : "a",
        pick(object, object, iri("Class")),
        ".");
  }

  private String anyType() {
    return pick(type("?s", "?c"), type("?o", "?d"), pick(type("?s", "?e"), type("?o", "?c")));
  }

  private String part() {
    return switch (random.nextInt(14)) {
      case 0, 1, 2, 3 -> anyType();
      case 4, 5 -> "OPTIONAL { " + anyType() + pick("", "", "", filter()) + " }";
      case 6, 7, 8 -> filter();
      case 9 ->
          pick("FILTER EXISTS", "FILTER NOT EXISTS", "MINUS", "OPTIONAL")
              + " { "
              + pick(anyType(), edge(), edge() + anyType(), edge() + filter())
              + " }";
      case 10 ->
          pick(
              "VALUES ?c { %s %s %1$s }".formatted(iri("Class"), iri("Class")),
              "VALUES ?p { %s %s }".formatted(iri("property"), Vocabulary.TYPE),
              "VALUES (?d ?p) { (%s UNDEF) (UNDEF %s) }".formatted(iri("Class"), iri("property")));
      case 11 -> "{ " + anyType() + " } UNION { " + pick(anyType(), edge(), "") + " }";
      case 12 ->
          pick(
              "?s a/rdfs:subClassOf* " + iri("Class") + " .",
              "?c rdfs:subClassOf" + pick("", "+", "*") + " ?e .",
              "OPTIONAL { ?p rdfs:domain ?e }",
              type("?c", "?e"),
              type("?p", "?e"));
      default -> "{ " + anyType() + pick("", filter(), "OPTIONAL { " + edge() + " }") + " }";
    };
  }

  private String filter() {
    return "FILTER (" + pick(test(), "!" + test(), test() + pick(" && ", " || ") + test()) + ")";
  }

  private String test() {
    return pick(
        pick("isLiteral(?o)", "isIRI(?o)", "isBlank(?o)", "isBlank(?s)", "isLiteral(?s)"),
        pick(
            "(LANG(?o) = 'en')",
            "LANGMATCHES(LANG(?o), 'DE')",
            "(DATATYPE(?o) = <" + Vocabulary.XSD + "integer>)"),
        "(?p = " + pick(Vocabulary.TYPE, iri("property")) + ")",
        "(?c IN (" + iri("Class") + ", " + iri("Class") + "))",
        pick(
            "BOUND(?d)",
            "BOUND(?o)",
            "sameTerm(?c, ?d)",
            "CONTAINS(STR(?p), 'y1')",
            "sameTerm(?s, ?o)"));
  }

  private String value() {
    return pick(
        "DATATYPE(?o)",
        "LANG(?o)",
        "isLiteral(?o)",
        "COALESCE(?d, DATATYPE(?o), 'none')",
        "STR(?p)");
  }
}
