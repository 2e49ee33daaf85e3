package org.epitome.io.term;

import java.util.Map;

/** Reads an IRI as a user types it in an option: bare, in angle brackets, or with a prefix. */
public final class PrefixedNames {
  /** The prefixes that need no declaration. */
  public static final Map<String, String> WELL_KNOWN =
      Map.ofEntries(
          Map.entry("rdf", Vocabulary.RDF),
          Map.entry("rdfs", Vocabulary.RDFS),
          Map.entry("owl", Vocabulary.OWL),
          Map.entry("xsd", Vocabulary.XSD),
          Map.entry("skos", "http://www.w3.org/2004/02/skos/core#"),
          Map.entry("prov", "http://www.w3.org/ns/prov#"),
          Map.entry("foaf", "http://xmlns.com/foaf/0.1/"),
          Map.entry("dc", "http://purl.org/dc/elements/1.1/"),
          Map.entry("dcterms", "http://purl.org/dc/terms/"),
          Map.entry("schema", "https://schema.org/"),
          Map.entry("dbo", "http://dbpedia.org/ontology/"),
          Map.entry("wdt", "http://www.wikidata.org/prop/direct/"));

  private PrefixedNames() {}

  /** Whether a name can stand for an absolute IRI at all. */
  public static boolean isWellFormed(String name) {
    return name.matches("<[^<>]+:[^<>]*>|[^<>\\s]*:[^<>\\s]*");
  }

  /** The canonical term for a name. The input's own prefixes go before the well-known ones. */
  public static String expand(String name, Map<String, String> declared) {
    if (name.startsWith("<") && name.endsWith(">")) {
      return Terms.iri(name.substring(1, name.length() - 1));
    }
    int colon = name.indexOf(':');
    if (colon >= 0 && !name.startsWith("//", colon + 1)) {
      String prefix = name.substring(0, colon);
      String namespace = declared.getOrDefault(prefix, WELL_KNOWN.get(prefix));
      if (namespace != null) {
        return Terms.iri(namespace + name.substring(colon + 1));
      }
    }
    return Terms.iri(name);
  }
}
