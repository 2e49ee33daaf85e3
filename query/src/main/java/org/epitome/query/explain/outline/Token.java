package org.epitome.query.explain.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.util.NodeFactoryExtra;
import org.apache.jena.vocabulary.RDF;
import org.epitome.io.rdf.Iris;

/**
 * A piece of a query's text. The cutting is rough, so whoever changes the text by it must parse the
 * result to be sure.
 *
 * @param term what it names, or {@link Node#ANY} for a keyword or a sign
 */
record Token(int start, int end, String text, Node term) {
  private static final String IRI = "<[^<>\"{}|^`\\x00-\\x20]*+>";
  private static final String LETTER = "[\\w\\-\\x{80}-\\x{10FFFF}]";
  private static final String LOCAL = "(?:" + LETTER + "|[:%]|\\\\.)";
  private static final String NAME =
      "(?:"
          + LETTER
          + "++(?:\\.++"
          + LETTER
          + "++)*+)?:(?:"
          + LOCAL
          + "++(?:\\.++"
          + LOCAL
          + "++)*+)?";
  private static final String STRING = String.join("|", quoted("\""), quoted("'"));
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "#[^\\r\\n]*+",
              "(?<term>" + IRI,
              "(?:" + STRING + ")(?:@[\\w-]++|\\^\\^(?:" + IRI + "|" + NAME + "))?",
              "[+-]?(?:\\d*\\.\\d++|\\d++)(?:[eE][+-]?\\d++)?",
              NAME,
              "(?:true|false)\\b)",
              "[?$][\\w\\x{80}-\\x{10FFFF}]++",
              "\\w++",
              "\\S"));

  private static String quoted(String quote) {
    return "QQQ(?:[^Q\\\\]++|\\\\.|Q(?!QQ))*+QQQ|Q(?:[^Q\\\\]++|\\\\.)*+Q".replace("Q", quote);
  }

  /** All but the comments. */
  static List<Token> of(String text, Query query) {
    PrefixMap prefixes = PrefixMapFactory.create(query.getPrefixMapping());
    List<Token> tokens = new ArrayList<>();
    Matcher match = TOKEN.matcher(text);
    while (match.find()) {
      String word = match.group();
      if (word.charAt(0) != '#') {
        Node term =
            match.group("term") == null ? ofWord(word) : ofTerm(word, prefixes, query.getBaseURI());
        tokens.add(new Token(match.start(), match.end(), word, term));
      }
    }
    return tokens;
  }

  private static Node ofWord(String word) {
    if (word.length() > 1 && "?$".indexOf(word.charAt(0)) >= 0) {
      return Var.alloc(word.substring(1));
    }
    return word.equals("a") ? RDF.Nodes.type : Node.ANY;
  }

  private static Node ofTerm(String word, PrefixMap prefixes, String base) {
    if (word.charAt(0) == '<' && word.indexOf('\\') < 0) {
      return NodeFactory.createURI(Iris.resolve(base, word.substring(1, word.length() - 1)));
    }
    try {
      return word.endsWith(":") ? Node.ANY : NodeFactoryExtra.parseNode(word, prefixes);
    } catch (JenaException | AtlasException | IllegalArgumentException notATerm) {
      return Node.ANY;
    }
  }

  boolean is(String word) {
    return text.equalsIgnoreCase(word);
  }
}
