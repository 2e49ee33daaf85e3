package org.epitome.report.diagram;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.epitome.io.pattern.Labels;
import org.epitome.io.term.PrefixedNames;

/** Shortens terms with the input's prefixes, well-known ones, and made-up ones for the rest. */
public final class Names {
  private static final int LONGEST_MADE_UP = 10;
  private static final Map<String, String> COMMON =
      Map.ofEntries(
          Map.entry("http://www.cidoc-crm.org/cidoc-crm/", "crm"),
          Map.entry("http://schema.org/", "schema"),
          Map.entry("http://dbpedia.org/property/", "dbp"),
          Map.entry("http://dbpedia.org/resource/", "dbr"),
          Map.entry("http://www.wikidata.org/entity/", "wd"),
          Map.entry("http://www.w3.org/ns/dcat#", "dcat"),
          Map.entry("http://www.w3.org/ns/shacl#", "sh"),
          Map.entry("http://rdfs.org/ns/void#", "void"),
          Map.entry("http://www.w3.org/2003/01/geo/wgs84_pos#", "geo"));

  private final Map<String, String> prefixOf = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<String, String> used = new TreeMap<>();
  private final Map<String, String> shortened = new HashMap<>();

  public Names(Map<String, String> declared) {
    new TreeMap<>(declared).forEach(this::offer);
    new TreeMap<>(PrefixedNames.WELL_KNOWN).forEach(this::offer);
    COMMON.forEach((namespace, prefix) -> offer(prefix, namespace));
  }

  private void offer(String prefix, String namespace) {
    if (!prefixOf.containsKey(namespace) && taken.add(prefix)) {
      prefixOf.put(namespace, prefix);
    }
  }

  /** The prefixes of the names given out so far. */
  public Map<String, String> used() {
    return used;
  }

  /** The short name of a class or property. */
  String of(String term) {
    String name = shortened.get(term);
    if (name == null) {
      name = shorten(term, true);
      shortened.put(term, name);
    }
    return name;
  }

  /** A data node's name: short only if a prefix is known for it. */
  String ofExample(String term) {
    return shorten(term, false);
  }

  private String shorten(String term, boolean makeUp) {
    if (!Labels.isIri(term)) {
      return term;
    }
    String iri = Labels.ofTerm(term);
    String namespace = namespace(iri);
    String prefix = prefixOf.get(namespace);
    if (namespace.length() == iri.length()
        || (prefix == null && !(makeUp && namespace.contains("/")))) {
      return term;
    }
    if (prefix == null) {
      prefix = madeUp(namespace);
      offer(prefix, namespace);
    }
    used.put(prefix, namespace);
    return prefix + ":" + iri.substring(namespace.length());
  }

  static String namespace(String iri) {
    int end = Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'));
    return iri.substring(0, 1 + (end >= 0 ? end : iri.lastIndexOf(':')));
  }

  /** The last word of the namespace that says something. */
  private String madeUp(String namespace) {
    String word = "ns";
    for (String part : namespace.toLowerCase(Locale.ROOT).split("[^a-z]+", -1)) {
      if (part.length() > 1
          && !part.matches(
              "https?|www|com|org|net|edu|gov|eu|ns|terms?|vocab(ulary)?|ontology|schema|resource|rdfs?|owl|core|def|data|class|property")) {
        word = part.substring(0, Math.min(part.length(), LONGEST_MADE_UP));
      }
    }
    String prefix = word;
    for (int number = 2; taken.contains(prefix); number++) {
      prefix = word + number;
    }
    return prefix;
  }
}
