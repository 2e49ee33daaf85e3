package org.epitome.io.rdf.files;

import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.term.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Tells the syntax from the beginning of a text. A name's syntax stands unless it cannot be. */
final class SyntaxGuess {
  private static final int LINES_LOOKED_AT = 20;
  private static final String RESOURCE = "(?:<[^>]*+>|_:[^\\s<\"]*[^\\s<\".])\\s*+";
  private static final String STRING = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
  private static final Pattern STATEMENT =
      Pattern.compile(
          "%1$s%1$s(?:<<\\(.*\\)>>\\s*+|%1$s|%2$s(?:@[\\w-]++|\\^\\^<[^>]*+>)?\\s*+)(%1$s)?\\.\\s*+(?:#.*)?"
              .replace("%1$s", RESOURCE)
              .replace("%2$s", STRING),
          Pattern.DOTALL);
  private static final Pattern DIRECTIVE =
      Pattern.compile("(?i)@?(?:prefix\\s+[^\\s:]*:\\s*<|base\\s*<|version\\s*[\"'])");
  private static final Pattern XML =
      Pattern.compile("<(?:\\?xml|!|html|[\\w:.-]++\\s++[\\w:.-]++\\s*+=)");

  private final String text;
  private final boolean whole;

  /** Takes the head of a file, and whether that is all of it. */
  SyntaxGuess(String head, boolean whole) {
    int at = 0;
    for (boolean inComment = false; at < head.length(); at++) {
      char c = head.charAt(at);
      inComment = c == '#' || (inComment && c != '\n' && c != '\r');
      if (!inComment && c > ' ' && c != '\ufeff') {
        break;
      }
    }
    this.text = head.substring(at);
    this.whole = whole;
  }

  /** The syntax, given the one that the name says, if any; null if this is not RDF. */
  @Nullable Syntax guess(@Nullable Syntax named) {
    if (text.isEmpty()) {
      return named == null && !whole ? Syntax.TRIG : named;
    }
    if (XML.matcher(text).lookingAt()) {
      return isRdfXml(named != null) ? Syntax.RDF_XML : null;
    }
    if (DIRECTIVE.matcher(text).lookingAt()) {
      return named == null && Rarely.SPARQL.matcher(text).find() ? null : turtleOrTrig(named);
    }
    if ((text.charAt(0) == '{' || text.charAt(0) == '[') && Rarely.JSON.matcher(text).lookingAt()) {
      boolean linked = named == Syntax.JSON_LD || Rarely.JSON_LD_KEY.matcher(text).find();
      return linked ? Syntax.JSON_LD : null;
    }
    return byStatements(named);
  }

  private @Nullable Syntax byStatements(@Nullable Syntax named) {
    int lines = 0;
    int statements = 0;
    int quads = 0;
    boolean continued = false;
    for (Iterator<String> all = text.lines().iterator();
        all.hasNext() && lines < LINES_LOOKED_AT; ) {
      String line = all.next().strip();
      if (!line.isEmpty() && line.charAt(0) != '#' && (whole || all.hasNext())) {
        Matcher statement = STATEMENT.matcher(line);
        lines++;
        if (statement.matches()) {
          statements++;
          quads += statement.group(1) == null ? 0 : 1;
        } else {
          continued |= ";,{[".indexOf(line.charAt(line.length() - 1)) >= 0;
        }
      }
    }
    if (2 * quads > lines || (named == Syntax.N_QUADS)) {
      return Syntax.N_QUADS;
    }
    if (named == Syntax.N_TRIPLES) {
      return named;
    }
    if (named == Syntax.TURTLE || named == Syntax.TRIG) {
      return turtleOrTrig(named);
    }
    if (2 * statements > lines && !continued) {
      return Syntax.N_QUADS; // It holds all of N-Triples, and a graph name may yet come.
    }
    if (Rarely.TERMS.matcher(text).lookingAt()) {
      return Syntax.TRIG;
    }
    return text.contains("Ontology(") ? null : named;
  }

  /** TriG holds all of Turtle, so it is the choice where a graph may yet come. */
  private Syntax turtleOrTrig(@Nullable Syntax named) {
    boolean graphs =
        named != Syntax.TURTLE || (text.indexOf('{') >= 0 && Rarely.GRAPH.matcher(text).find());
    return graphs ? Syntax.TRIG : Syntax.TURTLE;
  }

  private boolean isRdfXml(boolean namedAsRdf) {
    Matcher root = Rarely.ELEMENT.matcher(text.replaceAll("(?s)<!--.*?(-->|$)", ""));
    if (!root.find()) {
      return namedAsRdf || text.contains(Vocabulary.RDF);
    }
    String name = root.group(1);
    if (name.equals("RDF") || root.group(2).contains("rdf:about")) {
      return true;
    }
    return !name.equalsIgnoreCase("html")
        && !name.equals("Ontology") // OWL/XML, which is not RDF.
        && (namedAsRdf || name.equals("Description"))
        && text.contains(Vocabulary.RDF);
  }

  /** What to tell the user of a file for which there is no guess. */
  static String whyNotRdf(String head) {
    if (head.toLowerCase(Locale.ROOT).contains("<html")) {
      return "this is an HTML page, not RDF; the download may have failed";
    }
    if (head.contains("<Ontology") || head.contains("Ontology(")) {
      return "this is OWL in a syntax that is not RDF; save it as RDF/XML or Turtle";
    }
    return "neither the name nor the content shows an RDF syntax; if it is RDF, pass --format";
  }

  /** Patterns that plain N-Triples never needs compiled. */
  private static final class Rarely {
    static final Pattern JSON =
        Pattern.compile("(?:\\[\\s*+)?\\{\\s*+(?:\"|}\\s*+[\\],]?\\s*+$)|\\[\\s*+]\\s*+$");
    static final Pattern JSON_LD_KEY = Pattern.compile("\"@(?:context|graph|id|type)\"\\s*:");
    static final Pattern ELEMENT = Pattern.compile("<(?:[\\w.-]++:)?([A-Za-z][\\w.-]*+)([^>]*+)");
    static final Pattern GRAPH =
        Pattern.compile("(?m)^[ \\t]*+(?:(?i:graph)\\s++)?[^\\s\"#{]*+[ \\t]*+\\{(?!\\|)");
    static final Pattern SPARQL =
        Pattern.compile(
            "(?im)^[ \\t]*+(?:select|construct|ask|describe|insert|delete)\\s++(?:[?*{(<]|where|distinct|data)");
    static final Pattern TERMS =
        Pattern.compile(
            "(?:(?i:graph)\\s++)?(?:<[^>\\s]*+>|_:\\S++|[\\[{])\\s*+(?:<[^>\\s]*:[^>]*+>|a\\s|\\{)");
  }
}
