package org.epitome.io.profile;

import java.util.List;
import java.util.Optional;

/**
 * The triples of one property from some nodes to the nodes of one group.
 *
 * @param blank how many of them lead to a blank node
 * @param range present for valid numbers and dates
 * @param examples up to three, with different values
 */
public record ValueProfile(
    NodeGroup group, long triples, long blank, Optional<Range> range, List<Example> examples) {

  /** The ends of a triple. A long literal is cut and ends in "…". */
  public record Example(String subject, String value) {}

  /** Two literals of one datatype. */
  public record Range(String least, String greatest) {
    Range span(Range other) {
      return new Range(
          LiteralOrder.key(other.least) < LiteralOrder.key(least) ? other.least : least,
          LiteralOrder.key(other.greatest) > LiteralOrder.key(greatest)
              ? other.greatest
              : greatest);
    }
  }
}
