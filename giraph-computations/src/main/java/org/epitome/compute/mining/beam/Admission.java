package org.epitome.compute.mining.beam;

import java.util.stream.IntStream;
import org.epitome.compute.mining.matching.Footing;
import org.epitome.compute.mining.matching.Measure;
import org.epitome.compute.mining.matching.Shape;

/** Tells the d-summaries that are worth reading from those that only score well. */
public record Admission(Survey survey, long leastBase) {
  /**
   * Whether a pattern is a frequent d-summary in which each edge is had by at least half the
   * matches of either end, and in which no edge repeats another.
   */
  public boolean admits(Shape shape, Measure measure) {
    Footing footing = measure.footing();
    return measure.isSummaryOf(leastBase)
        && IntStream.range(0, shape.edgeCount())
            .allMatch(
                edge ->
                    2 * footing.sources()[edge] >= measure.nodes()[shape.from(edge)]
                        && 2 * footing.targets()[edge] >= measure.nodes()[shape.to(edge)]
                        && 2 * footing.unshared()[edge] >= measure.edges()[edge])
        && !hasEcho(shape);
  }

  /** Whether two edges at one node have properties that say the same, as inverse ones do. */
  boolean hasEcho(Shape shape) {
    for (int one = 0; one < shape.edgeCount(); one++) {
      for (int other = 0; other < one; other++) {
        boolean sameWay = shape.from(one) == shape.from(other) || shape.to(one) == shape.to(other);
        boolean opposite = shape.from(one) == shape.to(other) || shape.to(one) == shape.from(other);
        if ((sameWay && survey.echo(shape.property(one), shape.property(other), true))
            || (opposite && survey.echo(shape.property(one), shape.property(other), false))) {
          return true;
        }
      }
    }
    return false;
  }
}
