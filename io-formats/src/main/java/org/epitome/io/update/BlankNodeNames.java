package org.epitome.io.update;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.term.BlankNodes;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.TermSlice;

/**
 * Decides which node a blank node of a change is. The parsers have put each label behind its file's
 * {@link BlankNodeScope scope}, as for a load.
 *
 * <ul>
 *   <li>A label in the form that Epitome prints is the stored node with that label, and so is one
 *       that all files share.
 *   <li>Any other is a new node, unless a stored one had that label in its own file: then nobody
 *       can tell which is meant.
 *   <li>A node without a label is new, and gets one from the old graph's fingerprint, which no node
 *       of that graph can have.
 * </ul>
 */
public final class BlankNodeNames {
  private static final String FRESH = "u\\p{XDigit}{12}i\\d+";
  private static final String AROUND = "(?:e\\d+|" + FRESH + ")*+";
  private static final String FILE = "f\\d+(?:m\\d+)*+";
  private static final Pattern LABELLED = Pattern.compile(AROUND + "(?:" + FILE + "|g)_(.+)");
  private static final Pattern PRINTED =
      Pattern.compile(AROUND + "(?:" + FILE + "(?:n?_|n(?=\\d+$))|g_)[\\w.-]*[\\w-]");
  private static final Pattern FILE_NUMBER = Pattern.compile("f(\\d{1,9}).*");
  private static final Pattern ESCAPE = Pattern.compile("\\.(\\p{XDigit}{4})");
  private static final int PATCHES = -1;

  /**
   * A label that a change uses.
   *
   * @param given as it stands behind a scope
   * @param meant the label of the stored node that it names; empty if it is to be a new node
   */
  public record Use(String given, String meant, String place) {
    /** Why it is refused, if the graph has a node that came with the same label. */
    public String ambiguity(String stored) {
      return ("%s: _:%s is ambiguous, since the graph's _:%s had that label in its file. Write"
              + " _:%3$s for that node; for a new one use another label, or --add with"
              + " --new-blank-nodes")
          .formatted(place, unescaped(given), stored);
    }
  }

  private final String fresh;
  private final Map<List<String>, Use> uses = new LinkedHashMap<>();

  /** The input that brought each new node's label. */
  private final Map<String, Integer> origins = new HashMap<>();

  BlankNodeNames(Hash128 fingerprint) {
    fresh = "u" + fingerprint.hex().substring(0, 12) + "i";
  }

  /** The label that a stored node had in its file, as it stands behind the scope. */
  public static Optional<String> given(String label) {
    Matcher parts = LABELLED.matcher(label);
    return parts.matches() ? Optional.of(parts.group(1)) : Optional.empty();
  }

  List<Use> uses() {
    return List.copyOf(uses.values());
  }

  /** A term of the n-th input, all of whose blank nodes are new. */
  String allNew(String term, int input) {
    return BlankNodes.relabel(term, label -> fresh + input + label);
  }

  /** A term of the n-th input. */
  String inRdf(String term, boolean adds, int input, GraphSource source) throws InputException {
    return resolved(term, adds, input, label -> fileOf(label, source));
  }

  TermSlice inPatch(String term, boolean adds, String place) throws InputException {
    TermSlice text = new TermSlice().set(term);
    return BlankNodes.mayBeIn(text) ? text.set(resolved(term, adds, PATCHES, any -> place)) : text;
  }

  private String resolved(String term, boolean adds, int input, UnaryOperator<String> places)
      throws InputException {
    Map<String, String> labels = new HashMap<>();
    for (String label : BlankNodes.labels(term)) {
      labels.put(label, resolve(label, adds, input, places.apply(label)));
    }
    return BlankNodes.relabel(term, label -> labels.getOrDefault(label, label));
  }

  private String resolve(String label, boolean adds, int input, String place)
      throws InputException {
    String given = given(label).orElse(null);
    if (given == null) {
      if (!adds) {
        throw new InputException(
            place
                + ": a blank node without a label, or in JSON-LD, is ambiguous and cannot be"
                + " removed. Name it in N-Triples by the label that Epitome prints, such as _:f0n1");
      }
      return fresh + input + label;
    }
    String written = unescaped(given);
    boolean printed = PRINTED.matcher(written).matches();
    if (printed || label.startsWith(BlankNodeScope.SHARED)) {
      return use(new Use(given, printed ? written : label, place)).meant();
    }
    Integer origin = adds ? origins.putIfAbsent(given, input) : origins.get(given);
    if (origin == null && !adds) {
      throw new InputException(
          ("%s: _:%s is ambiguous, since a label belongs to its file. Name the node by the label"
                  + " that Epitome prints, such as _:f0_%s")
              .formatted(place, written, given));
    }
    Use first = use(new Use(given, "", place));
    if (origin != null && origin != input) {
      throw new InputException(
          ("%s: _:%s is ambiguous, since %s has that label too. For one node pass"
                  + " --shared-blank-nodes, and for two --new-blank-nodes")
              .formatted(place, written, first.place()));
    }
    return label;
  }

  private Use use(Use use) {
    return uses.computeIfAbsent(List.of(use.given(), use.meant()), key -> use);
  }

  private static String fileOf(String label, GraphSource source) {
    List<RdfFile> files = source.files();
    Matcher scope = FILE_NUMBER.matcher(label);
    int number = scope.matches() ? Integer.parseInt(scope.group(1)) : files.size();
    if (number < files.size() || files.size() == 1) {
      return files.get(Math.min(number, files.size() - 1)).name();
    }
    return "the changes";
  }

  private static String unescaped(String given) {
    return ESCAPE
        .matcher(given)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    String.valueOf((char) HexFormat.fromHexDigits(escape.group(1)))));
  }
}
