package org.epitome.query.path;

import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.atlas.lib.EscapeStr;
import org.apache.jena.datatypes.BaseDatatype;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sys.JenaSystem;
import org.epitome.io.InputException;
import org.epitome.io.rdf.Iris;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.path.PathTokens.Kind;
import org.epitome.query.path.PathTokens.Token;

/** Reads terms as SPARQL writes them, and gives their canonical N-Triples form. */
public final class TermParser {
  private static final Pattern BARE_IRI =
      Pattern.compile("(?:[a-zA-Z][a-zA-Z0-9+.-]*://|urn:)[^\\s<>]*");

  static {
    JenaSystem.init();
  }

  private final PathTokens tokens;
  private final IriAbbreviations names;

  TermParser(PathTokens tokens, IriAbbreviations names) {
    this.tokens = tokens;
    this.names = names;
  }

  /** Reads a term on its own, where an IRI such as {@code http://…} needs no angle brackets. */
  public static String parse(String source, String text, IriAbbreviations names)
      throws IOException {
    if (BARE_IRI.matcher(text).matches()) {
      return Terms.iri(text);
    }
    PathTokens tokens = new PathTokens(source, text);
    String term = new TermParser(tokens, names).term();
    tokens.requireEnd("one term alone");
    return term;
  }

  String term() throws IOException {
    Token token = tokens.peek();
    if (token.text().equals("true") || token.text().equals("false")) {
      return typed(tokens.take().text(), Vocabulary.XSD + "boolean");
    }
    return switch (token.kind()) {
      case BLANK -> tokens.take().text();
      case STRING -> literal();
      case NUMBER -> number(tokens.take().text());
      default -> Terms.iri(iri("an IRI, a prefixed name or a literal"));
    };
  }

  String property(String expected) throws IOException {
    return tokens.take("a") ? Vocabulary.TYPE : Terms.iri(iri(expected));
  }

  private String iri(String expected) throws IOException {
    Token token = tokens.peek();
    if (token.kind() != Kind.IRI && token.kind() != Kind.NAME) {
      throw tokens.expected(expected);
    }
    tokens.take();
    return token.kind() == Kind.IRI ? resolved(token) : expanded(token);
  }

  private String resolved(Token token) throws InputException {
    return Iris.resolve(names.base(), unquoted(token));
  }

  private String expanded(Token token) throws IOException {
    String[] parts = token.text().split(":", 2);
    String namespace = names.namespaces().of(parts[0]);
    if (namespace == null) {
      throw tokens.errorAt(
          token.offset(),
          "the prefix '%s:' is unknown; declare it with --prefix %1$s=IRI".formatted(parts[0]));
    }
    return namespace + parts[1].replace("\\", "");
  }

  private String unquoted(Token token) throws InputException {
    try {
      return EscapeStr.unescapeStr(token.text().substring(1, token.text().length() - 1));
    } catch (AtlasException e) {
      throw tokens.errorAt(token.offset(), String.valueOf(e.getMessage()));
    }
  }

  private String literal() throws IOException {
    String lexical = unquoted(tokens.take());
    if (tokens.peek().kind() == Kind.LANGUAGE) {
      Token tag = tokens.take();
      try {
        return Terms.format(NodeFactory.createLiteralLang(lexical, tag.text().substring(1)));
      } catch (JenaException e) {
        throw tokens.errorAt(tag.offset(), "not a language tag");
      }
    }
    return typed(lexical, tokens.take("^^") ? iri("a datatype") : Vocabulary.XSD + "string");
  }

  private static String number(String lexical) {
    boolean hasExponent = lexical.contains("e") || lexical.contains("E");
    String exact = lexical.contains(".") ? "decimal" : "integer";
    return typed(lexical, Vocabulary.XSD + (hasExponent ? "double" : exact));
  }

  private static String typed(String lexical, String datatype) {
    return Terms.format(NodeFactory.createLiteralDT(lexical, new BaseDatatype(datatype)));
  }
}
