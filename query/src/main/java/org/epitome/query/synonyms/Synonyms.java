package org.epitome.query.synonyms;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.epitome.io.term.Terms;
import org.epitome.io.vectors.PredicateVectors;

/**
 * Disjoint groups of two or more predicates. Each predicate of a query shares a group with all that
 * are similar to it. Similarity is not followed any further, since chains of near neighbours end
 * anywhere.
 *
 * @param groups each sorted
 */
public record Synonyms(List<List<String>> groups) {
  static Synonyms of(List<String> asked, PredicateVectors vectors, double threshold) {
    List<Set<String>> groups = new ArrayList<>();
    for (String iri : asked) {
      int predicate = vectors.find(iri);
      Set<String> group = new TreeSet<>(List.of(iri));
      for (int other = 0; predicate >= 0 && other < vectors.iris().size(); other++) {
        if (vectors.cosine(predicate, other) > threshold) {
          group.add(vectors.iris().get(other));
        }
      }
      List<Set<String>> overlapping =
          groups.stream().filter(earlier -> !Collections.disjoint(earlier, group)).toList();
      groups.removeAll(overlapping);
      overlapping.forEach(group::addAll);
      groups.add(group);
    }
    return new Synonyms(
        groups.stream().filter(group -> group.size() > 1).map(List::copyOf).toList());
  }

  /** The group of a predicate, or the predicate alone. */
  public List<String> groupOf(String iri) {
    return groups.stream()
        .filter(group -> Collections.binarySearch(group, iri) >= 0)
        .findFirst()
        .orElse(List.of(iri));
  }

  /** Predicates as a user reads them. */
  public static String text(List<String> iris) {
    return iris.stream().map(Terms::iri).collect(Collectors.joining(" "));
  }
}
