package org.epitome.io.rdf.turtle;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What some whole statements mean for the text after them. The passage from the start of a file is
 * all that a parser needs to go on from its end.
 *
 * @param prefixes those that it declares, with the last IRI of each
 * @param base the last that it declares
 * @param sawRelative whether it has a relative IRI
 * @param place where it ends
 * @param graph the last that it opens: a term, {@link #DEFAULT_GRAPH} or {@link #SAME_GRAPH}
 * @param anonymous how many blank nodes without a label it has
 * @param premises what must come before it for all this to be true
 */
public record Passage(
    Map<String, String> prefixes,
    @Nullable String base,
    boolean sawRelative,
    Place place,
    String graph,
    long anonymous,
    long lines,
    boolean hasTriples,
    Premises premises) {
  static final String DEFAULT_GRAPH = "default";
  static final String SAME_GRAPH = "";

  /** Where a statement of TriG can end. */
  public enum Place {
    OUTSIDE,
    IN_GRAPH,
    /** Outside, where a dot may follow the closing brace. */
    AFTER_GRAPH
  }

  /**
   * What a parser took for granted of the text before a passage.
   *
   * @param place where that ends
   * @param prefixes those that it declares, beyond the ones that were known
   * @param base its base, if a directive depends on that
   * @param naming what the name of the graph that the passage leaves open rests on
   */
  record Premises(Place place, Set<String> prefixes, @Nullable String base, Naming naming) {}

  /**
   * The namespaces and the base from which a graph's name may have been made.
   *
   * @param known false if it was made from something of which there was no guess
   */
  record Naming(Map<String, String> namespaces, @Nullable String base, boolean known) {
    static final Naming CERTAIN = new Naming(Map.of(), null, true);

    boolean holdsAfter(Passage before) {
      return known
          && (base == null || base.equals(before.base))
          && before.prefixes.entrySet().containsAll(namespaces.entrySet());
    }

    /** What is left for the text before a passage to bear out. */
    Naming beyond(Passage before) {
      Map<String, String> left = new HashMap<>(namespaces);
      left.keySet().removeAll(before.prefixes.keySet());
      return new Naming(left, before.base == null ? base : null, known);
    }
  }

  /** The empty text at the start of a file. */
  public static Passage start(String base) {
    return empty(base, Place.OUTSIDE, DEFAULT_GRAPH);
  }

  static Passage empty(@Nullable String base, Place place, String graph) {
    Premises premises = new Premises(place, Set.of(), null, Naming.CERTAIN);
    return new Passage(Map.of(), base, false, place, graph, 0, 0, false, premises);
  }

  /** A guess at a longer passage, whose last visible character is given. */
  public Passage guessEndingIn(byte sign) {
    Place guessed =
        sign == '}' ? Place.AFTER_GRAPH : place == Place.OUTSIDE ? place : Place.IN_GRAPH;
    return new Passage(
        prefixes, base, sawRelative, guessed, graph, anonymous, lines, hasTriples, premises);
  }

  /** Whether a guess claimed nothing that a longer text could have and this one lacks. */
  public boolean covers(Passage guess) {
    return (sawRelative || !guess.sawRelative)
        && prefixes.keySet().containsAll(guess.prefixes.keySet());
  }

  /** Whether a passage that was parsed on a guess is true after this one. */
  public boolean admits(Passage next) {
    Premises needed = next.premises;
    return needed.naming.holdsAfter(this)
        && needed.place == place
        && (needed.base == null || needed.base.equals(base))
        && prefixes.keySet().containsAll(needed.prefixes);
  }

  /** Whether names and relative IRIs are read alike after both. */
  boolean declaresAs(Passage other) {
    return sawRelative == other.sawRelative
        && Objects.equals(base, other.base)
        && prefixes.equals(other.prefixes);
  }

  /** This passage and the next as one. */
  public Passage then(Passage next) {
    Map<String, String> declared = prefixes;
    if (!next.prefixes.isEmpty()) {
      declared = new HashMap<>(prefixes);
      declared.putAll(next.prefixes);
    }
    Set<String> needed = new HashSet<>(premises.prefixes);
    for (String prefix : next.premises.prefixes) {
      if (!prefixes.containsKey(prefix)) {
        needed.add(prefix);
      }
    }
    boolean sameGraph = next.graph.equals(SAME_GRAPH) && next.place == Place.IN_GRAPH;
    return new Passage(
        declared,
        next.base == null ? base : next.base,
        sawRelative || next.sawRelative,
        next.place,
        sameGraph ? graph : next.graph,
        anonymous + next.anonymous,
        lines + next.lines,
        hasTriples || next.hasTriples,
        new Premises(
            premises.place,
            needed,
            base == null && premises.base == null ? next.premises.base : premises.base,
            sameGraph ? premises.naming : next.premises.naming.beyond(this)));
  }
}
