package org.epitome.io.profile;

import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * How some nodes use one property.
 *
 * @param subjects how many of them have it
 * @param leastValues the fewest values that one of those has
 * @param severalValued how many of them have more than one value
 * @param severalExamples up to three of those
 * @param lackingExamples up to three nodes that do not have the property
 * @param values by the group of the object, the most triples first
 */
public record PropertyProfile(
    String property,
    long subjects,
    long triples,
    long leastValues,
    long mostValues,
    long severalValued,
    List<String> severalExamples,
    List<String> lackingExamples,
    List<ValueProfile> values) {

  /** The triples by the class of their object, the most first. One may count for several. */
  public Map<String, Long> classes() {
    return triplesBy(NodeGroup::classes);
  }

  /** The triples by the datatype of their object, invalid literals included, the most first. */
  public Map<String, Long> datatypes() {
    return triplesBy(group -> group.isLiteral() ? List.of(group.datatype()) : List.of());
  }

  /** The triples by the language of their object, the most first. */
  public Map<String, Long> languages() {
    return triplesBy(group -> group.language().isEmpty() ? List.of() : List.of(group.language()));
  }

  /** The triples by the terms that the group of their object is given, the most first. */
  public Map<String, Long> triplesBy(Function<NodeGroup, ? extends Iterable<String>> terms) {
    Object2LongOpenHashMap<String> counts = new Object2LongOpenHashMap<>();
    for (ValueProfile value : values) {
      for (String term : terms.apply(value.group())) {
        counts.addTo(term, value.triples());
      }
    }
    return Profile.largestFirst(counts);
  }

  /** The triples whose object is in a group that passes a test. */
  public long triplesTo(Predicate<NodeGroup> test) {
    return values.stream().filter(v -> test.test(v.group())).mapToLong(ValueProfile::triples).sum();
  }

  /** Up to three values, from the most frequent groups. */
  public List<String> exampleValues() {
    return values.stream()
        .flatMap(value -> value.examples().stream())
        .map(ValueProfile.Example::value)
        .limit(Profile.EXAMPLES)
        .toList();
  }
}
