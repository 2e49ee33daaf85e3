package org.epitome.io.rdf.turtle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Iris;
import org.epitome.io.term.Terms;
import org.jspecify.annotations.Nullable;

/** The prefixes and the base while a piece is parsed, and what of them was taken for granted. */
final class Declarations {
  private static final int SLOTS = 256;

  /** Longer ones are left to RIOT, since each use is copied. */
  private static final int LONGEST_STEM = 1 << 10;

  /** Stands for the IRI of a prefix that the unknown text before the piece may declare. */
  private static final String UNKNOWN = "unknown:";

  private record Namespace(byte[] prefix, byte @Nullable [] stem) {}

  private final Passage before;
  private final boolean guessing;
  private final Map<String, String> declared = new HashMap<>();
  private final Set<String> assumed = new HashSet<>();
  private final @Nullable Namespace[] recent = new Namespace[SLOTS];
  private int recentCount;
  private @Nullable String declaredBase;
  private @Nullable String assumedBase;
  private byte @Nullable [] fragmentStem;
  private byte @Nullable [] pathStem;
  private boolean sawRelative;

  /** Takes the text before the piece, and whether that is only a guess. */
  Declarations(Passage before, boolean guessing) {
    this.before = before;
    this.guessing = guessing;
  }

  /** The bytes with which the terms in a namespace begin; null unless that is ordinary. */
  private static byte @Nullable [] stemOf(@Nullable String iri) {
    if (iri == null || iri.length() > LONGEST_STEM || !Iris.hasScheme(iri)) {
      return null;
    }
    String term = Terms.iri(iri);
    return term.indexOf('\\') < 0 ? term.substring(0, term.length() - 1).getBytes(UTF_8) : null;
  }

  /** The stem for the ASCII prefix in {@code text[from..to)}, given a hash of it. */
  byte @Nullable [] stem(byte[] text, int from, int to, int hash) {
    int slot = hash & (SLOTS - 1);
    for (Namespace known; (known = recent[slot]) != null; slot = (slot + 1) & (SLOTS - 1)) {
      if (spells(known.prefix, text, from, to)) {
        return known.stem;
      }
    }
    byte[] stem = stemOf(namespace(new String(text, from, to - from, ISO_8859_1)));
    recent[slot] = new Namespace(Arrays.copyOfRange(text, from, to), stem);
    if (++recentCount > SLOTS / 2) {
      forgetRecent();
    }
    return stem;
  }

  private static boolean spells(byte[] prefix, byte[] text, int from, int to) {
    boolean same = prefix.length == to - from;
    for (int i = 0; same && i < prefix.length; i++) {
      same = prefix[i] == text[from + i];
    }
    return same;
  }

  private void forgetRecent() {
    if (recentCount > 0) {
      Arrays.fill(recent, null);
      recentCount = 0;
    }
  }

  @Nullable String namespace(String prefix) {
    String iri = declared.getOrDefault(prefix, before.prefixes().get(prefix));
    if (iri == null && guessing) {
      assumed.add(prefix);
      return UNKNOWN;
    }
    return iri;
  }

  void declare(String prefix, String iri) {
    declared.put(prefix, iri);
    forgetRecent();
  }

  String base() {
    return declaredBase != null ? declaredBase : requireNonNull(before.base());
  }

  void declareBase(String iri) {
    declaredBase = iri;
    fragmentStem = null;
    pathStem = null;
  }

  /** Notes that a directive has, or may have, a relative IRI. */
  void relyOnBase() {
    if (declaredBase == null) {
      assumedBase = before.base();
    }
  }

  /** What precedes a relative IRI that is empty or only a fragment. */
  byte @Nullable [] fragmentStem() {
    if (fragmentStem == null) {
      fragmentStem = stemOf(Iris.resolve(base(), ""));
    }
    return fragmentStem;
  }

  /** What precedes a relative path without dot segments. */
  byte @Nullable [] pathStem() {
    if (pathStem == null) {
      String sibling = Iris.resolve(base(), "x");
      pathStem = stemOf(sibling.substring(0, sibling.length() - 1));
    }
    return pathStem;
  }

  void noteRelative() {
    sawRelative = true;
  }

  /** Whether the file has had a relative IRI so far. */
  boolean sawRelative() {
    return sawRelative || before.sawRelative();
  }

  /** Sums up the piece. */
  Passage toPassage(PieceProgress progress, boolean hasTriples, BlankNodeScope scope) {
    return new Passage(
        declared,
        declaredBase,
        sawRelative,
        progress.place,
        progress.graph,
        progress.anonymous,
        progress.lines,
        hasTriples,
        new Passage.Premises(
            before.place(), assumed, assumedBase, naming(progress.openGraph(), scope)));
  }

  private Passage.Naming naming(String graph, BlankNodeScope scope) {
    if (!guessing || graph.equals(Passage.SAME_GRAPH) || graph.equals(Passage.DEFAULT_GRAPH)) {
      return Passage.Naming.CERTAIN;
    }
    Map<String, String> namespaces = new HashMap<>(before.prefixes());
    namespaces.values().removeIf(iri -> !graph.startsWith(iri, 1));
    // The label of a graph called [] depends on how many such nodes the file had before.
    boolean known =
        !graph.startsWith("_:" + scope.anonymous())
            && !graph.startsWith(UNKNOWN, 1)
            && graph.indexOf('\\') < 0;
    return new Passage.Naming(namespaces, sawRelative() ? before.base() : null, known);
  }
}
