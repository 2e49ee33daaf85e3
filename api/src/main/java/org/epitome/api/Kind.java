package org.epitome.api;

import java.util.Locale;
import org.epitome.compute.quotients.refinement.RefinementRule;
import org.epitome.coordinator.quotients.ByCliques;
import org.epitome.coordinator.quotients.ByRefinement;
import org.epitome.coordinator.quotients.ByTypes;
import org.epitome.coordinator.quotients.Criterion;

/** What makes two data nodes share a block. */
public enum Kind {
  /** Their source or target cliques are connected. */
  WEAK,
  /** They have the same source clique and the same target clique. */
  STRONG,
  /** Typed nodes: the same set of types. Untyped nodes: as {@link #WEAK}, among themselves. */
  TYPED_WEAK,
  /** Typed nodes: the same set of types. Untyped nodes: as {@link #STRONG}, among themselves. */
  TYPED_STRONG,
  /** They have the same set of types. */
  TYPES,
  /** They are bisimilar over outgoing edges. */
  FW,
  /** They are bisimilar over incoming edges. */
  BW,
  /** They are bisimilar over both. */
  FB;

  /** The name on the command line and in {@code stats.json}, such as {@code typed-strong}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether this kind has a depth. */
  public boolean isBisimulation() {
    return this == FW || this == BW || this == FB;
  }

  /** Whether types decide blocks before all else. */
  boolean isTyped() {
    return this == TYPES || this == TYPED_WEAK || this == TYPED_STRONG;
  }

  /** How the engine computes this kind. The arguments are for a bisimulation. */
  Criterion criterion(int depth, boolean ignoreTypes) {
    ByTypes types = new ByTypes(new EquivalenceSigner(new SameTypes()));
    return switch (this) {
      case WEAK -> new ByCliques(true, null);
      case STRONG -> new ByCliques(false, null);
      case TYPED_WEAK -> new ByCliques(true, types);
      case TYPED_STRONG -> new ByCliques(false, types);
      case TYPES -> types;
      case FW -> bisimulation(new ForwardBisimulation(), depth, ignoreTypes);
      case BW -> bisimulation(new BackwardBisimulation(), depth, ignoreTypes);
      case FB -> bisimulation(new DualBisimulation(), depth, ignoreTypes);
    };
  }

  private static Criterion bisimulation(Equivalence equivalence, int depth, boolean ignoreTypes) {
    EquivalenceSigner signer = new EquivalenceSigner(equivalence);
    return new ByRefinement(
        new RefinementRule(signer, signer.directions(), ignoreTypes, false), depth, null);
  }
}
