package org.epitome.io.rdf.xml;

import java.io.IOException;
import java.io.Reader;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.util.XML11Char;
import org.apache.jena.vocabulary.RDF;
import org.epitome.io.rdf.Iris;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.RiotProfile;
import org.epitome.io.term.Vocabulary;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/**
 * The grammar of RDF/XML, as in section 7 of its specification. Blank nodes without a label are
 * numbered as their elements begin, which stored summaries rely on.
 */
public final class RdfXml {
  private static final String TYPE = Vocabulary.RDF + "type";

  private final RiotOutput output;
  private final RiotProfile terms;
  private final Set<Node> usedIds = new HashSet<>();

  private RdfXml(RiotOutput output) {
    this.output = output;
    this.terms = output.profile();
  }

  public static void parse(XmlReaders readers, Reader text, RiotOutput output) throws IOException {
    XmlWalker.walk(readers, text, new RdfXml(output)::root, output);
  }

  private XmlContent root(XmlTag tag) {
    if (!tag.is(Vocabulary.RDF, "RDF")) {
      if (tag.name().equals("RDF") || tag.name().equalsIgnoreCase("TriX")) {
        throw tag.error("is not the root of RDF/XML, which is RDF in " + Vocabulary.RDF);
      }
      return nodeElement(tag, node -> {});
    }
    RdfAttributes.refuseDirection(tag);
    Attributes attributes = tag.attributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      String name = attributes.getQName(i);
      if ((name.equals("xmlns") || name.startsWith("xmlns:"))
          && !attributes.getValue(i).isEmpty()) {
        output.prefix(
            name.replaceFirst("xmlns:?", ""), Iris.resolve(tag.base(), attributes.getValue(i)));
      }
    }
    return new XmlContent() {
      @Override
      public XmlContent child(XmlTag child) {
        return nodeElement(child, node -> {});
      }

      @Override
      public boolean hasIndependentChildren() {
        return true;
      }
    };
  }

  private XmlContent nodeElement(XmlTag tag, Consumer<Node> link) {
    checkName(tag, "li", "a node");
    RdfAttributes attributes = new RdfAttributes(tag);
    attributes.allowOneOf("about", "ID", "nodeID");
    attributes.refuse("resource");
    if (terms.isStrictMode()) {
      attributes.refuse("parseType");
      attributes.refuse("datatype");
    }
    String id = attributes.get("ID");
    Node node = id != null ? identified(tag, id) : resource(tag, attributes, "about");
    link.accept(node);
    if (!tag.is(Vocabulary.RDF, "Description")) {
      emit(node, RDF.Nodes.type, tag.iri(tag.namespace() + tag.name(), terms));
    }
    describe(node, tag, attributes);
    return new PropertyElements(node);
  }

  private static void checkName(XmlTag tag, String alsoForbidden, String role) {
    if (tag.namespace().isEmpty()) {
      throw tag.error("has no namespace");
    }
    if (tag.namespace().equals(Vocabulary.RDF)
        && (RdfAttributes.SYNTAX.contains(tag.name())
            || RdfAttributes.RESERVED.contains(tag.name())
            || tag.name().equals(alsoForbidden))) {
      throw tag.error("cannot be " + role);
    }
  }

  /** The node that an attribute or {@code rdf:nodeID} names, or else a new one. */
  private Node resource(XmlTag tag, RdfAttributes attributes, String attribute) {
    String iri = attributes.get(attribute);
    String label = attributes.get("nodeID");
    if (iri != null) {
      return tag.iri(iri, terms);
    }
    return label == null
        ? newBlankNode(tag)
        : terms.createBlankNode(null, xmlName(tag, label), tag.line(), tag.column());
  }

  private Node newBlankNode(XmlTag tag) {
    return terms.createBlankNode(null, tag.line(), tag.column());
  }

  private Node identified(XmlTag tag, String id) {
    Node node = tag.iri("#" + xmlName(tag, id), terms);
    if (terms.isStrictMode() && !usedIds.add(node)) {
      throw tag.error("repeats the rdf:ID " + id);
    }
    return node;
  }

  private String xmlName(XmlTag tag, String name) {
    if (terms.isStrictMode() && !XML11Char.isXML11ValidNCName(name)) {
      throw tag.error("has the ID '" + name + "', which is not an XML name");
    }
    return name;
  }

  private void describe(Node node, XmlTag tag, RdfAttributes attributes) {
    for (RdfAttributes.Property property : attributes.properties()) {
      emit(
          node,
          tag.iri(property.iri(), terms),
          property.iri().equals(TYPE)
              ? tag.iri(property.value(), terms)
              : tag.literal(property.value(), null, terms));
    }
  }

  private void emit(Node subject, Node property, Node object) {
    output.triple(Triple.create(subject, property, object));
  }

  /** What stands in a property element; {@code link} states the property for its object. */
  private XmlContent object(XmlTag tag, RdfAttributes attributes, Consumer<Node> link) {
    String parseType = attributes.get("parseType");
    if (parseType != null) {
      if (!attributes.properties().isEmpty()) {
        throw tag.error("has both rdf:parseType and property attributes");
      }
      return parsed(tag, parseType, link);
    }
    if (attributes.get("resource") == null
        && attributes.get("nodeID") == null
        && attributes.properties().isEmpty()) {
      return new TextOrNode(tag, attributes.get("datatype"), link);
    }
    Node object = resource(tag, attributes, "resource");
    link.accept(object);
    describe(object, tag, attributes);
    return XmlContent.none("the attributes of its parent give the object");
  }

  private XmlContent parsed(XmlTag tag, String parseType, Consumer<Node> link) {
    return switch (parseType) {
      case "Resource" -> {
        Node object = newBlankNode(tag);
        link.accept(object);
        yield new PropertyElements(object);
      }
      case "Collection" -> new ListItems(link);
      case "Literal", "literal", "Statements" ->
          XmlLiteral.into(
              xml -> link.accept(tag.literal(xml, Vocabulary.RDF + "XMLLiteral", terms)));
      case "Triple" -> throw RdfAttributes.ofVersion12(tag, "rdf:parseType=\"Triple\"");
      default -> throw tag.error("has the unknown rdf:parseType '" + parseType + "'");
    };
  }

  /** The properties of one node. */
  private final class PropertyElements implements XmlContent {
    private final Node subject;
    private long members;

    PropertyElements(Node subject) {
      this.subject = subject;
    }

    @Override
    public XmlContent child(XmlTag tag) {
      checkName(tag, "Description", "a property");
      RdfAttributes attributes = new RdfAttributes(tag);
      attributes.allowOneOf("resource", "nodeID", "parseType", "datatype");
      attributes.refuse("about");
      String name = tag.is(Vocabulary.RDF, "li") ? "_" + ++members : tag.name();
      Node property = tag.iri(tag.namespace() + name, terms);
      String id = attributes.get("ID");
      Node statement = id == null ? null : identified(tag, id);
      return object(tag, attributes, object -> state(property, object, statement));
    }

    private void state(Node property, Node object, @Nullable Node statement) {
      emit(subject, property, object);
      if (statement != null) {
        emit(statement, RDF.Nodes.type, RDF.Nodes.Statement);
        emit(statement, RDF.Nodes.subject, subject);
        emit(statement, RDF.Nodes.predicate, property);
        emit(statement, RDF.Nodes.object, object);
      }
    }
  }

  /** An object that is a literal, unless a node element turns up. */
  private final class TextOrNode implements XmlContent {
    private final XmlTag tag;
    private final @Nullable String datatype;
    private final Consumer<Node> link;
    private final StringBuilder text = new StringBuilder();
    private boolean hasNode;

    TextOrNode(XmlTag tag, @Nullable String datatype, Consumer<Node> link) {
      this.tag = tag;
      this.datatype = datatype;
      this.link = link;
    }

    @Override
    public XmlContent child(XmlTag child) {
      if (hasNode) {
        throw child.error("is a second node in <" + tag.qualifiedName() + ">");
      }
      XmlContent.super.text(text);
      hasNode = true;
      return nodeElement(child, link);
    }

    @Override
    public void text(CharSequence more) {
      if (hasNode) {
        XmlContent.super.text(more);
      } else {
        text.append(more);
      }
    }

    @Override
    public void end() {
      if (!hasNode) {
        link.accept(tag.literal(text.toString(), datatype, terms));
      }
    }
  }

  private final class ListItems implements XmlContent {
    private Consumer<Node> link;

    ListItems(Consumer<Node> link) {
      this.link = link;
    }

    @Override
    public XmlContent child(XmlTag tag) {
      Node cell = newBlankNode(tag);
      link.accept(cell);
      link = rest -> emit(cell, RDF.Nodes.rest, rest);
      return nodeElement(tag, item -> emit(cell, RDF.Nodes.first, item));
    }

    @Override
    public void end() {
      link.accept(RDF.Nodes.nil);
    }
  }
}
