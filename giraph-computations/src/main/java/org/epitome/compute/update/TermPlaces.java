package org.epitome.compute.update;

import java.util.Arrays;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.ParkedTerms;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** Finds the {@link Splice#places} of the changed terms, while the old ones pass by in order. */
final class TermPlaces implements ParkedTerms.Sink {
  private final Hashes changed;
  private final int[] places;
  private int found;
  private int passed;

  TermPlaces(Hashes changed) {
    this.changed = changed;
    this.places = new int[changed.size()];
  }

  static int[] among(TermTable old, TermTable changed) {
    TermPlaces places = new TermPlaces(changed.hashes());
    TermSlice unread = new TermSlice();
    for (int term = 0; term < old.size(); term++) {
      places.add(old.hashes().high(term), old.hashes().low(term), unread);
    }
    return places.finish();
  }

  @Override
  public void add(long high, long low, TermSlice text) {
    for (int order;
        found < places.length
            && (order = Hash128.compare(changed.high(found), changed.low(found), high, low))
                <= 0; ) {
      places[found++] = order == 0 ? passed : ~passed;
    }
    passed++;
  }

  /** After the last old term. */
  int[] finish() {
    Arrays.fill(places, found, places.length, ~passed);
    return places;
  }
}
