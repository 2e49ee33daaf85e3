package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.Scratch;

/** Compares random graphs, and holds the changes against ones that are read off the triples. */
class DifferPropertiesTest {
  private static final double THRESHOLD = 0.21;
  private static final String UNTYPED = "untyped";

  @Property(tries = 20, seed = "1")
  void theChangesAreThoseOfTheTriplesWhateverTheKinds(
      @ForAll long seed, @ForAll Kind oldKind, @ForAll Kind newKind) throws Exception {
    Random random = new Random(seed);
    Set<Fact> old = new LinkedHashSet<>(RandomGraphs.graph(seed));
    Set<Fact> now = new LinkedHashSet<>(old);
    now.addAll(RandomGraphs.graph(~seed).stream().limit(random.nextInt(20)).toList());
    now.removeIf(fact -> random.nextInt(5) == 0);

    try (Scratch scratch = new Scratch()) {
      Summary before = summary(scratch, old, oldKind);
      Differ differ = Differ.create().threshold(THRESHOLD);
      List<SummaryDiff.Entry> changes =
          differ.compare(before, summary(scratch, now, newKind)).changes();

      assertThat(changes)
          .isSortedAccordingTo(Comparator.comparingLong(change -> -change.size()))
          .filteredOn(DifferPropertiesTest::isKnownToTheTwin)
          .map(
              change ->
                  String.join(
                      " ",
                      change.aspect().name(),
                      change.type().orElse(""),
                      change.property().orElse(""),
                      change.value().orElse(""),
                      change.before() + " " + change.after()))
          .containsExactlyInAnyOrderElementsOf(twin(figures(old), figures(now)));
      assertThat(differ.threshold(0).compare(before, summary(scratch, old, newKind)).changes())
          .isEmpty();
    }
  }

  private static boolean isKnownToTheTwin(SummaryDiff.Entry change) {
    return switch (change.aspect()) {
      case CLASS, PROPERTY, LINK, DATATYPE -> true;
      case COUNT ->
          change.type().isEmpty() != change.property().isEmpty()
              && !change.text().contains("(before: ");
      case SHARE -> change.value().isEmpty();
      case SUBCLASS, LANGUAGE, CARDINALITY, ODDITY -> false;
    };
  }

  private static Summary summary(Scratch scratch, Set<Fact> facts, Kind kind) throws Exception {
    return Summarizer.of(kind)
        .run(scratch.input(facts), Output.to(scratch.fresh("")), TestExecutions.stepping(2));
  }

  /** By aspect, class, property and value. */
  private static Map<List<String>, Double> figures(Set<Fact> graph) {
    Map<List<String>, Double> figures = new HashMap<>();
    Set<List<String>> seen = new HashSet<>();
    for (Fact fact : graph) {
      String property = fact.property();
      figures.merge(List.of("PROPERTY", "", property, ""), 1.0, Double::sum);
      for (String type : types(graph, fact.subject())) {
        List<List<String>> keys = new ArrayList<>();
        if (seen.add(List.of(type, fact.subject()))) {
          keys.add(List.of("CLASS", type, "", ""));
        }
        if (!property.equals(Vocabulary.TYPE)) {
          keys.add(List.of("PROPERTY", type, property, ""));
          if (seen.add(List.of(type, fact.subject(), property))) {
            keys.add(List.of("SHARE", type, property, ""));
          }
          if (fact.object().startsWith("\"")) {
            keys.add(List.of("DATATYPE", type, property, Vocabulary.XSD_STRING));
          } else {
            types(graph, fact.object())
                .forEach(to -> keys.add(List.of("LINK", type, property, to)));
          }
        }
        keys.forEach(key -> figures.merge(key, 1.0, Double::sum));
      }
    }
    return figures;
  }

  private static List<String> types(Set<Fact> graph, String node) {
    List<String> types =
        graph.stream()
            .filter(fact -> fact.subject().equals(node) && fact.property().equals(Vocabulary.TYPE))
            .map(Fact::object)
            .toList();
    return types.isEmpty() ? List.of(UNTYPED) : types;
  }

  private static List<String> twin(Map<List<String>, Double> old, Map<List<String>, Double> now) {
    List<String> changes = new ArrayList<>();
    for (List<String> key : Sets.union(old.keySet(), now.keySet())) {
      double before = old.getOrDefault(key, 0.0);
      double after = now.getOrDefault(key, 0.0);
      boolean inBoth = before > 0 && after > 0;
      String aspect = key.get(0);
      boolean changed = !inBoth;
      if (aspect.equals("SHARE")) {
        List<String> type = List.of("CLASS", key.get(1), "", "");
        before /= old.getOrDefault(type, 1.0);
        after /= now.getOrDefault(type, 1.0);
        changed = inBoth && Math.abs(after - before) > THRESHOLD;
      } else if (aspect.equals("DATATYPE")) {
        List<String> use = List.of("PROPERTY", key.get(1), key.get(2), "");
        changed &= old.containsKey(use) && now.containsKey(use);
      } else if (key.get(1).isEmpty() || key.get(2).isEmpty()) {
        changed |= Math.abs(after - before) > THRESHOLD * before;
        aspect = inBoth || key.get(1).equals(UNTYPED) ? "COUNT" : aspect;
      }
      if (changed) {
        changes.add(
            String.join(" ", aspect, key.get(1), key.get(2), key.get(3), before + " " + after));
      }
    }
    return changes;
  }
}
