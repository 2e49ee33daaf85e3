package org.epitome.compute.mining.beam;

import java.util.Arrays;
import java.util.List;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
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
    PropertyCells cells = PropertyCells.outgoing(vertex, depth, propertyCount);
    int[] rows = new int[labelCount];
    int[] columns = new int[labelCount];
    long[][] counts = new long[tables.size()][];
    for (int i = 0; i < counts.length; i++) {
      Table table = tables.get(i);
      number(table.sources, rows);
      number(table.targets, columns);
      counts[i] = count(table, cells, rows, columns);
      Arrays.stream(table.sources).forEach(label -> rows[label] = 0);
      Arrays.stream(table.targets).forEach(label -> columns[label] = 0);
    }
    vertex.report(new KindCounts(counts));
  }

  private static void number(int[] labels, int[] numbers) {
    for (int i = 0; i < labels.length; i++) {
      numbers[labels[i]] = i + 1;
    }
  }

  /** Takes, by label, its row and its column from 1 on, or 0 if it is not asked for. */
  private static long[] count(Table table, PropertyCells cells, int[] rows, int[] columns) {
    int width = table.targets.length;
    long[] counts = new long[table.sources.length * width];
    long[] row = new long[width + 1];
    for (int first = cells.start(table.property), end;
        first < cells.end(table.property);
        first = end) {
      int[] near = cells.nearLabels(first);
      end = cells.endOfRun(first);
      if (has(near, table.source) && tally(table.target, cells, first, end, columns, row)) {
        for (int label : near) {
          for (int column = rows[label] > 0 ? 0 : width; column < width; column++) {
            counts[(rows[label] - 1) * width + column] += row[column + 1];
          }
        }
        Arrays.fill(row, 0);
      }
    }
    return counts;
  }

  /** Adds the cells that lead to a label to a row, and tells whether there were any. */
  private static boolean tally(
      int target, PropertyCells cells, int first, int end, int[] columns, long[] row) {
    boolean any = false;
    for (int cell = first; cell < end; cell++) {
      int[] far = cells.farLabels(cell);
      if (has(far, target)) {
        any = true;
        int edges = cells.size(cell);
        for (int label : far) {
          row[columns[label]] += edges;
        }
      }
    }
    return any;
  }
}
