package org.epitome.compute.profile;

/** What the steps of a profile count: nodes, and then the rows of its tables. */
public enum ProfileCounter {
  SUBJECTS,
  TYPED_NODES,
  TERMS,
  GROUPS,
  PROPERTIES,
  VALUES,
  SUBCLASSES
}
