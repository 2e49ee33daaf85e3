package org.epitome.compute.mining.matching;

import java.util.List;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.mining.labelled.Loads;

/**
 * Work on some patterns of the lattice: verifying them, or finding their extensions.
 *
 * @param shard the one that it is dealt to, or {@link #SPREAD}
 * @param first the number under which the first pattern is reported
 */
public record WorkUnit(int shard, int first, List<Shape> patterns) {
  /** Every shard does the part that lies in its fragment. */
  public static final int SPREAD = -1;

  /** What is done with one pattern. */
  interface Task {
    void run(Matcher matcher, int number, Shape pattern, boolean dealt);
  }

  /** Runs a task for each pattern in which a shard has a part, and reports the {@link Loads}. */
  static void forEach(List<WorkUnit> units, ShardVertex vertex, int depth, Task task) {
    long work = 0;
    for (WorkUnit unit : units) {
      boolean dealt = unit.shard == vertex.index();
      if (dealt || unit.shard == SPREAD) {
        Matcher matcher = dealt ? Matcher.dealt(vertex, depth) : Matcher.spread(vertex, depth);
        for (int i = 0; i < unit.patterns.size(); i++) {
          task.run(matcher, unit.first + i, unit.patterns.get(i), dealt);
        }
        work += matcher.takeWork();
      }
    }
    Loads.report(vertex, work);
  }
}
