package org.epitome.io.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.math.LongMath;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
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

  private static final int VALUES = 40_000;
  private static final int LONGEST_LINE = 512;
  private static final byte[] TYPE_BYTES = spaced(Vocabulary.TYPE);
  private static final byte[] LABEL_BYTES = spaced(LABEL);
  private static final byte[] ENGLISH = bytes("\"@en");
  private static final byte[] LINE_END = bytes(" .\n");

  private final GraphShape shape;
  private final OutputStream out;
  private final Random random;
  private final long batches;
  private final LongArrayList linked = new LongArrayList();

  /** By kind and drawn number, those that were needed so far. */
  private final Map<Ontology.Value, byte[][]> literals = new EnumMap<>(Ontology.Value.class);

  private final byte[] subject = new byte[LONGEST_LINE];
  private int subjectEnd;

  /** As much as a pipe holds. */
  private final byte[] lines = new byte[1 << 16];

  private int used;
  private long left;

  private GraphGenerator(GraphShape shape, OutputStream out) {
    this.shape = shape;
    this.out = out;
    this.random = new LoneRandom(shape.seed());
    this.left = shape.triples();
    this.batches = Math.max(1, left / TRIPLES_PER_BATCH);
  }

  /** Writes N-Triples, and closes the stream. */
  public static void write(GraphShape shape, OutputStream stream) throws IOException {
    try (stream) {
      GraphGenerator generator = new GraphGenerator(shape, stream);
      generator.schema();
      List<Cast> casts = Arrays.stream(Ontology.Category.values()).map(Cast::of).toList();
      for (long batch = 0; generator.left > 0; batch++) {
        for (Cast cast : casts) {
          for (int i = 0; i < cast.share; i++) {
            generator.entity(cast, batch * cast.share + i);
          }
        }
      }
      generator.flush();
    }
  }

  private void schema() throws IOException {
    if (left > 0) {
      left--;
      used = put(bytes(FIRST_TRIPLE), 0);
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

  private void entity(Cast cast, long number) throws IOException {
    subjectEnd = putEntity(cast.entity, number, subject, 0);
    int subclass = pick(number, cast.subclasses.length);
    if (has(0.95)) {
      end(put(cast.subclasses[subclass], begin(TYPE_BYTES)));
      if (!shape.regular() && has(0.1)) {
        end(put(cast.subclasses[(subclass + 1) % cast.subclasses.length], begin(TYPE_BYTES)));
      }
    }
    end(put(ENGLISH, putNumber(number, lines, put(cast.label, begin(LABEL_BYTES)))));
    for (Valued valued : cast.attributes) {
      if (has(valued.attribute.chance())) {
        end(putValue(valued, number, begin(valued.property)));
      }
    }
    for (Linking linking : cast.links) {
      if (has(linking.link.chance())) {
        links(number, linking);
      }
    }
  }

  private void links(long number, Linking linking) throws IOException {
    Ontology.Link link = linking.link;
    // One in n entities has at least n values, so out-degrees follow a power law too.
    int count = shape.regular() ? 1 : (int) Math.min(link.most(), 1 / (1 - random.nextDouble()));
    byte[][] names = linking.properties;
    int name = pick(number, names.length);
    linked.clear();
    for (int i = 0; i < count; i++) {
      long target = target(link, number);
      if (!linked.contains(target)) {
        linked.add(target);
        end(putEntity(linking.entity, target, lines, begin(names[name])));
        if (names.length > 1 && !shape.regular() && has(0.1)) { // Two sources say the same.
          end(putEntity(linking.entity, target, lines, begin(names[(name + 1) % names.length])));
        }
      }
    }
  }

  private long target(Ontology.Link link, long number) {
    int share = link.target().share;
    if (shape.regular()) { // Within the entity's own batch, so all batches are alike.
      return number / link.owner().share * share + (number % link.owner().share + 1) % share;
    }
    double drawn = random.nextDouble();
    double power = 1 / (1 - shape.skew());
    double rank = batches * share * Math.pow(drawn, power);
    // Math is quicker, but its last digit depends on the machine, and may decide near a whole
    // number.
    boolean clear = (long) (rank * (1 - 1e-14)) == (long) (rank * (1 + 1e-14));
    return (long) (clear ? rank : batches * share * StrictMath.pow(drawn, power));
  }

  private int putValue(Valued valued, long number, int at) {
    // A literal that a few batches shared would tell them from all the others.
    int drawn = shape.regular() ? (int) (number % 6) : random.nextInt(VALUES);
    Ontology.Value kind = valued.attribute.value();
    if (kind == Ontology.Value.TEXT) {
      int end = putNumber(number, lines, put(valued.text, at));
      lines[end] = '"';
      return end + 1;
    }
    byte[][] known = literals.computeIfAbsent(kind, first -> new byte[VALUES][]);
    if (known[drawn] == null) {
      known[drawn] = bytes(literal(kind, drawn));
    }
    return put(known[drawn], at);
  }

  private static String literal(Ontology.Value kind, int drawn) {
    return switch (kind) {
      case NUMBER -> typed(String.valueOf(drawn), "integer");
      case DATE -> typed(LocalDate.ofEpochDay(drawn - 25_000L).toString(), "date");
      default -> "\"" + Integer.toString(drawn, 36) + "\"";
    };
  }

  private static String typed(String lexical, String datatype) {
    return "\"" + lexical + "\"^^<" + Vocabulary.XSD + datatype + ">";
  }

  private boolean has(double chance) {
    return shape.regular() || random.nextDouble() < chance;
  }

  private int pick(long number, int choices) {
    return shape.regular() ? (int) (number % choices) : random.nextInt(choices);
  }

  private void triple(String from, String property, String object) throws IOException {
    subjectEnd = put(bytes(from), subject, 0);
    end(put(bytes(object), begin(spaced(property))));
  }

  /** Begins a line about the present subject, and returns where its object goes. */
  private int begin(byte[] property) {
    System.arraycopy(subject, 0, lines, used, subjectEnd);
    return put(property, used + subjectEnd);
  }

  /** Keeps the line whose object ends here, unless there are enough. */
  private void end(int objectEnd) throws IOException {
    if (left > 0) {
      left--;
      used = put(LINE_END, objectEnd);
      if (used > lines.length - LONGEST_LINE) {
        flush();
      }
    }
  }

  private void flush() throws IOException {
    out.write(lines, 0, used);
    used = 0;
  }

  private int put(byte[] text, int at) {
    return put(text, lines, at);
  }

  private static int put(byte[] text, byte[] into, int at) {
    System.arraycopy(text, 0, into, at, text.length);
    return at + text.length;
  }

  private static int putEntity(byte[] start, long number, byte[] into, int at) {
    int end = putNumber(number, into, put(start, into, at));
    into[end] = '>';
    return end + 1;
  }

  private static int putNumber(long number, byte[] into, int at) {
    int end = at + (number == 0 ? 1 : LongMath.log10(number, RoundingMode.FLOOR) + 1);
    long rest = number;
    for (int digit = end - 1; digit >= at; digit--, rest /= 10) {
      into[digit] = (byte) ('0' + rest % 10);
    }
    return end;
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  private static byte[] spaced(String property) {
    return bytes(" " + property + " ");
  }

  private static byte[] entityStart(Ontology.Category category) {
    return bytes("<http://example.org/resource/" + category.type + "/");
  }

  /** The texts that the entities of a category are made of. */
  private record Cast(
      int share,
      byte[] entity,
      byte[] label,
      byte[][] subclasses,
      Valued[] attributes,
      Linking[] links) {
    static Cast of(Ontology.Category category) {
      return new Cast(
          category.share,
          entityStart(category),
          bytes("\"" + category.type + " "),
          category.subclasses().stream()
              .map(name -> bytes(Ontology.term(name)))
              .toArray(byte[][]::new),
          Ontology.ATTRIBUTES.stream()
              .filter(attribute -> attribute.owner() == category)
              .map(Valued::of)
              .toArray(Valued[]::new),
          Ontology.LINKS.stream()
              .filter(link -> link.owner() == category)
              .map(Linking::of)
              .toArray(Linking[]::new));
    }
  }

  private record Valued(Ontology.Attribute attribute, byte[] property, byte[] text) {
    static Valued of(Ontology.Attribute attribute) {
      String name = attribute.name();
      return new Valued(attribute, spaced(Ontology.term(name)), bytes("\"" + name + " of number "));
    }
  }

  private record Linking(Ontology.Link link, byte[][] properties, byte[] entity) {
    static Linking of(Ontology.Link link) {
      return new Linking(
          link,
          link.names().stream().map(name -> spaced(Ontology.term(name))).toArray(byte[][]::new),
          entityStart(link.target()));
    }
  }

  /** The numbers of {@link Random}, whose formula is specified, without its atomic updates. */
  private static final class LoneRandom extends Random {
    private static final long serialVersionUID = 1L;
    private static final long MULTIPLIER = 0x5DEECE66DL;
    private static final long MASK = (1L << 48) - 1;

    private long state;

    LoneRandom(long seed) {
      state = (seed ^ MULTIPLIER) & MASK;
    }

    @Override
    protected int next(int bits) {
      state = (state * MULTIPLIER + 0xB) & MASK;
      return (int) (state >>> (48 - bits));
    }
  }
}
