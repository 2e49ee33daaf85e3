package org.epitome.report.shapes;

import java.util.List;

/**
 * The constraints on one property of a class.
 *
 * @param subjects how many instances have it
 * @param severalValued how many have more than one value; known if it is {@code single}
 * @param alternatives a value must pass one of them, unless there are none
 */
public record PropertyShape(
    String property,
    long subjects,
    long triples,
    long severalValued,
    boolean required,
    boolean single,
    List<Alternative> alternatives) {

  /** A test, and how many of the values pass it. */
  public record Alternative(ValueRule rule, long triples) {}
}
