package org.epitome.query.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.epitome.io.InputException;
import org.epitome.io.term.TermTable;
import org.epitome.io.vectors.EmbeddingFolder;
import org.epitome.io.vectors.PredicateVectors;
import org.epitome.query.synonyms.Similarity;
import org.epitome.testing.Fact;

/**
 * A small dense graph, in which many pairs of nodes are linked by several predicates at once, and
 * seeded queries full of unions over those predicates. Some unions can be merged and some just
 * miss.
 */
public final class SynonymCases {
  private static final int PREDICATES = 7;

  private final Random random;
  private final List<Fact> facts;

  public SynonymCases(long seed) {
    random = new Random(seed);
    facts =
        Stream.generate(() -> new Fact(node(), predicate(), node()))
            .limit(10 + random.nextInt(60))
            .distinct()
            .toList();
  }

  public List<Fact> facts() {
    return facts;
  }

  /** Calls predicates synonyms when {@code group} gives them the same number, from 0 to 7. */
  public static Similarity similarity(Function<String, Integer> group) {
    return new Similarity(
        data -> {
          Map<String, float[]> vectors = new HashMap<>();
          TermTable properties = data.graph().flat().properties();
          for (int property = 0; property < properties.size(); property++) {
            String iri = EmbeddingFolder.iriOf(properties.text(property));
            float[] vector = new float[8];
            vector[group.apply(iri)] = 1;
            vectors.put(iri, vector);
          }
          return new PredicateVectors(vectors);
        },
        0.5);
  }

  /** With {@code monotone}, a query for which more triples can only mean more answers. */
  public Query next(boolean monotone) throws InputException {
    List<String> synonyms = synonyms();
    String where = "{ " + union(synonyms, monotone) + " " + extra(synonyms, monotone) + " }";
    return Answers.query(
        switch (random.nextInt(monotone ? 4 : 8)) {
          case 0 -> "SELECT DISTINCT ?a " + where;
          case 1 -> "SELECT ?b " + where;
          case 2, 3 -> "SELECT * " + where;
          case 4 -> "SELECT DISTINCT (COUNT(*) AS ?n) " + where;
          case 5 -> "SELECT (COUNT(DISTINCT *) AS ?n) " + where;
          case 6 -> "SELECT DISTINCT ?n { SELECT ?a (COUNT(*) AS ?n) " + where + " GROUP BY ?a }";
          default ->
              "SELECT ?a (SUM(IF(EXISTS { ?b %s [] }, 1, 0)) AS ?n) %s GROUP BY ?a HAVING (COUNT(*) > 0) (EXISTS { [] %s ?a })"
                  .formatted(predicate(), where, predicate());
        });
  }

  private List<String> synonyms() {
    return Stream.generate(this::predicate).limit(2 + random.nextInt(3)).toList();
  }

  private String union(List<String> synonyms, boolean monotone) {
    String template = template(monotone);
    if (random.nextInt(5) == 0) {
      return "{ " + template.replace("@", "(" + String.join("|", synonyms) + ")") + " }";
    }
    return synonyms.stream()
        .map(
            one ->
                "{ "
                    + (random.nextInt(12) == 0 ? template(monotone) : template).replace("@", one)
                    + " }")
        .collect(Collectors.joining(" UNION "));
  }

  private String template(boolean monotone) {
    return switch (random.nextInt(monotone ? 10 : 14)) {
      case 0 -> "?a @ " + node();
      case 1 -> "?b @ ?a";
      case 2 -> "?a @ [ " + predicate() + " ?b ]";
      case 3 -> "?a @ ?c . ?c @ ?b";
      case 4 -> "?a @ ?b FILTER (?a != ?b)";
      case 5 -> "?a @+ ?b";
      case 6 -> "?a ^@/" + predicate() + "? ?b";
      case 10 -> "?a @ ?b OPTIONAL { ?b " + predicate() + " ?c }";
      case 11 -> "?a " + predicate() + " ?b OPTIONAL { ?b @ ?c }";
      case 12 -> "?a " + predicate() + " ?b FILTER NOT EXISTS { ?b @ ?a }";
      case 13 -> "SELECT ?a { ?a @ ?b } GROUP BY ?a";
      default -> "?a @ ?b";
    };
  }

  private String extra(List<String> synonyms, boolean monotone) {
    String other = "{ " + union(random.nextBoolean() ? synonyms : synonyms(), monotone) + " }";
    return switch (random.nextInt(monotone ? 8 : 12)) {
      case 0 -> other.replace("?a", "?d");
      case 1 -> "?b " + predicate() + " ?d";
      case 2 -> "?b ?p " + node();
      case 3 -> "?d " + predicate() + "* ?e";
      case 4 -> "?b !(" + predicate() + "|^" + predicate() + ") ?d";
      case 8 -> "OPTIONAL " + other.replace("?a", "?d");
      case 9 -> "MINUS " + other;
      case 10 -> "FILTER NOT EXISTS " + other.replace("?a", "?d");
      default -> "";
    };
  }

  private String node() {
    return Fact.iri("node" + random.nextInt(random.nextInt(8) == 0 ? 9 : 4));
  }

  private String predicate() {
    return Fact.iri("p" + random.nextInt(PREDICATES));
  }
}
