package org.epitome.io.label;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.Locale;
import org.epitome.io.term.Terms;

/**
 * Counts how many of a graph's names end in a word. Of classes with the same instances, the one
 * that others are named after is the graph's own word for them: Place, as in birthPlace and
 * PopulatedPlace, and not Location.
 */
public final class NameEndings {
  private final Multiset<String> endings = HashMultiset.create();

  /** Takes the term of a class or property. */
  public void add(String term) {
    String name = Terms.localName(term);
    for (int start = 1; start < name.length(); start++) {
      if (Character.isUpperCase(name.charAt(start)) || name.charAt(start - 1) == '_') {
        endings.add(name.substring(start).toLowerCase(Locale.ROOT));
      }
    }
  }

  /** How many end in the local name of this term. */
  public int count(String term) {
    return endings.count(Terms.localName(term).toLowerCase(Locale.ROOT));
  }
}
