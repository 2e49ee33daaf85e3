package org.epitome.io.term;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** Collects distinct terms in any order. Not thread-safe. */
public final class TermCollector {
  private final HashIndex index;
  private final TextPages pages = new TextPages();
  private final TextPages.Appender appender = new TextPages.Appender(pages);
  private long[] addresses;

  public TermCollector() {
    this(0);
  }

  /** Makes room for so many terms at once. */
  public TermCollector(int expected) {
    index = new HashIndex(expected);
    addresses = new long[expected];
  }

  public int size() {
    return index.size();
  }

  /** The hashes by number; a live view. */
  public Hashes hashes() {
    return index.hashes();
  }

  /** Adds a term if it is new, and returns its number in the order of arrival. */
  public int add(long high, long low, TermSlice text) {
    int known = index.size();
    int number = index.intern(high, low);
    if (number == known) {
      addresses = LongArrays.grow(addresses, number + 1);
      addresses[number] = appender.append(text);
    }
    return number;
  }

  /** Adds a term in canonical N-Triples form. */
  public int add(String term) {
    Hash128 hash = Hash128.of(term);
    return add(hash.high(), hash.low(), new TermSlice().set(term));
  }

  /** Adds a term of a table. */
  public int add(TermTable table, int term) {
    return add(
        table.hashes().high(term), table.hashes().low(term), table.text(term, new TermSlice()));
  }

  /** Adds another collector's terms, and returns the number here of each. */
  public int[] addAll(TermCollector other) {
    TermSlice text = new TermSlice();
    int[] numbers = new int[other.size()];
    Arrays.setAll(
        numbers, i -> add(other.hashes().high(i), other.hashes().low(i), other.text(i, text)));
    return numbers;
  }

  /** The number of a term, or -1. */
  public int find(long high, long low) {
    return index.find(high, low);
  }

  public TermSlice text(int number, TermSlice into) {
    return pages.read(addresses[number], into);
  }

  /** The terms as a table, given {@code hashes().sortedOrder()}. */
  public TermTable toTable(int[] sortedOrder) {
    long[] sortedAddresses = new long[sortedOrder.length];
    Arrays.setAll(sortedAddresses, i -> addresses[sortedOrder[i]]);
    return new TermTable(hashes().inOrder(sortedOrder), sortedAddresses, pages);
  }
}
