package org.epitome.compute.update;

import java.io.IOException;
import org.epitome.io.term.ParkedTerms;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** Applies a {@link Splice} to the old terms as they pass by. */
final class TermMerger implements ParkedTerms.Sink {
  private final Splice splice;
  private final TermTable changed;
  private final ParkedTerms.Sink sink;
  private final TermSlice inserted = new TermSlice();
  private int item;
  private int passed;

  TermMerger(Splice splice, TermTable changed, ParkedTerms.Sink sink) {
    this.splice = splice;
    this.changed = changed;
    this.sink = sink;
  }

  @Override
  public void add(long high, long low, TermSlice text) throws IOException {
    insert();
    boolean isChanged = item < splice.places().length && splice.places()[item] == passed;
    if (!isChanged || splice.kept().get(item++)) {
      sink.add(high, low, text);
    }
    passed++;
  }

  /** Passes on the new terms that belong before the next old one, or after the last. */
  void insert() throws IOException {
    for (; item < splice.places().length && splice.places()[item] == ~passed; item++) {
      if (splice.kept().get(item)) {
        sink.add(
            changed.hashes().high(item), changed.hashes().low(item), changed.text(item, inserted));
      }
    }
  }
}
