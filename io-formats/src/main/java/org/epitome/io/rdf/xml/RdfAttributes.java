package org.epitome.io.rdf.xml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import org.apache.jena.riot.RiotParseException;
import org.epitome.io.term.Vocabulary;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/** The attributes of an element of RDF/XML: those of the syntax, and those that are properties. */
final class RdfAttributes {
  /** The attributes that are part of the syntax. */
  static final Set<String> SYNTAX =
      Set.of("ID", "about", "parseType", "resource", "nodeID", "datatype");

  /** The names in RDF's namespace, besides those, that are neither a class nor a property. */
  static final Set<String> RESERVED = Set.of("RDF", "aboutEach", "aboutEachPrefix", "bagID");

  /** Early files have these without a prefix, and the specification has them read. */
  private static final Set<String> UNPREFIXED =
      Set.of("ID", "about", "parseType", "resource", "type");

  private static final String ITS = "http://www.w3.org/2005/11/its";

  record Property(String iri, String value) {}

  private final XmlTag tag;
  private final Map<String, String> syntax = new HashMap<>();
  private final List<Property> properties = new ArrayList<>();

  RdfAttributes(XmlTag tag) {
    this.tag = tag;
    Attributes all = tag.attributes();
    for (int i = 0; i < all.getLength(); i++) {
      if (!all.getQName(i).regionMatches(true, 0, "xml", 0, 3) || isOrdinary(all.getURI(i))) {
        add(all.getURI(i), all.getLocalName(i), all.getValue(i));
      }
    }
  }

  private static boolean isOrdinary(String namespace) {
    return !namespace.isEmpty() && !namespace.equals(XMLConstants.XML_NS_URI);
  }

  /** Refuses a direction of text, which would be lost. */
  static void refuseDirection(XmlTag tag) {
    if (tag.attributes().getValue(ITS, "dir") != null) {
      throw ofVersion12(tag, "its:dir");
    }
  }

  static RiotParseException ofVersion12(XmlTag tag, String feature) {
    return tag.error(
        "has "
            + feature
            + " of RDF/XML 1.2, which is not read; convert the file to Turtle or N-Triples");
  }

  private void add(String namespace, String name, String value) {
    if (namespace.isEmpty() && !UNPREFIXED.contains(name)) {
      throw tag.error("has the attribute " + name + " without a namespace");
    }
    if (namespace.equals(ITS) && (name.equals("dir") || name.equals("version"))) {
      refuseDirection(tag);
    } else if (!namespace.isEmpty() && !namespace.equals(Vocabulary.RDF)) {
      properties.add(new Property(namespace + name, value));
    } else if (SYNTAX.contains(name)) {
      if (syntax.put(name, value) != null) {
        throw tag.error("has both rdf:" + name + " and " + name);
      }
    } else if (name.equals("annotation") || name.equals("annotationNodeID")) {
      throw ofVersion12(tag, "rdf:" + name);
    } else if (RESERVED.contains(name) || name.equals("li") || name.equals("Description")) {
      throw tag.error("may not have the attribute rdf:" + name);
    } else if (!name.equals("version")) {
      properties.add(new Property(Vocabulary.RDF + name, value));
    }
  }

  /** The value of an attribute of the {@link #SYNTAX}. */
  @Nullable String get(String name) {
    return syntax.get(name);
  }

  List<Property> properties() {
    return properties;
  }

  void refuse(String name) {
    if (syntax.containsKey(name)) {
      throw tag.error("may not have rdf:" + name + " here");
    }
  }

  void allowOneOf(String... names) {
    String found = null;
    for (String name : names) {
      if (syntax.containsKey(name)) {
        if (found != null) {
          throw tag.error("has both rdf:" + found + " and rdf:" + name);
        }
        found = name;
      }
    }
  }
}
