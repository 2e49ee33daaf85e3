package org.epitome.compute.mining.matching;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.epitome.compute.mining.bits.WordFrame;

/**
 * The cells that hold the edges of one kind. Carries sets from one end to the other, or onto the
 * edges. A set of nodes is a subset of the frame of their label.
 */
final class EdgeCells {
  private static final int BYTES_PER_CELL = 12;
  private static final int OVERHEAD_BYTES = 300;

  private final EdgeTable table;
  private final int[] cells;
  // By cell, the bits of the first nodes of its two segments.
  private final int[] nearPlaces;
  private final int[] farPlaces;
  private final WordFrame frame;
  private final int size;
  // By twice the number of a condition, plus one for the far end, the edges whose end meets it.
  private final Map<Integer, long[]> meeting = new HashMap<>();

  EdgeCells(Layout layout, EdgeTable table, EdgeKind kind) {
    this.table = table;
    IntArrayList found = new IntArrayList();
    IntArrayList near = new IntArrayList();
    IntArrayList far = new IntArrayList();
    IntArrayList ranges = new IntArrayList();
    boolean carried = layout.carriers(kind.far()).all().length() > 0;
    for (int segment : carried ? layout.carriers(kind.near()).segments() : new int[0]) {
      int end = table.firstCells()[segment + 1];
      for (int cell = table.firstCell(segment, kind.property());
          cell < end && table.property(cell) == kind.property();
          cell++) {
        int farPlace = layout.place(table.farSegment(cell), kind.far());
        if (farPlace >= 0) {
          found.add(cell);
          near.add(layout.place(segment, kind.near()));
          far.add(farPlace);
          ranges.add(table.starts()[cell]);
          ranges.add(table.starts()[cell + 1]);
        }
      }
    }
    cells = found.toIntArray();
    nearPlaces = near.toIntArray();
    farPlaces = far.toIntArray();
    frame = WordFrame.of(ranges);
    size = Arrays.stream(cells).map(table::size).sum();
  }

  /** That of its edges among those of the table. */
  WordFrame frame() {
    return frame;
  }

  /** How many edges it has. */
  int size() {
    return size;
  }

  /** Roughly the memory that it takes before it keeps any edges. */
  long bytes() {
    return OVERHEAD_BYTES + (long) BYTES_PER_CELL * (cells.length + frame.length());
  }

  Map<Integer, long[]> meeting() {
    return meeting;
  }

  /** Adds to a set the near ends of the edges whose far ends are in another. */
  void markNear(long[] marked, long[] farSet) {
    int[] near = table.near();
    int[] far = table.far();
    for (int i = 0; i < cells.length; i++) {
      int nearPlace = nearPlaces[i];
      int farPlace = farPlaces[i];
      int end = table.starts()[cells[i] + 1];
      for (int edge = table.starts()[cells[i]]; edge < end; edge++) {
        int place = nearPlace + near[edge];
        marked[place >>> 6] |= WordFrame.bit(farSet, farPlace + far[edge]) << place;
      }
    }
  }

  /** The edges with their far or near end in a set. */
  long[] edgesAt(boolean atFar, long[] set) {
    int[] ends = atFar ? table.far() : table.near();
    long[] edges = new long[frame.length()];
    int first = 0;
    for (int i = 0; i < cells.length; i++) {
      int nodePlace = atFar ? farPlaces[i] : nearPlaces[i];
      int edge = table.starts()[cells[i]];
      int end = table.starts()[cells[i] + 1];
      while (frame.keys()[first] < edge >>> 6) {
        first++;
      }
      for (int word = first; edge < end; word++) {
        long bits = 0;
        for (int stop = Math.min(end, (edge | (Long.SIZE - 1)) + 1); edge < stop; edge++) {
          bits |= WordFrame.bit(set, nodePlace + ends[edge]) << edge;
        }
        edges[word] |= bits;
      }
    }
    return edges;
  }
}
