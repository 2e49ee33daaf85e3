package org.epitome.compute.update;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hashes;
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

  /** The places of some terms among others. */
  static int[] places(TermTable changed, TermTable old) {
    Hashes all = old.hashes();
    int[] places = new int[changed.size()];
    for (int term = 0; term < places.length; term++) {
      long high = changed.hashes().high(term);
      long low = changed.hashes().low(term);
      places[term] =
          search(0, old.size(), i -> Hash128.compare(all.high(i), all.low(i), high, low));
    }
    return places;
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

  /** The new numbers of old and of changed items; -1 for those that are gone. */
  record Numbers(int[] ofOld, int[] ofChanged) {}

  Numbers numbers() {
    int[] ofOld = new int[size];
    int[] ofChanged = new int[places.length];
    Arrays.fill(ofOld, -1);
    Arrays.fill(ofChanged, -1);
    walk(
        (from, to, at) -> {
          for (int i = from; i < to; i++) {
            ofOld[i] = at + i - from;
          }
        },
        (item, at) -> ofChanged[item] = at);
    Arrays.setAll(ofChanged, item -> places[item] >= 0 ? ofOld[places[item]] : ofChanged[item]);
    return new Numbers(ofOld, ofChanged);
  }

  /** The new table of terms, which shares the texts of both. */
  TermTable terms(TermTable old, TermTable changed) {
    TermTable both = TermTable.concat(List.of(old, changed));
    int count = newSize();
    TermTable table = new TermTable(new Hashes(count), new long[count], both.pages());
    ChangedItem copy =
        (term, at) -> {
          table.hashes().set(at, both.hashes(), term);
          table.addresses()[at] = both.addresses()[term];
        };
    walk(
        (from, to, at) -> {
          for (int term = from; term < to; term++) {
            copy.accept(term, at + term - from);
          }
        },
        (item, at) -> copy.accept(size + item, at));
    return table;
  }
}
