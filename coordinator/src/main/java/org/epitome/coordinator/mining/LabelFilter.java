package org.epitome.coordinator.mining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.labelled.Exclusions;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.io.pattern.Labels;
import org.epitome.io.term.PrefixedNames;
import org.epitome.io.term.Vocabulary;

/**
 * The labels that no pattern may have.
 *
 * @param names of types or properties, as the user gave them
 * @param topPercent the share of the node labels, from the most frequent on. That of untyped nodes
 *     stays, since they have no other
 */
public record LabelFilter(List<String> names, double topPercent) {
  /**
   * The filter as a graph understands it, in the notation of patterns.
   *
   * @param absent the names that are no label of the graph
   */
  record Applied(List<String> excluded, List<String> absent) {}

  /** Also records what was {@link Applied}. */
  Exclusions apply(Ledger ledger) {
    Alphabet alphabet = ledger.get(Alphabet.class);
    long[] carriers = ledger.get(LabelSteps.Size.class).carriers();
    Exclusions exclusions = Exclusions.none();
    List<Integer> carried =
        IntStream.range(0, carriers.length)
            .filter(label -> carriers[label] > 0)
            .boxed()
            .sorted(Comparator.comparingLong(label -> -carriers[label]))
            .toList();
    carried.stream()
        .limit((long) Math.ceil(carried.size() * topPercent / 100))
        .filter(label -> label != alphabet.label(Vocabulary.RESOURCE))
        .forEach(exclusions.labels()::set);
    List<String> absent = new ArrayList<>();
    for (String name : names) {
      String term = PrefixedNames.expand(name, alphabet.prefixes());
      int label = alphabet.label(term);
      int property = alphabet.property(term);
      if (label >= 0) {
        exclusions.labels().set(label);
      }
      if (property >= 0) {
        exclusions.properties().set(property);
      }
      if (label < 0 && property < 0) {
        absent.add(Labels.ofTerm(term));
      }
    }
    Stream<String> terms =
        Stream.concat(
            exclusions.labels().stream().mapToObj(alphabet.labels()::get),
            exclusions.properties().stream().mapToObj(alphabet.properties()::get));
    ledger.record(new Applied(terms.map(Labels::ofTerm).distinct().toList(), absent));
    return exclusions;
  }
}
