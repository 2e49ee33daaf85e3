package org.epitome.compute.mining.matching;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.List;
import org.epitome.compute.mining.bits.WordFrame;

/** Looks around the own nodes among a pattern's matches. One edge of a cell settles that cell. */
public final class ExtensionSearch {
  private final Matcher matcher;
  private final Layout layout;
  private final Shape shape;
  private final long[][] matches;
  private final Long2LongOpenHashMap found = new Long2LongOpenHashMap();

  private ExtensionSearch(Matcher matcher, Shape shape) {
    this.matcher = matcher;
    this.shape = shape;
    layout = matcher.layout();
    List<List<Integer>> conditions = matcher.prepare(shape);
    matches = new long[shape.nodeCount()][];
    for (int node = 0; node < matches.length; node++) {
      matches[node] = matcher.nodes(layout.carriers(shape.label(node)).all(), conditions.get(node));
    }
  }

  public static Extensions find(Matcher matcher, Shape shape, int maxSize) {
    ExtensionSearch search = new ExtensionSearch(matcher, shape);
    for (int node = 0; node < shape.nodeCount(); node++) {
      int[] segments = search.matchedSegments(node);
      for (int segment : segments) {
        search.findClosing(node, segment);
      }
      if (shape.size() + 2 <= maxSize) {
        search.findOpening(node, segments, true);
        search.findOpening(node, segments, false);
      }
    }
    return Extensions.of(search.found);
  }

  private int[] matchedSegments(int node) {
    IntArrayList matched = new IntArrayList();
    for (int segment : layout.carriers(shape.label(node)).segments()) {
      int place = layout.place(segment, shape.label(node));
      int end = place + layout.end(segment) - layout.start(segment);
      while (place < end && WordFrame.bit(matches[node], place) == 0) {
        place = matches[node][place >>> 6] == 0 ? (place | (Long.SIZE - 1)) + 1 : place + 1;
      }
      if (place < end) {
        matched.add(segment);
      }
    }
    return matched.toIntArray();
  }

  private void findClosing(int from, int segment) {
    EdgeTable table = matcher.table(true);
    int place = layout.place(segment, shape.label(from));
    for (int cell = table.firstCells()[segment]; cell < table.firstCells()[segment + 1]; cell++) {
      for (int to = 0; to < matches.length; to++) {
        if (layout.carries(table.farSegment(cell), shape.label(to))) {
          long key = Extensions.key(from, to, table.property(cell), 0);
          if (found.containsKey(key) || joins(table, cell, matches[from], place, to)) {
            found.addTo(key, table.size(cell));
          }
        }
      }
    }
  }

  private boolean joins(EdgeTable table, int cell, long[] near, int nearPlace, int to) {
    int farPlace = layout.place(table.farSegment(cell), shape.label(to));
    int edge = table.starts()[cell];
    int end = table.starts()[cell + 1];
    while (edge < end
        && (WordFrame.bit(near, nearPlace + table.near()[edge])
                & WordFrame.bit(matches[to], farPlace + table.far()[edge]))
            == 0) {
      edge++;
    }
    matcher.addWork(1L + edge - table.starts()[cell]);
    return edge < end;
  }

  private void findOpening(int node, int[] segments, boolean outgoing) {
    EdgeTable table = matcher.table(outgoing);
    Long2LongOpenHashMap byKind = new Long2LongOpenHashMap();
    for (int segment : segments) {
      int place = layout.place(segment, shape.label(node));
      for (int cell = table.firstCells()[segment]; cell < table.firstCells()[segment + 1]; cell++) {
        long kind = table.kinds()[cell];
        if (byKind.containsKey(kind) || leaves(table, cell, matches[node], place)) {
          byKind.addTo(kind, table.size(cell));
        }
      }
    }
    int from = outgoing ? node : shape.nodeCount();
    int to = outgoing ? shape.nodeCount() : node;
    for (Long2LongMap.Entry kind : byKind.long2LongEntrySet()) {
      int property = (int) (kind.getLongKey() >>> 32);
      for (int label : layout.labels((int) kind.getLongKey())) {
        found.addTo(Extensions.key(from, to, property, label), kind.getLongValue());
      }
    }
  }

  private boolean leaves(EdgeTable table, int cell, long[] near, int nearPlace) {
    int edge = table.starts()[cell];
    int end = table.starts()[cell + 1];
    while (edge < end && WordFrame.bit(near, nearPlace + table.near()[edge]) == 0) {
      edge++;
    }
    matcher.addWork(1L + edge - table.starts()[cell]);
    return edge < end;
  }
}
