package org.epitome.compute.mining.matching;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.mining.bits.FrameUnion;
import org.epitome.compute.mining.bits.WordRuns;
import org.epitome.io.term.Groups;

/**
 * A fragment's edges in one direction, by property. Those that also agree in the labels at both
 * ends form a cell. The cells of a property are numbered in a row, and those with the same near
 * labels follow each other.
 */
public final class PropertyCells {
  private final Matcher matcher;
  private final EdgeTable table;
  private final Groups cells;
  private final int[] nearSegments;

  private record Outgoing(PropertyCells cells) implements ShardValue {}

  /** Those of the outgoing edges of a shard's fragment, which are kept for later steps. */
  public static PropertyCells outgoing(ShardVertex vertex, int depth, int propertyCount) {
    if (vertex.find(Outgoing.class).isEmpty()) {
      vertex.put(
          new Outgoing(new PropertyCells(Matcher.spread(vertex, depth), true, propertyCount)));
    }
    return vertex.get(Outgoing.class).cells;
  }

  public static PropertyCells incoming(ShardVertex vertex, int depth, int propertyCount) {
    return new PropertyCells(Matcher.spread(vertex, depth), false, propertyCount);
  }

  private PropertyCells(Matcher matcher, boolean outgoing, int propertyCount) {
    this.matcher = matcher;
    table = matcher.table(outgoing);
    int[] properties = new int[table.kinds().length];
    Arrays.setAll(properties, table::property);
    cells = Groups.of(properties, propertyCount);
    nearSegments = new int[properties.length];
    for (int segment = 0; segment + 1 < table.firstCells().length; segment++) {
      Arrays.fill(
          nearSegments, table.firstCells()[segment], table.firstCells()[segment + 1], segment);
    }
  }

  public int start(int property) {
    return cells.start(property);
  }

  public int end(int property) {
    return cells.end(property);
  }

  /** The next cell with another property or other near labels. */
  public int endOfRun(int cell) {
    int number = cells.member(cell);
    int end = cell + 1;
    while (end < end(table.property(number))
        && nearSegments[cells.member(end)] == nearSegments[number]) {
      end++;
    }
    return end;
  }

  /** How many edges a cell has. */
  public int size(int cell) {
    return table.size(cells.member(cell));
  }

  /** Ascending. */
  public int[] nearLabels(int cell) {
    return matcher.layout().labels(nearSegments[cells.member(cell)]);
  }

  /** Ascending. */
  public int[] farLabels(int cell) {
    return matcher.layout().labels(table.farSegment(cells.member(cell)));
  }

  /** The near ends of the edges in some of a property's cells. */
  public WordRuns nearEnds(int property, IntPredicate wanted) {
    FrameUnion union = matcher.nodeUnion();
    for (int cell = start(property); cell < end(property); cell++) {
      if (wanted.test(cell)) {
        int number = cells.member(cell);
        int first = matcher.layout().start(nearSegments[number]);
        for (int edge = table.starts()[number]; edge < table.starts()[number + 1]; edge++) {
          union.mark(first + table.near()[edge]);
        }
      }
    }
    WordRuns ends = union.toRuns();
    union.clear();
    return ends;
  }
}
