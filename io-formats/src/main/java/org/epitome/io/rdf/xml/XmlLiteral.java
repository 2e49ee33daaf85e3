package org.epitome.io.rdf.xml;

import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.xml.sax.Attributes;

/**
 * Writes content back as XML, each element with the namespaces that it uses and its attributes
 * sorted. This text is part of stored fingerprints, so it must stay as it is.
 */
final class XmlLiteral implements XmlContent {
  private static final Escaper TEXT =
      Escapers.builder()
          .addEscape('&', "&amp;")
          .addEscape('<', "&lt;")
          .addEscape('>', "&gt;")
          .build();
  private static final Escaper VALUE =
      Escapers.builder()
          .addEscape('&', "&amp;")
          .addEscape('<', "&lt;")
          .addEscape('"', "&quot;")
          .build();

  private final StringBuilder xml;
  private final Map<String, String> declared;
  private final Runnable atEnd;

  private XmlLiteral(StringBuilder xml, Map<String, String> declared, Runnable atEnd) {
    this.xml = xml;
    this.declared = declared;
    this.atEnd = atEnd;
  }

  /** Gives the text to {@code taker} when the content ends. */
  static XmlLiteral into(Consumer<String> taker) {
    StringBuilder xml = new StringBuilder();
    return new XmlLiteral(xml, Map.of("xmlns", ""), () -> taker.accept(xml.toString()));
  }

  @Override
  public XmlContent child(XmlTag tag) {
    Map<String, String> namespaces = new TreeMap<>();
    Map<String, String> values = new TreeMap<>();
    namespaces.put(declarationOf(tag.qualifiedName()), tag.namespace());
    Attributes attributes = tag.attributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      String name = attributes.getQName(i);
      if (!name.equals("xmlns") && !name.startsWith("xmlns:")) {
        values.put(name, attributes.getValue(i));
      }
      if (!attributes.getURI(i).isEmpty()) {
        namespaces.put(declarationOf(name), attributes.getURI(i));
      }
    }
    namespaces.entrySet().removeAll(declared.entrySet());
    xml.append('<').append(tag.qualifiedName());
    namespaces.forEach(this::writeAttribute);
    values.forEach(this::writeAttribute);
    xml.append('>');
    declared.forEach(namespaces::putIfAbsent);
    return new XmlLiteral(
        xml, namespaces, () -> xml.append("</").append(tag.qualifiedName()).append('>'));
  }

  private static String declarationOf(String qualifiedName) {
    int colon = qualifiedName.indexOf(':');
    return colon < 1 ? "xmlns" : "xmlns:" + qualifiedName.substring(0, colon);
  }

  private void writeAttribute(String name, String value) {
    xml.append(' ').append(name).append("=\"").append(VALUE.escape(value)).append('"');
  }

  @Override
  public void text(CharSequence text) {
    xml.append(TEXT.escape(text.toString()));
  }

  @Override
  public void markup(String text) {
    xml.append(text);
  }

  @Override
  public void end() {
    atEnd.run();
  }
}
