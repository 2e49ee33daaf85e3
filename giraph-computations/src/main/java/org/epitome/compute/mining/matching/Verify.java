package org.epitome.compute.mining.matching;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;

/**
 * Reports the {@link Measures} of the units' patterns.
 *
 * @param footing whether those include the {@link Footing}
 */
public record Verify(List<WorkUnit> units, int depth, long leastBase, boolean footing)
    implements Step {
  /** By the number of the pattern. Dealt patterns that fell short are left out. */
  public record Measures(Map<Integer, Measure> byNumber) implements Report<Measures> {
    @Override
    public Measures merge(Measures other) {
      other.byNumber.forEach((number, measure) -> byNumber.merge(number, measure, Measure::plus));
      return this;
    }
  }

  @Override
  public void compute(ShardVertex vertex) {
    Map<Integer, Measure> measures = new HashMap<>();
    WorkUnit.forEach(
        units,
        vertex,
        depth,
        (matcher, number, pattern, dealt) -> {
          Measure measure = BaseGraph.of(matcher, pattern).measure();
          if (!dealt || measure.isSummaryOf(leastBase)) {
            measures.put(
                number, footing ? measure.with(Footing.of(matcher, pattern, measure)) : measure);
          }
        });
    vertex.report(new Measures(measures));
  }
}
