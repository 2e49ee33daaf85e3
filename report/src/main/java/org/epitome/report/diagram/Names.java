package org.epitome.report.diagram;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.label.TermLabels;
import org.epitome.io.pattern.Labels;
import org.epitome.io.profile.Profile;
import org.epitome.io.term.LiteralParts;

/**
 * Names terms for people: by the input's prefixes, the usual ones, and made-up ones for the rest;
 * with percent escapes decoded; and with a label wherever that says more than the IRI.
 */
public final class Names {
  private static final int LONGEST_MADE_UP = 10;
  private static final int LONGEST_TEXT = 100;
  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");
  private static final Pattern UNSEEN = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}\\x{FFFD}]");
  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern PREFIXED =
      Pattern.compile("(?:[A-Za-z][\\w-]*)?:\\w(?:[\\w.-]*[\\w-])?");

  /**
   * What a short name stands for.
   *
   * @param label empty if there is none, or if the name holds its words
   */
  public record Entry(String term, String label) {}

  private final TermLabels labels;
  private final Map<String, String> usual = UsualPrefixes.all();
  private final Map<String, String> prefixOf = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Set<String> madeUp = new HashSet<>();
  private final Map<String, String> used = new TreeMap<>();
  private final Map<String, String> shortened = new HashMap<>();
  private final Map<String, String> examples = new HashMap<>();
  private final Map<String, Entry> glossary = new TreeMap<>();

  public Names(Map<String, String> declared) {
    this(declared, TermLabels.NONE);
  }

  public Names(Map<String, String> declared, TermLabels labels) {
    this.labels = labels;
    new TreeMap<>(declared)
        .forEach(
            (prefix, namespace) -> {
              if (prefixOf.putIfAbsent(namespace, prefix) == null) {
                taken.add(prefix);
              }
            });
  }

  /** With the labels of a profile, if there is one. */
  public static Names of(Map<String, String> declared, Optional<Profile> profile) {
    return new Names(declared, profile.map(Profile::labels).orElse(TermLabels.NONE));
  }

  /** The short name of a class or property, which no other term has. */
  public String of(String term) {
    String name = shortened.get(term);
    if (name == null) {
      String exact = shorten(term, true);
      name = glossary.containsKey(decoded(exact)) ? exact : decoded(exact);
      name = glossary.containsKey(name) ? term : name;
      shortened.put(term, name);
      glossary.put(name, new Entry(term, telling(term, name)));
    }
    return name;
  }

  /** The prefixes of the names given out so far. */
  public Map<String, String> used() {
    return used;
  }

  /** The classes and properties named so far, by short name. */
  public Map<String, Entry> glossary() {
    return glossary;
  }

  /** The label of a class or property if that tells more than its short name, and else the name. */
  public String label(String term) {
    return labelOfName(of(term));
  }

  /** The same for a name that was given out. Any other text comes back as it is. */
  public String labelOfName(String name) {
    Entry entry = glossary.get(name);
    return entry == null || entry.label.isEmpty() ? name : entry.label;
  }

  /** The label with the short name, as in "human (wd:Q5)", or the name alone. */
  public String spelled(String term) {
    return spelledName(of(term));
  }

  /** The same for a name that was given out. */
  public String spelledName(String name) {
    String label = labelOfName(name);
    return label.equals(name) ? name : label + " (" + name + ")";
  }

  /** A data node with its label, short only if a prefix is known for it; or a literal. */
  public String ofExample(String term) {
    return examples.computeIfAbsent(
        term,
        key -> {
          if (term.startsWith("\"")) {
            LiteralParts parts = LiteralParts.of(term);
            String suffix =
                parts.suffix().startsWith("^^") ? "^^" + of(parts.datatype()) : parts.suffix();
            return '"' + clipped(parts.escaped()) + '"' + suffix;
          }
          String name = decoded(shorten(term, false));
          String label = telling(term, name);
          return label.isEmpty() ? name : label + " (" + name + ")";
        });
  }

  /** A term for SPARQL or Turtle: with a prefix, which it adds to a map, where that is allowed. */
  public String prefixed(String term, Map<String, String> prefixes) {
    String name = shorten(term, true);
    if (!isWritableIri(term) || !PREFIXED.matcher(name).matches()) {
      return term;
    }
    String prefix = name.substring(0, name.indexOf(':'));
    prefixes.put(prefix, used.getOrDefault(prefix, ""));
    return name;
  }

  /** SPARQL undoes escapes before it parses, so an IRI that needs one cannot be written in it. */
  public static boolean isWritableIri(String term) {
    return Labels.isIri(term) && term.indexOf('\\') < 0;
  }

  public static String namespace(String iri) {
    int end = Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'));
    return iri.substring(0, 1 + (end >= 0 ? end : iri.lastIndexOf(':')));
  }

  /** What follows the namespace of an IRI's term. */
  public static String localName(String term) {
    String iri = Labels.ofTerm(term);
    return iri.substring(namespace(iri).length());
  }

  private String telling(String term, String name) {
    return labels
        .of(term)
        .filter(label -> !letters(localName(name)).contains(letters(label)))
        .map(Names::clipped)
        .orElse("");
  }

  private static String letters(String text) {
    return NO_LETTER.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private static String clipped(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT - 1)) + "…";
  }

  /** Escapes stay where they are no UTF-8, or stand for characters that cannot be seen. */
  private static String decoded(String name) {
    return name.indexOf('%') < 0 || name.startsWith("\"")
        ? name
        : ESCAPES.matcher(name).replaceAll(Names::decoded);
  }

  private static String decoded(MatchResult escapes) {
    String text = new String(HexFormat.of().parseHex(escapes.group().replace("%", "")), UTF_8);
    return Matcher.quoteReplacement(UNSEEN.matcher(text).find() ? escapes.group() : text);
  }

  private String shorten(String term, boolean makeUp) {
    if (!Labels.isIri(term)) {
      return term;
    }
    String iri = Labels.ofTerm(term);
    String own = namespace(iri);
    String namespace = knownNamespace(iri).orElse(own);
    String prefix = prefixOf.get(namespace);
    boolean canName = usual.containsKey(namespace) || (makeUp && namespace.contains("/"));
    if (namespace.length() == iri.length() || (prefix == null && !canName)) {
      return term;
    }
    if (prefix == null) {
      prefix = newPrefix(namespace);
    }
    used.put(prefix, namespace);
    return prefix + ":" + iri.substring(namespace.length());
  }

  /** The longest beginning of an IRI that has a declared or a usual prefix. */
  private Optional<String> knownNamespace(String iri) {
    for (int end = iri.length() - 1; end > 0; end--) {
      if ("/#:_".indexOf(iri.charAt(end - 1)) >= 0) {
        String start = iri.substring(0, end);
        if (usual.containsKey(start) || (prefixOf.containsKey(start) && !madeUp.contains(start))) {
          return Optional.of(start);
        }
      }
    }
    return Optional.empty();
  }

  private String newPrefix(String namespace) {
    String word = usual.get(namespace);
    boolean isUsual = word != null;
    if (word == null) {
      word = lastWord(namespace);
      madeUp.add(namespace);
    }
    String prefix = word;
    for (int n = 2; taken.contains(prefix) || (!isUsual && usual.containsValue(prefix)); n++) {
      prefix = word + n;
    }
    taken.add(prefix);
    prefixOf.put(namespace, prefix);
    return prefix;
  }

  /** The last word of the namespace that says something. */
  private static String lastWord(String namespace) {
    String word = "ns";
    for (String part : namespace.toLowerCase(Locale.ROOT).split("[^a-z]+", -1)) {
      if (part.length() > 1
          && !part.matches(
              "https?|www|com|org|net|edu|gov|eu|ns|terms?|vocab(ulary)?|ontology|schema|resource|rdfs?|owl|core|def|data|class|property")) {
        word = part.substring(0, Math.min(part.length(), LONGEST_MADE_UP));
      }
    }
    return word;
  }
}
