package org.epitome.compute.matching;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.labelled.Copy;
import org.epitome.compute.labelled.Fragment;
import org.epitome.compute.labelled.Loads;
import org.roaringbitmap.RoaringBitmap;

/** Reports the {@link Extensions} of each unit's pattern. Units come in the lattice's order. */
public record FindExtensions(List<WorkUnit> units, int depth, int maxSize) implements Step {
  /** By the number of the unit. */
  public record Found(Map<Integer, Extensions> byUnit) implements Report<Found> {
    @Override
    public Found merge(Found other) {
      other.byUnit.forEach((unit, found) -> byUnit.merge(unit, found, Extensions::plus));
      return this;
    }
  }

  @Override
  public void compute(ShardVertex vertex) {
    MatchStore store = MatchStore.of(vertex);
    store.forgetBefore(units.get(0).parent());
    Map<Integer, Extensions> found = new HashMap<>();
    long work = 0;
    for (WorkUnit unit : units) {
      Shape shape = unit.shape();
      Scan scan;
      RoaringBitmap[] matches;
      if (unit.shard() == WorkUnit.SPREAD) {
        scan = new Scan(vertex.get(Fragment.class));
        matches =
            shape.edgeCount() == 0
                ? new RoaringBitmap[] {scan.graph().labels().carriers(shape.label(0))}
                : store.matches(unit.parent());
      } else if (unit.shard() == vertex.index()) {
        scan = new Scan(vertex.get(Copy.class).graph());
        matches = Matching.alone(scan, shape, depth).sets();
      } else {
        continue;
      }
      found.put(unit.first(), Extensions.find(scan, shape, matches, maxSize));
      work += scan.work();
    }
    vertex.report(new Found(found));
    Loads.report(vertex, work);
  }
}
