package org.epitome.compute.mining.matching;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;

/** Reports the {@link Extensions} of the units' patterns. */
public record FindExtensions(List<WorkUnit> units, int depth, int maxSize) implements Step {
  /** By the number of the pattern. */
  public record Found(Map<Integer, Extensions> byUnit) implements Report<Found> {
    @Override
    public Found merge(Found other) {
      other.byUnit.forEach((unit, found) -> byUnit.merge(unit, found, Extensions::plus));
      return this;
    }
  }

  @Override
  public void compute(ShardVertex vertex) {
    Map<Integer, Extensions> found = new HashMap<>();
    WorkUnit.forEach(
        units,
        vertex,
        depth,
        (matcher, number, pattern, dealt) ->
            found.put(number, ExtensionSearch.find(matcher, pattern, maxSize)));
    vertex.report(new Found(found));
  }
}
