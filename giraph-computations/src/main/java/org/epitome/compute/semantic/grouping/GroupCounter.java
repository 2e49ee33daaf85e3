package org.epitome.compute.semantic.grouping;

/** The sizes of a grouped graph. */
public enum GroupCounter {
  /** The triples that were grouped, inferred ones included. */
  TRIPLES,
  /** Distinct sets of two or more subjects. */
  GROUPS,
  /** Triples whose subject is a super-node. */
  GROUP_TRIPLES,
  /** Triples that share their property and object with no other. */
  SINGLETONS,
  MEMBERSHIPS
}
