package org.epitome.io.rdf.xml;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.epitome.io.rdf.riot.RiotOutput;
import org.epitome.io.rdf.riot.RiotProfile;
import org.epitome.io.term.Vocabulary;
import org.xml.sax.Attributes;

/** The grammar of TriX, with the {@code qname} and nested {@code triple} that Jena writes. */
public final class Trix {
  private final RiotOutput output;
  private final RiotProfile terms;
  private final Map<String, String> namespaces = new HashMap<>();

  private Trix(RiotOutput output) {
    this.output = output;
    this.terms = output.profile();
  }

  public static void parse(XmlReaders readers, Reader text, RiotOutput output) throws IOException {
    XmlWalker.walk(readers, text, new Trix(output)::root, output);
  }

  private XmlContent root(XmlTag root) {
    expect(root, "TriX");
    Attributes attributes = root.attributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      if (attributes.getQName(i).startsWith("xmlns:")) {
        namespaces.put(attributes.getQName(i).substring("xmlns:".length()), attributes.getValue(i));
      }
    }
    return graph -> {
      expect(graph, "graph");
      output.setGraph(null);
      return new GraphContent();
    };
  }

  private static void expect(XmlTag tag, String name) {
    if (!tag.name().equalsIgnoreCase(name)) {
      throw tag.error("stands where TriX has <" + name + ">");
    }
  }

  private XmlContent triple(XmlTag tag, Consumer<Triple> taker) {
    List<Node> parts = new ArrayList<>();
    return new XmlContent() {
      @Override
      public XmlContent child(XmlTag child) {
        return term(child, parts::add);
      }

      @Override
      public void end() {
        if (parts.size() != 3) {
          throw tag.error("has " + parts.size() + " terms, not 3");
        }
        taker.accept(Triple.create(parts.get(0), parts.get(1), parts.get(2)));
      }
    };
  }

  private XmlContent term(XmlTag tag, Consumer<Node> taker) {
    return switch (tag.name()) {
      case "uri" -> text(iri -> taker.accept(tag.iri(iri.strip(), terms)));
      case "qname" -> text(name -> taker.accept(tag.iri(expanded(tag, name.strip()), terms)));
      case "id" ->
          text(
              label ->
                  taker.accept(
                      terms.createBlankNode(null, label.strip(), tag.line(), tag.column())));
      case "plainLiteral" -> text(value -> taker.accept(tag.literal(value, null, terms)));
      case "typedLiteral" -> typedLiteral(tag, taker);
      case "triple" -> triple(tag, inner -> taker.accept(NodeFactory.createTripleTerm(inner)));
      default -> throw tag.error("is not a term of TriX");
    };
  }

  private String expanded(XmlTag tag, String name) {
    int colon = name.indexOf(':');
    String namespace = colon < 0 ? null : namespaces.get(name.substring(0, colon));
    if (namespace == null) {
      throw tag.error("has " + name + ", whose prefix the root does not declare");
    }
    return namespace + name.substring(colon + 1);
  }

  private XmlContent typedLiteral(XmlTag tag, Consumer<Node> taker) {
    String datatype = tag.attributes().getValue("datatype");
    if (datatype == null) {
      throw tag.error("has no datatype");
    }
    Consumer<String> literal = value -> taker.accept(tag.literal(value, datatype, terms));
    return datatype.equals(Vocabulary.RDF + "XMLLiteral")
        ? XmlLiteral.into(literal)
        : text(literal);
  }

  private static XmlContent text(Consumer<String> taker) {
    StringBuilder text = new StringBuilder();
    return new XmlContent() {
      @Override
      public XmlContent child(XmlTag tag) {
        throw tag.error("stands where TriX has text");
      }

      @Override
      public void text(CharSequence more) {
        text.append(more);
      }

      @Override
      public void end() {
        taker.accept(text.toString());
      }
    };
  }

  private final class GraphContent implements XmlContent {
    @Override
    public XmlContent child(XmlTag tag) {
      return tag.name().equals("triple") ? triple(tag, output::triple) : graphName(tag);
    }

    private XmlContent graphName(XmlTag tag) {
      if (!Set.of("uri", "id", "qname").contains(tag.name())) {
        throw tag.error("stands where TriX has <triple>");
      }
      return term(tag, output::setGraph);
    }

    @Override
    public boolean hasIndependentChildren() {
      return true;
    }
  }
}
