package org.epitome.compute.update;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epitome.io.graph.ShardFile;
import org.epitome.io.term.TermTable;

/**
 * Changes to a sorted list.
 *
 * @param size that of the old list
 * @param places for each changed item, in order, what a binary search of the old list gives: its
 *     index or, if it is not there, the complement of where it belongs
 * @param kept the changed items that the new list has
 */
record Splice(int size, int[] places, BitSet kept) {
  /** Takes old items {@code [from, to)}, which stand at {@code at} in the new list. */
  interface OldItems {
    void accept(int from, int to, int at);
  }

  /** Takes a changed item that stands at {@code at} in the new list. */
  interface ChangedItem {
    void accept(int item, int at);
  }

  /** A binary search of {@code [from, to)}, given how each item compares with the wanted one. */
  static int search(int from, int to, IntUnaryOperator order) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int sign = order.applyAsInt(middle);
      if (sign == 0) {
        return middle;
      } else if (sign < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return ~low;
  }

  /** The place of an item in a list that is part of a longer one, from {@code start} on. */
  static int shifted(int place, int start) {
    return place >= 0 ? start + place : place - start;
  }

  /** By how much an item changes the length of the list. */
  int growth(int item) {
    return Boolean.compare(kept.get(item), places[item] >= 0);
  }

  int newSize() {
    return Math.toIntExact(size + IntStream.range(0, places.length).mapToLong(this::growth).sum());
  }

  /** Goes through the new list: runs of the old items that stay, and the items that are new. */
  void walk(OldItems old, ChangedItem inserted) {
    int from = 0;
    int at = 0;
    for (int item = 0; item < places.length; item++) {
      if (growth(item) != 0) {
        int to = places[item] >= 0 ? places[item] : ~places[item];
        old.accept(from, to, at);
        at += to - from;
        if (growth(item) > 0) {
          inserted.accept(item, at++);
          from = to;
        } else {
          from = to + 1;
        }
      }
    }
    old.accept(from, size, at);
  }

  /** The new numbers of old and of changed items. */
  static final class Numbers {
    private static final int SPAN_BITS = 8;

    /**
     * The first of each run of old items that stay, ascending, and after the last a number beyond
     * all.
     */
    private final int[] runStarts;

    private final int[] shifts;

    /**
     * For each span of old items, the run that its first falls in. An array of all would miss the
     * cache.
     */
    private final int[] runOfSpan;

    private final int[] ofChanged;

    private Numbers(Splice splice) {
      IntArrayList starts = IntArrayList.of(0);
      IntArrayList moves = IntArrayList.of(0);
      int[] inserted = new int[splice.places.length];
      Arrays.fill(inserted, -1);
      splice.walk(
          (from, to, at) -> {
            starts.add(from);
            moves.add(at - from);
          },
          (item, at) -> inserted[item] = at);
      starts.add(Integer.MAX_VALUE);
      runStarts = starts.toIntArray();
      shifts = moves.toIntArray();
      runOfSpan = new int[(splice.size >>> SPAN_BITS) + 1];
      for (int span = 1; span < runOfSpan.length; span++) {
        runOfSpan[span] = runOf(span << SPAN_BITS, runOfSpan[span - 1]);
      }
      ofChanged = inserted;
      for (int item = 0; item < inserted.length; item++) {
        if (splice.places[item] >= 0 && splice.kept.get(item)) {
          ofChanged[item] = ofOld(splice.places[item]);
        }
      }
    }

    private int runOf(int item, int earliest) {
      int run = earliest;
      while (runStarts[run + 1] <= item) {
        run++;
      }
      return run;
    }

    /** For an item that stays. */
    int ofOld(int item) {
      return item + shifts[runOf(item, runOfSpan[item >>> SPAN_BITS])];
    }

    /** Is -1 for an item that is gone. */
    int ofChanged(int item) {
      return ofChanged[item];
    }
  }

  Numbers numbers() {
    return new Numbers(this);
  }

  /** The new list of terms. */
  ShardFile.Terms terms(ShardFile.Terms old, TermTable changed) {
    return sink -> {
      TermMerger merger = new TermMerger(this, changed, sink);
      old.forEach(merger);
      merger.insert();
    };
  }
}
