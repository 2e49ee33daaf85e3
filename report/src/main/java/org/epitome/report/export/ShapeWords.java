package org.epitome.report.export;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.epitome.io.label.TermLabels;
import org.epitome.report.diagram.Names;
import org.epitome.report.shapes.ClassShape;
import org.epitome.report.shapes.PropertyShape;
import org.epitome.report.shapes.ShapesFromBlocks;

/** What SHACL and ShEx have in common: the names of shapes, and the evidence for constraints. */
final class ShapeWords {
  static final String NAMESPACE = "urn:epitome:shape:";

  private static final int LONGEST_NAME = 60;

  private final TermLabels labels;
  private final Map<String, String> stems = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  ShapeWords(TermLabels labels) {
    this.labels = labels;
  }

  Optional<String> label(String term) {
    return labels.of(term);
  }

  /** A word for a class that no other has: its local name, or its label if that is a mere code. */
  String stem(String type) {
    return stems.computeIfAbsent(
        type,
        key -> {
          String local = Names.localName(type);
          boolean code =
              !Pattern.compile("[A-Za-z]{3}").matcher(local).find() || local.matches(".*\\d{3}.*");
          String stem =
              camelCase(
                  code
                      ? label(type)
                          .map(ShapeWords::camelCase)
                          .filter(w -> !w.isEmpty())
                          .orElse(local)
                      : local);
          String free = stem.isEmpty() ? "Class" : stem;
          for (int number = 2; !taken.add(free); number++) {
            free = stem + number;
          }
          return free;
        });
  }

  private static String camelCase(String text) {
    StringBuilder word = new StringBuilder();
    String plain = Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    for (String part : plain.split("[^A-Za-z0-9]+", -1)) {
      if (!part.isEmpty() && word.length() < LONGEST_NAME) {
        word.append(Character.toUpperCase(part.charAt(0))).append(part, 1, part.length());
      }
    }
    return word.toString();
  }

  static String having(PropertyShape property, ClassShape shape) {
    return share(property.subjects(), shape.instances(), "instances have it");
  }

  static String single(PropertyShape property) {
    return share(
        property.subjects() - property.severalValued(), property.subjects(), "have one value");
  }

  static String passing(PropertyShape.Alternative alternative, PropertyShape property) {
    return alternative.triples() == ShapesFromBlocks.UNCOUNTED
        ? String.format(Locale.ROOT, "some of %,d values", property.triples())
        : share(alternative.triples(), property.triples(), "values");
  }

  private static String share(long some, long all, String what) {
    return String.format(Locale.ROOT, "%,d of %,d %s", some, all, what);
  }
}
