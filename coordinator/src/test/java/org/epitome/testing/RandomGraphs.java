package org.epitome.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.epitome.io.term.Vocabulary;

/**
 * Small seeded graphs with all that makes summaries hard: cycles, loops, repeats, shared literals,
 * nodes that have only types, and classes and properties inside data triples.
 */
public final class RandomGraphs {
  /** A property to call generic. */
  public static final String LABEL = "<" + Vocabulary.RDFS + "label>";

  /** A property to call a type property. */
  public static final String INSTANCE_OF = Fact.iri("instanceOf");

  private final Random random;
  private final int nodes;
  private final int properties;
  private final int classes;

  private RandomGraphs(long seed) {
    random = new Random(seed);
    nodes = 1 + random.nextInt(40);
    properties = 1 + random.nextInt(random.nextBoolean() ? 3 : 20);
    classes = 1 + random.nextInt(7);
  }

  public static List<Fact> graph(long seed) {
    RandomGraphs graphs = new RandomGraphs(seed);
    int size = graphs.random.nextInt(2 * graphs.nodes + 4);
    List<Fact> facts = new ArrayList<>(Stream.generate(graphs::fact).limit(size).toList());
    for (int i = graphs.random.nextInt(12); i > 0; i--) {
      facts.add(graphs.schemaFact());
    }
    if (graphs.random.nextBoolean()) {
      // A near copy has nodes that only many rounds tell from the original's, or none.
      for (Fact fact : List.copyOf(facts).subList(Math.min(1, facts.size()), facts.size())) {
        facts.add(new Fact(copy(fact.subject()), fact.property(), copy(fact.object())));
      }
    }
    return facts;
  }

  private static String copy(String term) {
    return term.replace("/node", "/copy").replace("\"text", "\"copy");
  }

  private Fact fact() {
    String subject = resource();
    return switch (random.nextInt(14)) {
      case 0, 1, 2 -> new Fact(subject, Vocabulary.TYPE, type());
      case 3 -> new Fact(subject, INSTANCE_OF, type());
      case 4 -> new Fact(subject, LABEL, literal());
      case 5 -> new Fact(subject, random.nextBoolean() ? LABEL : property(), subject);
      case 6, 7 -> new Fact(subject, property(), literal());
      default -> new Fact(subject, property(), resource());
    };
  }

  private Fact schemaFact() {
    return switch (random.nextInt(6)) {
      case 0, 1 -> new Fact(type(), Vocabulary.SUB_CLASS_OF, type());
      case 2, 3 -> new Fact(property(), Vocabulary.SUB_PROPERTY_OF, property());
      case 4 -> new Fact(property(), Vocabulary.DOMAIN, type());
      default -> new Fact(property(), Vocabulary.RANGE, type());
    };
  }

  private String resource() {
    return switch (random.nextInt(25)) {
      case 0 -> type();
      case 1 -> property();
      default -> Fact.iri("node" + random.nextInt(nodes));
    };
  }

  private String property() {
    return Fact.iri("property" + random.nextInt(properties));
  }

  private String type() {
    return Fact.iri("Class" + random.nextInt(classes));
  }

  private String literal() {
    return "\"text " + random.nextInt(1 + nodes / 2) + "\"";
  }
}
