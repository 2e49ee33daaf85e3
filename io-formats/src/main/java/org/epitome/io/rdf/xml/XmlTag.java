package org.epitome.io.rdf.xml;

import org.apache.jena.graph.Node;
import org.apache.jena.riot.RiotParseException;
import org.epitome.io.rdf.riot.RiotProfile;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/**
 * A start tag, with what it inherits.
 *
 * @param attributes valid only until the element's content is read
 * @param language empty for none
 * @param languageLine where that was declared
 */
record XmlTag(
    String namespace,
    String name,
    String qualifiedName,
    Attributes attributes,
    String base,
    String language,
    long languageLine,
    long line,
    long column) {

  boolean is(String inNamespace, String localName) {
    return name.equals(localName) && namespace.equals(inNamespace);
  }

  /** The node for an IRI that is written in this element, and may be relative. */
  Node iri(String written, RiotProfile terms) {
    return terms.createURI(
        written.startsWith("_:") ? written : terms.resolve(base, written), line, column);
  }

  /** A literal in this element's language, unless it has a datatype. */
  Node literal(String text, @Nullable String datatype, RiotProfile terms) {
    return datatype == null
        ? terms.createLangLiteral(text, language, language.isEmpty() ? line : languageLine, 0)
        : terms.typedLiteral(text, terms.resolve(base, datatype), line, column);
  }

  RiotParseException error(String cause) {
    return new RiotParseException("<" + qualifiedName + "> " + cause, line, column);
  }
}
