package org.epitome.coordinator.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epitome.compute.profile.ProfileCounter;
import org.epitome.compute.profile.PropertyReach;
import org.epitome.compute.profile.TypeCandidates;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.profile.ProfileStats;
import org.epitome.io.term.Vocabulary;

/**
 * Finds the property that gives a graph's types, if fewer than a tenth of its subjects have one.
 * Its values must be IRIs. Either its name says what it is and a quarter of the subjects have it,
 * or most subjects have it and each value stands for many of them.
 */
final class TypeHints {
  private static final int MOST_CANDIDATES = 32;
  private static final double RARELY_TYPED = 0.1;
  private static final double REACH_WITH_NAME = 0.25;
  private static final double REACH_WITHOUT_NAME = 0.8;
  private static final int INSTANCES_WITHOUT_NAME = 20;
  private static final int IRIS_FOR_EACH_OTHER = 20;
  private static final Pattern TELLING_NAME =
      Pattern.compile(
          "(?i).*(wikidata\\.org/prop/direct/P31|[/#:._](has|additional|entity)?_?"
              + "(type|class|kind|instance_?of|is_?a|featureCode))>");

  /** How many nodes have each candidate. */
  private record Reached(List<Long> subjects) {}

  private TypeHints() {}

  /** Counts the values of the widest-spread properties. Takes no superstep on a typed graph. */
  static Phase gatherEvidence(Ledger ledger) {
    long[] reach = ledger.take(PropertyReach.class).subjects();
    long subjects = ledger.total(ProfileCounter.SUBJECTS);
    List<Integer> widest =
        IntStream.range(0, reach.length)
            .filter(property -> reach[property] >= REACH_WITH_NAME * subjects)
            .boxed()
            .sorted(Comparator.comparingLong(property -> -reach[property]))
            .limit(MOST_CANDIDATES)
            .toList();
    if (widest.isEmpty() || ledger.total(ProfileCounter.TYPED_NODES) >= RARELY_TYPED * subjects) {
      return Phase.none();
    }
    ledger.record(new Reached(widest.stream().map(property -> reach[property]).toList()));
    return Phase.of(ProfilePlan.NAME, TypeCandidates.steps(widest));
  }

  static Optional<ProfileStats.TypeHint> choose(Ledger ledger, List<String> known) {
    List<TypeCandidates.Candidate> candidates =
        ledger.find(TypeCandidates.class).map(TypeCandidates::candidates).orElse(List.of());
    List<ProfileStats.TypeHint> hints = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      TypeCandidates.Candidate candidate = candidates.get(i);
      if (!known.contains(candidate.property())
          && !Vocabulary.SCHEMA_PROPERTIES.contains(candidate.property())
          && candidate.iris() > IRIS_FOR_EACH_OTHER * candidate.others()) {
        hints.add(
            new ProfileStats.TypeHint(
                candidate.property(),
                ledger.get(Reached.class).subjects.get(i),
                candidate.iris() + candidate.others(),
                ledger.total(ProfileCounter.TYPED_NODES),
                ledger.total(ProfileCounter.SUBJECTS)));
      }
    }
    return hints.stream()
        .filter(hint -> TELLING_NAME.matcher(hint.property()).matches())
        .findFirst()
        .or(() -> hints.stream().filter(TypeHints::actsAsType).findFirst());
  }

  private static boolean actsAsType(ProfileStats.TypeHint hint) {
    return hint.subjects() >= REACH_WITHOUT_NAME * hint.allSubjects()
        && hint.classes() > 2
        && hint.classes() * INSTANCES_WITHOUT_NAME <= hint.subjects();
  }
}
