package org.epitome.io.rdf.xml;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.epitome.io.rdf.problem.Limits;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** The JDK's XML parser, set to read nothing but its document and to limit its entities. */
final class ConfinedXml {
  private static final String FEATURES = "http://xml.org/sax/features/";

  private ConfinedXml() {}

  static XMLReader reader() throws SAXException {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setFeature(FEATURES + "namespace-prefixes", true);
      reader.setFeature(FEATURES + "external-general-entities", false);
      reader.setFeature(FEATURES + "external-parameter-entities", false);
      reader.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      // Ontologies write each IRI with an entity, far more often than the JDK allows by default.
      reader.setProperty("jdk.xml.entityExpansionLimit", Limits.XML_ENTITIES);
      reader.setProperty("jdk.xml.entityReplacementLimit", Limits.XML_ENTITIES);
      reader.setProperty("jdk.xml.totalEntitySizeLimit", Limits.XML_ENTITY_LENGTH);
      reader.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
      reader.setProperty("jdk.xml.maxElementDepth", 0);
      return reader;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** To be called before each document. */
  static void limitEntities(XMLReader reader) throws SAXException {
    reader.setProperty("http://xml.org/sax/properties/declaration-handler", new Entities());
  }

  /** Refuses entities that multiply each other before any is used. */
  private static final class Entities extends DefaultHandler2 {
    private static final Pattern REFERENCE = Pattern.compile("&([^;&]++);");

    private final Map<String, Long> lengths = new HashMap<>();

    @Override
    public void internalEntityDecl(String name, String value) throws SAXException {
      long length = value.length();
      for (Matcher used = REFERENCE.matcher(value); used.find(); ) {
        length += lengths.getOrDefault(used.group(1), 0L);
      }
      if (length > Limits.XML_ENTITY) {
        throw new SAXException("the entity &" + name + "; is longer than the limit of 1 MiB");
      }
      lengths.put(name, length);
    }
  }
}
