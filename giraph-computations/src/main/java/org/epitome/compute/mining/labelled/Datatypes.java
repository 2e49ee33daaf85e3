package org.epitome.compute.mining.labelled;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Vocabulary;

/** Reads the datatype off a literal in canonical N-Triples form. */
final class Datatypes {
  private static final String TAGGED = "<" + Vocabulary.RDF + "langString>";
  private static final String DIRECTED = "<" + Vocabulary.RDF + "dirLangString>";

  private Datatypes() {}

  static String of(TermSlice literal) {
    int tail = literal.end();
    while (literal.bytes()[tail - 1] != '"') {
      tail--;
    }
    if (tail == literal.end()) {
      return Vocabulary.XSD_STRING;
    }
    String suffix = new String(literal.bytes(), tail, literal.end() - tail, UTF_8);
    if (suffix.startsWith("^^")) {
      return suffix.substring(2);
    }
    return suffix.contains("--") ? DIRECTED : TAGGED;
  }
}
