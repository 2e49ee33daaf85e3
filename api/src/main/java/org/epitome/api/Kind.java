package org.epitome.api;

import java.util.Locale;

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
}
