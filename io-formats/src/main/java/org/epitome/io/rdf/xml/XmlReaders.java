package org.epitome.io.rdf.xml;

import java.io.IOException;
import java.io.Reader;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** The XML parsers of one read. Making one takes longer than parsing a small file. */
public final class XmlReaders {
  /** A parser keeps all names that it has seen, so it is not kept for ever. */
  private static final int MOST_USES = 1000;

  private record Idle(XMLReader reader, int uses) {}

  private final Queue<Idle> idle = new ConcurrentLinkedQueue<>();

  void parse(Reader text, DefaultHandler2 handler) throws IOException, SAXException {
    Idle used = idle.poll();
    XMLReader reader = used == null ? ConfinedXml.reader() : used.reader;
    ConfinedXml.limitEntities(reader);
    reader.setContentHandler(handler);
    reader.setErrorHandler(handler);
    reader.setProperty("http://xml.org/sax/properties/lexical-handler", handler);
    reader.parse(new InputSource(text));
    int uses = used == null ? 1 : used.uses + 1;
    if (uses < MOST_USES) {
      idle.add(new Idle(reader, uses));
    }
  }
}
