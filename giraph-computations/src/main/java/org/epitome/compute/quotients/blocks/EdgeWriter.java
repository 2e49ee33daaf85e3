package org.epitome.compute.quotients.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.IOException;
import org.epitome.io.result.EdgeRow;
import org.epitome.io.result.TermKinds;
import org.epitome.io.term.BlockIris;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** Merges what the shards saw of one summary node's edges, and writes them in order. */
final class EdgeWriter {
  private final TermTable propertyTerms;
  private final TermCollector schemaTerms;
  private final EdgeRow.Lines lines;
  private final boolean counted;
  private final PropertyUse use;
  private final Long2ObjectMap<TermSlice> kindNames = new Long2ObjectOpenHashMap<>();

  private final IntArrayList properties = new IntArrayList();
  private final Hashes objects = new Hashes(0);
  private final IntArrayList counts = new IntArrayList();
  private int[] order = new int[0];
  private boolean sorted = true;
  private long written;

  private final TermSlice subject = new TermSlice();
  private final TermSlice property = new TermSlice();
  private final TermSlice object = new TermSlice();
  private final byte[] subjectBlock = BlockIris.newBuffer();
  private final byte[] objectBlock = BlockIris.newBuffer();

  EdgeWriter(
      TermTable propertyTerms, TermCollector schemaTerms, EdgeRow.Lines lines, boolean counted) {
    this.propertyTerms = propertyTerms;
    this.schemaTerms = schemaTerms;
    this.lines = lines;
    this.counted = counted;
    this.use = new PropertyUse(propertyTerms.size());
  }

  /** Of the subject whose edges are being added. */
  PropertyUse use() {
    return use;
  }

  long written() {
    return written;
  }

  void add(int edgeProperty, long objectHigh, long objectLow, int count) {
    int edge = objects.add(objectHigh, objectLow);
    properties.add(edgeProperty);
    counts.add(count);
    sorted &= edge == 0 || compare(edge - 1, edge) <= 0;
  }

  /** Writes the edges added since the last call. */
  void writeSubject(long high, long low) throws IOException {
    int size = objects.size();
    order = IntArrays.grow(order, size, 0);
    for (int i = 0; i < size; i++) {
      order[i] = i;
    }
    if (!sorted) {
      IntArrays.quickSort(order, 0, size, this::compare);
    }
    name(high, low, subjectBlock, subject);
    for (int next = 0; next < size; ) {
      int edge = order[next];
      long count = counts.getInt(order[next++]);
      while (next < size && compare(edge, order[next]) == 0) {
        count += counts.getInt(order[next++]);
      }
      writeEdge(edge, count);
    }
    for (int i = 0; i < size; i++) {
      use.clear(properties.getInt(i));
    }
    objects.clear();
    properties.clear();
    counts.clear();
    sorted = true;
  }

  private void writeEdge(int edge, long count) throws IOException {
    propertyTerms.text(properties.getInt(edge), property);
    name(objects.high(edge), objects.low(edge), objectBlock, object);
    lines.edge(subject, property, object);
    if (counted) {
      int id = properties.getInt(edge);
      lines.counted(count, use.subjects(id), use.mostValues(id), kindNames(use.kinds(id)));
    } else {
      lines.uncounted();
    }
    written++;
  }

  private TermSlice kindNames(long kinds) {
    TermSlice names = kindNames.get(kinds);
    if (names == null) {
      names = new TermSlice().set(TermKinds.names(kinds));
      kindNames.put(kinds, names);
    }
    return names;
  }

  private void name(long high, long low, byte[] buffer, TermSlice into) {
    int term = schemaTerms.find(high, low);
    if (term >= 0) {
      schemaTerms.text(term, into);
    } else {
      BlockIris.write(high, low, buffer, 0);
      into.set(buffer, 0, buffer.length);
    }
  }

  private int compare(int one, int other) {
    int order = Integer.compare(properties.getInt(one), properties.getInt(other));
    return order != 0 ? order : objects.compare(one, other);
  }
}
