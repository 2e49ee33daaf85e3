package org.epitome.compute.semantic.grouping;

/** What the grouping steps send each other. */
enum GroupChannel {
  /**
   * To an object's owner: the object's position, the property, the number of subjects, the sum of
   * their hashes and, if there is only one, its text.
   */
  SHARES,
  /**
   * Back, for each share in turn: a {@link CellVerdict} and, unless it is alone, its group's name.
   */
  VERDICTS
}
