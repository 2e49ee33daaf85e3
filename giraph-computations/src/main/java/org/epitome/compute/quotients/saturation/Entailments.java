package org.epitome.compute.quotients.saturation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epitome.compute.quotients.schema.Links;
import org.epitome.compute.quotients.schema.Schema;
import org.epitome.io.term.Groups;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.Vocabulary;
import org.jspecify.annotations.Nullable;

/** What a triple entails under a closed schema, by the number of its property before the pass. */
final class Entailments {
  /** The properties after the pass. */
  final TermTable properties;

  /** The number of rdf:type among them. */
  final int type;

  /** The property itself and those above it, by their numbers after the pass. */
  final int[][] selfAndSupers;

  /** Schema terms that the subject has as types. */
  final int[][] subjectTypes;

  /** Schema terms that the object has as types, if it can have any. */
  final int[][] objectTypes;

  /** The hierarchy that the object climbs, for rdf:type and the two hierarchies' properties. */
  final @Nullable Links[] climbs;

  Entailments(TermTable before, Schema schema) {
    int count = before.size();
    subjectTypes = new int[count][];
    objectTypes = new int[count][];
    selfAndSupers = new int[count][];
    TermCollector after = new TermCollector();
    TermSlice text = new TermSlice();
    TermTable terms = schema.terms();
    for (int property = 0; property < count; property++) {
      int term =
          terms.hashes().search(before.hashes().high(property), before.hashes().low(property));
      int[] applying =
          term < 0
              ? new int[0]
              : IntStream.concat(IntStream.of(term), schema.superProperties().from(term))
                  .filter(other -> terms.text(other, text).isIri())
                  .toArray();
      subjectTypes[property] = types(applying, schema.domains(), schema);
      objectTypes[property] = types(applying, schema.ranges(), schema);
      selfAndSupers[property] =
          IntStream.concat(
                  IntStream.of(after.add(before, property)),
                  IntStream.of(applying).map(other -> after.add(terms, other)))
              .distinct()
              .toArray();
    }
    int typeAdded = after.add(Vocabulary.TYPE);
    int[] order = after.hashes().sortedOrder();
    int[] ranks = Groups.ranks(order);
    for (int[] numbers : selfAndSupers) {
      Arrays.setAll(numbers, i -> ranks[numbers[i]]);
    }
    properties = after.toTable(order);
    type = ranks[typeAdded];
    climbs = new Links[count];
    climb(before.find(Vocabulary.TYPE), schema.superClasses());
    climb(before.find(Vocabulary.SUB_CLASS_OF), schema.superClasses());
    climb(before.find(Vocabulary.SUB_PROPERTY_OF), schema.superProperties());
  }

  private void climb(int property, Links hierarchy) {
    if (property >= 0) {
      climbs[property] = hierarchy;
    }
  }

  private static int[] types(int[] properties, Links declared, Schema schema) {
    return IntStream.of(properties)
        .flatMap(declared::from)
        .flatMap(type -> IntStream.concat(IntStream.of(type), schema.superClasses().from(type)))
        .distinct()
        .toArray();
  }

  boolean hasRange(int property) {
    return objectTypes[property].length > 0;
  }
}
