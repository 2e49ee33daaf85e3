package org.epitome.io.rdf.documents;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.util.Context;
import org.epitome.io.rdf.Iris;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.riot.HiddenIris;
import org.epitome.io.rdf.riot.RiotErrors;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.RiotProfile;
import org.epitome.io.term.Vocabulary;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Stands between the XML parser and RIOT's RDF/XML handler. It resolves IRIs as the other syntaxes
 * do, limits nesting, and refuses an external entity instead of leaving its text out.
 */
final class RdfXml extends XMLFilterImpl {
  private static final String HANDLER = "org.apache.jena.riot.lang.rdfxml.rrx.ParserRRX_SAX";
  private static final String FEATURES = "http://xml.org/sax/features/";
  private static final Set<String> IRI_ATTRIBUTES = Set.of("about", "resource", "type");

  private final Deque<String> bases = new ArrayDeque<>();
  private int depthOfXmlLiteral = Integer.MAX_VALUE;
  private @Nullable Locator locator;

  private RdfXml(XMLReader parent, String base) {
    super(parent);
    bases.push(base);
  }

  static void parse(Reader text, RiotProfile profile, RiotOutput output) throws IOException {
    RiotErrors.translating(
        () -> {
          try {
            String base = profile.getBaseURI();
            ContentHandler handler = riotHandler(hiddenBase(base), profile, output);
            RdfXml filter = new RdfXml(xmlReader(), base);
            filter.setContentHandler(handler);
            filter.setProperty("http://xml.org/sax/properties/lexical-handler", handler);
            filter.setProperty("http://xml.org/sax/properties/declaration-handler", new Entities());
            filter.parse(new InputSource(text));
          } catch (SAXParseException e) {
            throw new UncheckedIOException(
                new SyntaxException(
                    e.getLineNumber(), e.getColumnNumber(), String.valueOf(e.getMessage())));
          } catch (SAXException e) {
            throw new UncheckedIOException(
                new SyntaxException(0, 0, String.valueOf(e.getMessage())));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  // RIOT offers no way to put a filter before its handler, whose class is not public.
  private static ContentHandler riotHandler(String base, ParserProfile profile, StreamRDF output) {
    try {
      Constructor<? extends ContentHandler> constructor =
          Class.forName(HANDLER)
              .asSubclass(ContentHandler.class)
              .getDeclaredConstructor(
                  String.class, ParserProfile.class, StreamRDF.class, Context.class);
      constructor.setAccessible(true);
      return constructor.newInstance(base, profile, output, Context.emptyContext());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this version of Jena has no " + HANDLER, e);
    }
  }

  private static XMLReader xmlReader() throws SAXException {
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

  private static String hiddenBase(String base) {
    return HiddenIris.hide(Iris.resolve(base, ""));
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
    super.setDocumentLocator(given);
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes given)
      throws SAXException {
    if (bases.size() > Limits.NESTING) {
      throw new SAXParseException(Limits.tooDeep(0, 0).getMessage(), locator);
    }
    String declared = given.getValue(XMLConstants.XML_NS_URI, "base");
    bases.push(declared == null ? bases.element() : Iris.resolve(bases.element(), declared));
    boolean inLiteral = bases.size() > depthOfXmlLiteral;
    String parseType = given.getValue(Vocabulary.RDF, "parseType");
    if (!inLiteral && parseType != null && !parseType.matches("Resource|Collection")) {
      depthOfXmlLiteral = bases.size();
    }
    super.startElement(uri, name, qualified, inLiteral ? given : resolved(given));
  }

  private Attributes resolved(Attributes given) {
    String base = bases.element();
    AttributesImpl attributes = new AttributesImpl(given);
    for (int i = 0; i < given.getLength(); i++) {
      String name = given.getLocalName(i);
      boolean rdf = given.getURI(i).equals(Vocabulary.RDF);
      if (rdf && IRI_ATTRIBUTES.contains(name) && !given.getValue(i).startsWith("_:")) {
        attributes.setValue(i, HiddenIris.hide(Iris.resolve(base, given.getValue(i))));
      } else if (rdf && name.equals("datatype")) {
        attributes.setValue(i, Iris.resolve(base, given.getValue(i)));
      } else if (name.equals("base") && given.getURI(i).equals(XMLConstants.XML_NS_URI)) {
        attributes.setValue(i, hiddenBase(base));
      }
    }
    return attributes;
  }

  @Override
  public void endElement(String uri, String name, String qualified) throws SAXException {
    if (bases.size() == depthOfXmlLiteral) {
      depthOfXmlLiteral = Integer.MAX_VALUE;
    }
    bases.pop();
    super.endElement(uri, name, qualified);
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    throw new SAXParseException("the external entity &" + name + "; is never read", locator);
  }

  @Override
  public void error(SAXParseException error) throws SAXException {
    throw error;
  }

  @Override
  public void fatalError(SAXParseException error) throws SAXException {
    throw error;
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
