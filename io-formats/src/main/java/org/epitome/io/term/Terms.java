package org.epitome.io.term;

import java.util.HexFormat;
import java.util.Locale;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;

/**
 * The canonical N-Triples form of terms: two terms are equal in RDF exactly when these texts are.
 * It holds no tab or line break, so it can stand in a TSV cell as it is.
 */
public final class Terms {
  private static final String NOT_IN_IRIS = "<>\"{}|^`\\";

  private Terms() {}

  /** A blank node's label is written as it is, so it must be legal in N-Triples. */
  public static String format(Node node) {
    if (node.isURI()) {
      return iri(node.getURI());
    }
    if (node.isBlank()) {
      return "_:" + node.getBlankNodeLabel();
    }
    if (node.isTripleTerm()) {
      Triple triple = node.getTriple();
      return String.join(
          " ",
          "<<(",
          format(triple.getSubject()),
          format(triple.getPredicate()),
          format(triple.getObject()),
          ")>>");
    }
    return literal(node);
  }

  /** What follows the last slash, hash or colon of an IRI in angle brackets. */
  public static String localName(String term) {
    int end = term.length() - (term.endsWith("/>") ? 2 : 1);
    int start = end;
    while (start > 1 && "/#".indexOf(term.charAt(start - 1)) < 0) {
      start--;
    }
    return term.substring(start > 1 ? start : Math.min(end, term.lastIndexOf(':') + 1), end);
  }

  /** Puts an IRI in angle brackets, escaping what may not stand between them. */
  public static String iri(String iri) {
    StringBuilder text = new StringBuilder(iri.length() + 2).append('<');
    for (int i = 0; i < iri.length(); i++) {
      char c = iri.charAt(i);
      if (isEscapedInIri(c) || isLoneSurrogate(iri, i)) {
        text.append(unicodeEscape(c));
      } else {
        text.append(c);
      }
    }
    return text.append('>').toString();
  }

  public static boolean isEscapedInIri(int c) {
    return c <= ' ' || (c < 0x80 && NOT_IN_IRIS.indexOf(c) >= 0);
  }

  /** How a character is written inside a literal, or null if it stands for itself. */
  public static @Nullable String escapeInLiteral(int c) {
    return switch (c) {
      case '"' -> "\\\"";
      case '\\' -> "\\\\";
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      case '\b' -> "\\b";
      case '\f' -> "\\f";
      default -> c < ' ' || c == 0x7f ? unicodeEscape((char) c) : null;
    };
  }

  private static String literal(Node node) {
    String lexical = node.getLiteralLexicalForm();
    StringBuilder text = new StringBuilder(lexical.length() + 2).append('"');
    for (int i = 0; i < lexical.length(); i++) {
      char c = lexical.charAt(i);
      String escape = isLoneSurrogate(lexical, i) ? unicodeEscape(c) : escapeInLiteral(c);
      if (escape == null) {
        text.append(c);
      } else {
        text.append(escape);
      }
    }
    text.append('"');
    if (!node.getLiteralLanguage().isEmpty()) {
      text.append('@').append(node.getLiteralLanguage().toLowerCase(Locale.ROOT));
      if (node.getLiteralBaseDirection() != null) {
        text.append("--").append(node.getLiteralBaseDirection().direction());
      }
      return text.toString();
    }
    String datatype = iri(node.getLiteralDatatypeURI());
    return datatype.equals(Vocabulary.XSD_STRING) ? text.toString() : text + "^^" + datatype;
  }

  // UTF-8 has no form for these; encoding would turn them all into one question mark.
  private static boolean isLoneSurrogate(String text, int at) {
    char c = text.charAt(at);
    if (Character.isHighSurrogate(c)) {
      return at + 1 == text.length() || !Character.isLowSurrogate(text.charAt(at + 1));
    }
    return Character.isLowSurrogate(c)
        && (at == 0 || !Character.isHighSurrogate(text.charAt(at - 1)));
  }

  private static String unicodeEscape(char c) {
    return "\\u" + HexFormat.of().withUpperCase().toHexDigits(c);
  }
}
