package org.epitome.report.export;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.jena.graph.NodeFactory;
import org.epitome.io.label.TermLabels;
import org.epitome.io.term.Terms;
import org.epitome.report.diagram.Names;

/**
 * Writes terms for Turtle and ShEx, with the data's prefixes and those of an export's own words.
 */
final class TurtleTerms {
  static final String VOID = "http://rdfs.org/ns/void#";

  private final Names names;
  private final Map<String, String> prefixes = new TreeMap<>();
  private final Map<String, String> written = new HashMap<>();

  /** The export's own prefixes go before any of the data's with the same name or namespace. */
  TurtleTerms(Map<String, String> own, Map<String, String> declared, TermLabels labels) {
    Map<String, String> all = new HashMap<>(declared);
    all.values().removeAll(own.values());
    all.putAll(own);
    names = new Names(all, labels);
    prefixes.putAll(own);
  }

  /** A term, short if it can be. */
  String of(String term) {
    return written.computeIfAbsent(term, key -> names.prefixed(key, prefixes));
  }

  /** Those of the terms written so far, each on a line of a format with prefix and namespace. */
  String declarations(String format) {
    StringBuilder lines = new StringBuilder();
    prefixes.forEach((prefix, iri) -> lines.append(format.formatted(prefix, "<" + iri + ">")));
    return lines.toString();
  }

  /** Any text as a literal. */
  static String quoted(String text) {
    return Terms.format(NodeFactory.createLiteralString(text));
  }
}
