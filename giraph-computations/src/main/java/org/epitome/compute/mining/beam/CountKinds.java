package org.epitome.compute.mining.beam;

import java.util.Arrays;
import java.util.List;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.matching.Matcher;
import org.epitome.compute.mining.matching.PropertyCells;

/** Counts the edges of some properties by pairs of labels at their ends. */
public record CountKinds(List<Table> tables, int propertyCount, int labelCount, int depth)
    implements Step {
  /** Stands for a label that every node has. */
  static final int ANY = -1;

  /** Asks for the edges of a property that run from {@code source} to {@code target} as well. */
  record Table(int property, int[] sources, int[] targets, int source, int target) {}

  /** By table, its rows of targets, one for each source, in a row. */
  public record KindCounts(long[][] edges) implements Report<KindCounts> {
    @Override
    public KindCounts merge(KindCounts other) {
      for (int table = 0; table < edges.length; table++) {
        for (int kind = 0; kind < edges[table].length; kind++) {
          edges[table][kind] += other.edges[table][kind];
        }
      }
      return this;
    }
  }

  static boolean has(int[] labels, int label) {
    return label == ANY || Arrays.binarySearch(labels, label) >= 0;
  }

  @Override
  public void compute(ShardVertex vertex) {
    PropertyCells cells = new PropertyCells(Matcher.spread(vertex, depth), true, propertyCount);
    int[] columns = new int[labelCount];
    vertex.report(
        new KindCounts(
            tables.stream().map(table -> count(table, cells, columns)).toArray(long[][]::new)));
  }

  /** Takes zeros by label, and leaves them so. Column 0 takes the labels that are not asked for. */
  private static long[] count(Table table, PropertyCells cells, int[] columns) {
    int width = table.targets.length;
    for (int column = 0; column < width; column++) {
      columns[table.targets[column]] = column + 1;
    }
    long[] counts = new long[table.sources.length * width];
    for (int cell = cells.start(table.property), end = cells.end(table.property); cell < end; ) {
      int[] near = cells.nearLabels(cell);
      boolean wanted = has(near, table.source);
      long[] row = new long[wanted ? width + 1 : 0];
      for (; cell < end && Arrays.equals(cells.nearLabels(cell), near); cell++) {
        if (wanted && has(cells.farLabels(cell), table.target)) {
          int edges = cells.size(cell);
          for (int label : cells.farLabels(cell)) {
            row[columns[label]] += edges;
          }
        }
      }
      for (int source = 0; wanted && source < table.sources.length; source++) {
        for (int column = has(near, table.sources[source]) ? 0 : width; column < width; column++) {
          counts[source * width + column] += row[column + 1];
        }
      }
    }
    Arrays.stream(table.targets).forEach(label -> columns[label] = 0);
    return counts;
  }
}
