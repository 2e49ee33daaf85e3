package org.epitome.compute.quotients.roles;

import java.util.ArrayList;
import java.util.List;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;

/** What classes count as when nodes are grouped by type. A class without an entry is itself. */
public final class TypeMap {
  private final HashIndex classes = new HashIndex();
  private final List<Hashes> replacements = new ArrayList<>();

  /** Lets a class, which has no entry yet, count as the given ones. */
  public void put(long high, long low, Hashes replacement) {
    classes.intern(high, low);
    replacements.add(replacement);
  }

  /** Passes on what a class counts as. */
  public void addTo(HashSink types, long high, long low) {
    int entry = classes.find(high, low);
    if (entry < 0) {
      types.add(high, low);
      return;
    }
    Hashes replacement = replacements.get(entry);
    for (int i = 0; i < replacement.size(); i++) {
      types.add(replacement.high(i), replacement.low(i));
    }
  }
}
