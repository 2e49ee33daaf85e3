package org.epitome.testing;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.epitome.io.term.Vocabulary;

/** The closure under subClassOf and subPropertyOf, computed slowly. */
public final class Hierarchies {
  private Hierarchies() {}

  /** Saturates with domain and range under names that mean nothing. */
  public static Set<Fact> close(Collection<Fact> facts) {
    return SchemaTwin.saturate(facts.stream().map(Hierarchies::swap).toList()).stream()
        .map(Hierarchies::swap)
        .collect(Collectors.toSet());
  }

  private static Fact swap(Fact fact) {
    Map<String, String> names =
        Map.of(
            Vocabulary.DOMAIN,
            "<urn:domain>",
            "<urn:domain>",
            Vocabulary.DOMAIN,
            Vocabulary.RANGE,
            "<urn:range>",
            "<urn:range>",
            Vocabulary.RANGE);
    return new Fact(
        fact.subject(), names.getOrDefault(fact.property(), fact.property()), fact.object());
  }
}
