package org.epitome.api;

import java.util.Optional;
import java.util.Set;
import org.epitome.coordinator.quotients.Criterion;

/** What a {@link Summarizer} groups by: a kind of Epitome's, or a user's equivalence. */
sealed interface Definition permits Definition.OfKind, CustomEquivalence {
  /** What {@code stats.json} and messages call it. */
  String label();

  /** Whether a depth and ignoring types apply. */
  boolean hasRounds();

  /** Whether generalizing types applies. */
  boolean seesTypes();

  Criterion criterion(int depth, boolean ignoreTypes);

  /** The class that {@code stats.json} names beside the label. */
  default Optional<String> className() {
    return Optional.empty();
  }

  /** The classes from outside Epitome and the JDK that the shards need. */
  default Set<Class<?>> classes() {
    return Set.of();
  }

  /** See {@link Kind}. */
  record OfKind(Kind kind) implements Definition {
    @Override
    public String label() {
      return kind.label();
    }

    @Override
    public boolean hasRounds() {
      return kind.isBisimulation();
    }

    @Override
    public boolean seesTypes() {
      return kind.isTyped();
    }

    @Override
    public Criterion criterion(int depth, boolean ignoreTypes) {
      return kind.criterion(depth, ignoreTypes);
    }
  }
}
