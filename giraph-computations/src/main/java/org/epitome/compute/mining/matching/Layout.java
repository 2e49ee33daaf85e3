package org.epitome.compute.mining.matching;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.epitome.compute.mining.bits.WordFrame;
import org.epitome.compute.mining.labelled.Fragment;
import org.epitome.io.term.Groups;

/**
 * Gives a fragment's slots positions at which the carriers of a label lie close together.
 *
 * <p>A <i>segment</i> holds the own nodes or the mirrors with one set of labels, in the order of
 * their slots. The own segments come first. Every shard puts the sets in the same order.
 */
final class Layout {
  /**
   * The carriers of a label.
   *
   * @param segments the own ones, ascending; some may be empty
   * @param all the frame of own nodes and mirrors, which begins with the words of {@code own}
   */
  record Carriers(int[] segments, WordFrame own, WordFrame all) {}

  private final int[][] sets;
  private final int[] segmentOfSlot;
  private final Groups slots;

  // For each label of each set in a row, the places of its own segment and of its mirrors.
  private final int[] firstLabels;
  private final int[] places;
  private final Map<Integer, IntArrayList> setsOfLabel = new HashMap<>();
  private final Map<Integer, Carriers> carriers = new HashMap<>();

  Layout(Fragment graph) {
    int[][] unordered = graph.labels().sets();
    int[] order = IntStream.range(0, unordered.length).toArray();
    IntArrays.mergeSort(order, (one, other) -> Arrays.compare(unordered[one], unordered[other]));
    sets = new int[order.length][];
    for (int set = 0; set < order.length; set++) {
      sets[set] = unordered[order[set]];
      for (int label : sets[set]) {
        setsOfLabel.computeIfAbsent(label, key -> new IntArrayList()).add(set);
      }
    }
    firstLabels = new int[sets.length + 1];
    for (int set = 0; set < sets.length; set++) {
      firstLabels[set + 1] = firstLabels[set] + sets[set].length;
    }
    places = new int[2 * firstLabels[sets.length]];
    int[] ranks = Groups.ranks(order);
    segmentOfSlot = new int[graph.slotCount()];
    for (int slot = 0; slot < segmentOfSlot.length; slot++) {
      int rank = ranks[graph.labels().setOfSlot()[slot]];
      segmentOfSlot[slot] = slot < graph.nodeCount() ? rank : mirrors(rank);
    }
    slots = Groups.of(segmentOfSlot, 2 * sets.length);
  }

  int ownSegments() {
    return sets.length;
  }

  /** The segment of the mirrors with the labels of an own segment. */
  int mirrors(int segment) {
    return sets.length + segment;
  }

  int segment(int slot) {
    return segmentOfSlot[slot];
  }

  int start(int segment) {
    return slots.start(segment);
  }

  int end(int segment) {
    return slots.end(segment);
  }

  int slot(int position) {
    return slots.member(position);
  }

  /** By slot, how far into its segment it lies. */
  int[] offsets() {
    int[] offsets = Groups.ranks(slots.members());
    Arrays.setAll(offsets, slot -> offsets[slot] - start(segmentOfSlot[slot]));
    return offsets;
  }

  /** Ascending. */
  int[] labels(int segment) {
    return sets[segment < sets.length ? segment : segment - sets.length];
  }

  boolean carries(int segment, int label) {
    return Arrays.binarySearch(labels(segment), label) >= 0;
  }

  Carriers carriers(int label) {
    return carriers.computeIfAbsent(label, this::find);
  }

  /**
   * The bit of a segment's first node in the vectors of a label whose {@link #carriers} were asked
   * for. It is negative if the segment lacks the label, and says nothing if it is empty.
   */
  int place(int segment, int label) {
    int entry = entry(segment, label);
    return entry < 0 ? -1 : places[entry];
  }

  private int entry(int segment, int label) {
    int set = segment < sets.length ? segment : segment - sets.length;
    int at = Arrays.binarySearch(sets[set], label);
    return at < 0 ? -1 : 2 * (firstLabels[set] + at) + (segment == set ? 0 : 1);
  }

  private Carriers find(int label) {
    int[] segments = setsOfLabel.getOrDefault(label, new IntArrayList()).toIntArray();
    IntArrayList ranges = new IntArrayList();
    for (int segment : segments) {
      ranges.addAll(IntList.of(start(segment), end(segment)));
    }
    WordFrame own = WordFrame.of(ranges);
    for (int segment : segments) {
      ranges.addAll(IntList.of(start(mirrors(segment)), end(mirrors(segment))));
    }
    WordFrame all = WordFrame.of(ranges);
    for (int segment : segments) {
      places[entry(segment, label)] = all.place(start(segment));
      places[entry(mirrors(segment), label)] = all.place(start(mirrors(segment)));
    }
    return new Carriers(segments, own, all);
  }
}
