package org.epitome.io.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.epitome.io.result.LineWriter;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.term.Vocabulary;

/** Writes a graph of exactly the asked number of distinct triples, in constant memory. */
public final class GraphGenerator {
  private static final String LABEL = "<" + Vocabulary.RDFS + "label>";
  private static final String FIRST_TRIPLE =
      Ontology.term("") + " " + LABEL + " \"The ontology of Epitome's generated graphs\" .\n";

  /** What a generated file may replace. */
  public static final OutputKind KIND =
      existing -> {
        if (existing.isFolder()) {
          return "it is a folder";
        }
        byte[] expected = FIRST_TRIPLE.getBytes(UTF_8);
        try (InputStream in = existing.open()) {
          return Arrays.equals(in.readNBytes(expected.length), expected)
              ? null
              : "it is not a generated graph";
        }
      };

  // A little above the triples in a batch of twenty entities, so that links find their targets.
  private static final int TRIPLES_PER_BATCH = 155;

  private final GraphShape shape;
  private final LineWriter out;
  private final Random random;
  private final long batches;
  private final LongOpenHashSet linked = new LongOpenHashSet();
  private long left;

  private GraphGenerator(GraphShape shape, LineWriter out) {
    this.shape = shape;
    this.out = out;
    this.random = new Random(shape.seed());
    this.left = shape.triples();
    this.batches = Math.max(1, left / TRIPLES_PER_BATCH);
  }

  /** Writes N-Triples, and closes the stream. */
  public static void write(GraphShape shape, OutputStream stream) throws IOException {
    try (LineWriter out = new LineWriter(stream)) {
      GraphGenerator generator = new GraphGenerator(shape, out);
      generator.schema();
      for (long batch = 0; generator.left > 0; batch++) {
        for (Ontology.Category category : Ontology.Category.values()) {
          for (int i = 0; i < category.share; i++) {
            generator.entity(category, batch * category.share + i);
          }
        }
      }
    }
  }

  private void schema() throws IOException {
    if (left > 0) {
      left--;
      out.text(FIRST_TRIPLE);
    }
    for (Ontology.Category category : Ontology.Category.values()) {
      for (String subclass : category.subclasses()) {
        triple(Ontology.term(subclass), Vocabulary.SUB_CLASS_OF, Ontology.term(category.type));
      }
      levels(category.type, Vocabulary.SUB_CLASS_OF, "Entity");
    }
    for (Ontology.Attribute attribute : Ontology.ATTRIBUTES) {
      describe(attribute.name(), attribute.owner());
    }
    for (Ontology.Link link : Ontology.LINKS) {
      for (String name : link.names()) {
        describe(name, link.owner());
        triple(Ontology.term(name), Vocabulary.RANGE, Ontology.term(link.target().type));
        levels(name, Vocabulary.SUB_PROPERTY_OF, "relatedTo" + link.target().type);
      }
    }
  }

  private void describe(String property, Ontology.Category owner) throws IOException {
    String words = property.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT);
    triple(Ontology.term(property), LABEL, "\"" + words + "\"@en");
    triple(Ontology.term(property), Vocabulary.DOMAIN, Ontology.term(owner.type));
  }

  private void levels(String name, String relation, String top) throws IOException {
    String below = name;
    for (int level = 1; level <= shape.depth(); level++) {
      triple(Ontology.term(below), relation, Ontology.term(name + "Level" + level));
      below = name + "Level" + level;
    }
    triple(Ontology.term(below), relation, Ontology.term(top));
  }

  private void entity(Ontology.Category category, long number) throws IOException {
    String subject = entityTerm(category, number);
    List<String> subclasses = category.subclasses();
    int subclass = pick(number, subclasses.size());
    if (has(0.95)) {
      triple(subject, Vocabulary.TYPE, Ontology.term(subclasses.get(subclass)));
      if (!shape.regular() && has(0.1)) {
        String second = subclasses.get((subclass + 1) % subclasses.size());
        triple(subject, Vocabulary.TYPE, Ontology.term(second));
      }
    }
    triple(subject, LABEL, "\"" + category.type + " " + number + "\"@en");
    for (Ontology.Attribute attribute : Ontology.ATTRIBUTES) {
      if (attribute.owner() == category && has(attribute.chance())) {
        triple(subject, Ontology.term(attribute.name()), value(attribute, number));
      }
    }
    for (Ontology.Link link : Ontology.LINKS) {
      if (link.owner() == category && has(link.chance())) {
        links(subject, number, link);
      }
    }
  }

  private void links(String subject, long number, Ontology.Link link) throws IOException {
    // One in n entities has at least n values, so out-degrees follow a power law too.
    int count = shape.regular() ? 1 : (int) Math.min(link.most(), 1 / (1 - random.nextDouble()));
    List<String> names = link.names();
    int name = pick(number, names.size());
    linked.clear();
    for (int i = 0; i < count; i++) {
      long target = target(link, number);
      if (linked.add(target)) {
        String object = entityTerm(link.target(), target);
        triple(subject, Ontology.term(names.get(name)), object);
        if (names.size() > 1 && !shape.regular() && has(0.1)) { // Two sources say the same.
          triple(subject, Ontology.term(names.get((name + 1) % names.size())), object);
        }
      }
    }
    linked.trim(16);
  }

  private long target(Ontology.Link link, long number) {
    int share = link.target().share;
    if (shape.regular()) { // Within the entity's own batch, so all batches are alike.
      return number / link.owner().share * share + (number % link.owner().share + 1) % share;
    }
    return (long) (batches * share * StrictMath.pow(random.nextDouble(), 1 / (1 - shape.skew())));
  }

  private String value(Ontology.Attribute attribute, long number) {
    // A literal that a few batches shared would tell them from all the others.
    long drawn = shape.regular() ? number % 6 : random.nextInt(40_000);
    return switch (attribute.value()) {
      case TEXT -> "\"" + attribute.name() + " of number " + number + "\"";
      case CODE -> "\"" + Long.toString(drawn, 36) + "\"";
      case NUMBER -> typed(String.valueOf(drawn), "integer");
      case DATE -> typed(LocalDate.ofEpochDay(drawn - 25_000).toString(), "date");
    };
  }

  private static String typed(String lexical, String datatype) {
    return "\"" + lexical + "\"^^<" + Vocabulary.XSD + datatype + ">";
  }

  private static String entityTerm(Ontology.Category category, long number) {
    return "<http://example.org/resource/" + category.type + "/" + number + ">";
  }

  private boolean has(double chance) {
    return shape.regular() || random.nextDouble() < chance;
  }

  private int pick(long number, int choices) {
    return shape.regular() ? (int) (number % choices) : random.nextInt(choices);
  }

  private void triple(String subject, String property, String object) throws IOException {
    if (left > 0) {
      left--;
      out.text(subject).put(' ').text(property).put(' ').text(object).endTriple();
    }
  }
}
