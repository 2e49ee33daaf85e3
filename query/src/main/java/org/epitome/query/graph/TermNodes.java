package org.epitome.query.graph;

import java.util.HexFormat;
import org.apache.jena.datatypes.BaseDatatype;
import org.apache.jena.datatypes.DatatypeFormatException;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sys.JenaSystem;
import org.epitome.io.term.Terms;

/** The inverse of {@link Terms#format}. Blank nodes keep their labels. */
public final class TermNodes {
  static {
    JenaSystem.init();
  }

  private final String text;
  private int at;

  private TermNodes(String text) {
    this.text = text;
  }

  /** Reads a term in canonical N-Triples form, which is not checked. */
  public static Node parse(String term) {
    return new TermNodes(term).term();
  }

  private Node term() {
    if (text.startsWith("<<(", at)) {
      at += "<<( ".length();
      Node triple = NodeFactory.createTripleTerm(termAndSpace(), termAndSpace(), termAndSpace());
      at += ")>>".length();
      return triple;
    }
    return switch (text.charAt(at++)) {
      case '<' -> NodeFactory.createURI(upTo('>'));
      case '"' -> literal(upTo('"'));
      default -> NodeFactory.createBlankNode(word().substring(1));
    };
  }

  private Node termAndSpace() {
    Node term = term();
    at++;
    return term;
  }

  private Node literal(String lexical) {
    if (text.startsWith("^^<", at)) {
      at += 3;
      return typed(lexical, upTo('>'));
    }
    if (!text.startsWith("@", at)) {
      return NodeFactory.createLiteralString(lexical);
    }
    String tag = word().substring(1);
    int direction = tag.indexOf("--");
    return direction < 0
        ? NodeFactory.createLiteralLang(lexical, tag)
        : NodeFactory.createLiteralDirLang(
            lexical, tag.substring(0, direction), tag.substring(direction + 2));
  }

  /** Jena cannot work out some values, such as a time with a dozen decimals. The term is kept. */
  private static Node typed(String lexical, String datatype) {
    try {
      return NodeFactory.createLiteralDT(
          lexical, TypeMapper.getInstance().getSafeTypeByName(datatype));
    } catch (IllegalArgumentException e) {
      return NodeFactory.createLiteralDT(lexical, new Valueless(datatype));
    }
  }

  private static final class Valueless extends BaseDatatype {
    Valueless(String iri) {
      super(iri);
    }

    @Override
    public Object parse(String lexical) {
      throw new DatatypeFormatException(lexical, this, "no value");
    }
  }

  private String word() {
    int start = at;
    int space = text.indexOf(' ', at);
    at = space < 0 ? text.length() : space;
    return text.substring(start, at);
  }

  private String upTo(char closer) {
    int start = at;
    int end = text.indexOf(closer, start);
    int escape = text.indexOf('\\', start);
    if (escape < 0 || escape > end) {
      at = end + 1;
      return text.substring(start, end);
    }
    StringBuilder decoded = new StringBuilder();
    for (char c; (c = text.charAt(at++)) != closer; ) {
      decoded.append(c == '\\' ? escaped() : c);
    }
    return decoded.toString();
  }

  private char escaped() {
    char c = text.charAt(at++);
    if (c == 'u') {
      at += 4;
      return (char) HexFormat.fromHexDigits(text, at - 4, at);
    }
    int named = "nrtbf".indexOf(c);
    return named < 0 ? c : "\n\r\t\b\f".charAt(named);
  }
}
