package org.epitome.io.term;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Distinct terms, numbered in ascending order of their hashes. Immutable. */
public final class TermTable {
  private final long[] addresses;
  private final TextPages pages;
  private final transient @Nullable ParkedTerms parked;
  private @Nullable Hashes hashes;

  public TermTable(Hashes hashes, long[] addresses, TextPages pages) {
    this.hashes = hashes;
    this.addresses = addresses;
    this.pages = pages;
    this.parked = null;
  }

  TermTable(ParkedTerms parked, long[] addresses, TextPages pages) {
    this.addresses = addresses;
    this.pages = pages;
    this.parked = parked;
  }

  public Hashes hashes() {
    if (hashes == null) {
      hashes = requireNonNull(parked).hashes();
    }
    return hashes;
  }

  /** By term, where its text is in the {@link #pages}. */
  public long[] addresses() {
    return addresses;
  }

  public TextPages pages() {
    return pages;
  }

  public int size() {
    return addresses.length;
  }

  public TermSlice text(int term, TermSlice into) {
    return pages.read(addresses[term], into);
  }

  public String text(int term) {
    return text(term, new TermSlice()).toString();
  }

  /** Whether a term is an IRI or a blank node, and not a literal or a triple term. */
  public boolean canBeSubject(int term) {
    return TextPages.canBeSubject(addresses[term]);
  }

  public boolean isLiteral(int term) {
    return TextPages.isLiteral(addresses[term]);
  }

  public boolean isBlank(int term) {
    return TextPages.isBlank(addresses[term]);
  }

  /** Takes a term's number and its text. */
  public interface Visitor {
    void visit(int term, TermSlice text);
  }

  /** Goes through the texts of some terms, which lie all over the memory. */
  public void forEachText(IntPredicate wanted, Visitor visitor) {
    Prefetcher prefetcher = new Prefetcher();
    int[] run = prefetcher.scratch();
    TermSlice text = new TermSlice();
    for (int term = 0; term < size(); ) {
      int count = 0;
      for (int to = Math.min(size(), term + run.length); term < to; term++) {
        run[count] = term;
        count += wanted.test(term) ? 1 : 0;
      }
      prefetch(run, 0, count, prefetcher);
      for (int i = 0; i < count; i++) {
        visitor.visit(run[i], text(run[i], text));
      }
    }
  }

  /** Readies the cache for the texts of {@code terms[from..to)}. */
  public void prefetch(int[] terms, int from, int to, Prefetcher prefetcher) {
    long loaded = 0;
    for (int i = from; i < to; i++) {
      loaded += addresses[terms[i]];
    }
    for (int i = from; i < to; i++) {
      loaded += pages.load(addresses[terms[i]]);
    }
    prefetcher.keep(loaded);
  }

  /** The number of a term given in canonical N-Triples form, or -1. */
  public int find(String term) {
    Hash128 hash = Hash128.of(term);
    return hashes().search(hash.high(), hash.low());
  }

  /** Terms {@code [from, to)}, sharing the texts. */
  public TermTable range(int from, int to) {
    return new TermTable(hashes().range(from, to), Arrays.copyOfRange(addresses, from, to), pages);
  }

  /** Joins tables that cover ascending ranges of hashes, sharing the texts. */
  public static TermTable concat(List<TermTable> parts) {
    int size = parts.stream().mapToInt(TermTable::size).sum();
    TermTable whole = new TermTable(new Hashes(size), new long[size], new TextPages());
    int next = 0;
    for (TermTable part : parts) {
      long shift = whole.pages.adopt(part.pages);
      for (int term = 0; term < part.size(); term++, next++) {
        whole.hashes().set(next, part.hashes(), term);
        whole.addresses[next] = part.addresses[term] + shift;
      }
    }
    return whole;
  }
}
