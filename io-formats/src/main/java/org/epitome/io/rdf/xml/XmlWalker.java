package org.epitome.io.rdf.xml;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.riot.RiotErrors;
import org.epitome.io.rdf.riot.RiotOutput;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.LocatorImpl;

/**
 * Leads a grammar through an XML document. It keeps track of {@code xml:base} and {@code xml:lang},
 * and where errors are skipped it leaves out the independent element that holds one.
 */
final class XmlWalker extends DefaultHandler2 {
  private static final XmlContent LEFT_OUT =
      new XmlContent() {
        @Override
        public XmlContent child(XmlTag tag) {
          return this;
        }

        @Override
        public void text(CharSequence text) {}
      };
  private static final int NONE = -1;

  private record Open(XmlTag tag, XmlContent content) {}

  private final RiotOutput output;
  private final List<Open> open = new ArrayList<>();
  private boolean hasDtd;
  private boolean rootBegan;
  private Locator locator = new LocatorImpl();

  /** The place in {@link #open} of the element whose triples are held back. */
  private int held = NONE;

  private XmlWalker(XmlContent grammar, RiotOutput output) {
    this.output = output;
    String base = output.profile().getBaseURI();
    open.add(new Open(new XmlTag("", "", "", new AttributesImpl(), base, "", 0, 0, 0), grammar));
  }

  /** Parses a document, whose root is the one child of {@code grammar}. */
  static void walk(XmlReaders readers, Reader text, XmlContent grammar, RiotOutput output)
      throws IOException {
    try {
      XmlWalker walker = new XmlWalker(grammar, output);
      readers.parse(walker.watched(text), walker);
    } catch (SAXParseException e) {
      throw new SyntaxException(
          e.getLineNumber(), e.getColumnNumber(), String.valueOf(e.getMessage()));
    } catch (SAXException e) {
      throw e.getCause() instanceof IOException cause
          ? cause
          : new SyntaxException(0, 0, String.valueOf(e.getMessage()));
    }
  }

  /** Where a text ends in its DTD, the JDK prints a stack trace; so it never sees that end. */
  private Reader watched(Reader text) {
    return new FilterReader(text) {
      @Override
      public int read(char[] into, int from, int length) throws IOException {
        int count = super.read(into, from, length);
        if (count < 0 && hasDtd && !rootBegan) {
          throw new SyntaxException(
              locator.getLineNumber(),
              0,
              "the XML ends before its root; the file may be cut short");
        }
        return count;
      }
    };
  }

  @Override
  public void startDTD(String name, String publicId, String systemId) {
    hasDtd = true;
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
  }

  private Open innermost() {
    return open.get(open.size() - 1);
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes)
      throws SAXException {
    rootBegan = true;
    Open parent = innermost();
    XmlTag tag = tag(uri, name, qualified, attributes, parent.tag());
    int place = open.size();
    open.add(new Open(tag, LEFT_OUT));
    if (place > Limits.NESTING) {
      throw new SAXException(Limits.tooDeep(tag.line(), tag.column()));
    }
    if (output.skipsErrors() && parent.content().hasIndependentChildren()) {
      held = place;
      output.hold();
    }
    step(() -> open.set(place, new Open(tag, parent.content().child(tag))));
  }

  private XmlTag tag(
      String uri, String name, String qualified, Attributes attributes, XmlTag outer) {
    String base = attributes.getValue(XMLConstants.XML_NS_URI, "base");
    String language = attributes.getValue(XMLConstants.XML_NS_URI, "lang");
    return new XmlTag(
        uri,
        name,
        qualified,
        attributes,
        base == null ? outer.base() : output.profile().resolve(outer.base(), base),
        language == null ? outer.language() : language,
        language == null ? outer.languageLine() : locator.getLineNumber(),
        locator.getLineNumber(),
        locator.getColumnNumber());
  }

  @Override
  public void endElement(String uri, String name, String qualified) throws SAXException {
    step(innermost().content()::end);
    open.remove(open.size() - 1);
    if (open.size() == held) {
      held = NONE;
      step(output::release);
    }
  }

  @Override
  public void characters(char[] text, int from, int length) throws SAXException {
    step(() -> innermost().content().text(CharBuffer.wrap(text, from, length)));
  }

  @Override
  public void comment(char[] text, int from, int length) {
    innermost().content().markup("<!--" + new String(text, from, length) + "-->");
  }

  @Override
  public void processingInstruction(String target, String data) {
    innermost().content().markup("<?" + target + " " + data + "?>");
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    step(
        () -> {
          throw new SyntaxException(0, 0, "the external entity &" + name + "; is never read");
        });
  }

  @Override
  public void error(SAXParseException error) throws SAXException {
    throw error;
  }

  private void step(RiotErrors.Parsing step) throws SAXException {
    try {
      try {
        RiotErrors.translating(step);
      } catch (SyntaxException e) {
        leaveOut(e.orAt(locator.getLineNumber(), locator.getColumnNumber()));
      }
    } catch (IOException e) {
      throw new SAXException(e);
    }
  }

  private void leaveOut(SyntaxException error) throws IOException {
    if (held != NONE) {
      XmlTag tag = open.get(held).tag();
      output.reject(
          error, "(the element <%s> of line %d)".formatted(tag.qualifiedName(), tag.line()));
      open.subList(held, open.size()).replaceAll(each -> new Open(each.tag(), LEFT_OUT));
    } else if (innermost().content().hasIndependentChildren()) {
      output.reject(error, "(text between elements)");
    } else {
      throw error;
    }
  }
}
