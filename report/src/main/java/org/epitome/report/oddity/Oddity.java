package org.epitome.report.oddity;

import java.util.List;
import java.util.Optional;

/**
 * A rule with its exceptions.
 *
 * @param cases the nodes or triples that the rule is about, exceptions included
 * @param examples up to three of the exceptions
 */
public record Oddity(Rule rule, long exceptions, long cases, List<Case> examples) {
  /** A node that breaks a rule, and the value by which it does if there is one. */
  public record Case(String node, Optional<String> value) {}
}
