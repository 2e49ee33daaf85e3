package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;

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
      Pattern.compile("<(?:\\?xml|!|html|(?i:trix)>|[\\w:.-]++\\s++[\\w:.-]++\\s*+=)");

  private final String text;
  private final boolean whole;

  /** Takes the head of a file, and whether that is all of it. */
  SyntaxGuess(String head, boolean whole) {
    int at = 0;
    for (boolean inComment = false; at < head.length(); at++) {
      char c = head.charAt(at);
      inComment = c == '#' || (inComment && c != '\n' && c != '\r');
      if (c == 0 || (!inComment && c > ' ' && c != '\ufeff')) {
        break;
      }
    }
    this.text = head.substring(at);
    this.whole = whole;
  }

  /** Whether the head of a file holds nothing but white space and comments. */
  static boolean isBlank(byte[] head) {
    return new SyntaxGuess(new String(head, UTF_8), true).text.isEmpty();
  }

  /** The syntax, given the one that the name says, if any; null if this is not RDF. */
  @Nullable Syntax guess(@Nullable Syntax named) {
    if (text.isEmpty()) {
      return named == null && !whole ? Syntax.TRIG : named;
    }
    if (XML.matcher(text).lookingAt()) {
      return xml(named);
    }
    if (DIRECTIVE.matcher(text).lookingAt()) {
      return named == null && isQuery() ? null : Syntax.TRIG;
    }
    if ((text.charAt(0) == '{' || text.charAt(0) == '[') && Rarely.JSON.matcher(text).lookingAt()) {
      return json(named);
    }
    return byStatements(named);
  }

  /** A query begins with prefixes as Turtle may, but what follows them is a keyword. */
  private boolean isQuery() {
    Matcher prologue = Rarely.PROLOGUE.matcher(text);
    int end = 0;
    while (prologue.region(end, text.length()).lookingAt()) {
      end = prologue.end();
    }
    return Rarely.SPARQL.matcher(text).region(end, text.length()).lookingAt();
  }

  private @Nullable Syntax json(@Nullable Syntax named) {
    boolean linked = Rarely.JSON_LD_KEY.matcher(text).find();
    if (!linked
        && (named == Syntax.RDF_JSON
            || (Rarely.RDF_JSON.matcher(text).lookingAt()
                && (!whole || Rarely.RDF_JSON_TYPE.matcher(text).find())))) {
      return Syntax.RDF_JSON;
    }
    if (!linked && (named == null || !named.isJsonLd())) {
      return null;
    }
    boolean lines =
        Rarely.JSON_LINES.matcher(text).lookingAt()
            || (named == Syntax.JSON_LD_LINES && !Rarely.JSON_INDENTED.matcher(text).lookingAt());
    return lines ? Syntax.JSON_LD_LINES : Syntax.JSON_LD;
  }

  /**
   * What the first lines that are no comments look like.
   *
   * @param continued whether one ends as only Turtle's do
   * @param reifies whether one begins with a triple in {@code << >>}, which is Turtle too
   */
  private record FirstLines(
      int count, int statements, int quads, boolean continued, boolean reifies) {}

  private FirstLines firstLines() {
    int lines = 0;
    int statements = 0;
    int quads = 0;
    boolean continued = false;
    boolean reifies = false;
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
          reifies |= line.startsWith("<<") && !line.startsWith("<<(");
          continued |= ";,{[".indexOf(line.charAt(line.length() - 1)) >= 0;
        }
      }
    }
    return new FirstLines(lines, statements, quads, continued, reifies);
  }

  /** The choice is N-Quads over N-Triples and TriG over Turtle, since a graph name may yet come. */
  private @Nullable Syntax byStatements(@Nullable Syntax named) {
    FirstLines lines = firstLines();
    if (2 * lines.quads() > lines.count()
        || named == Syntax.N_QUADS
        || (named == Syntax.N_TRIPLES && !lines.reifies())) {
      return Syntax.N_QUADS;
    }
    if (named == Syntax.TURTLE || named == Syntax.TRIG) {
      return Syntax.TRIG;
    }
    if (2 * lines.statements() > lines.count() && !lines.continued() && !lines.reifies()) {
      return Syntax.N_QUADS;
    }
    // A table of IRIs begins like Turtle, but none of its lines ends like it.
    if (Rarely.TERMS.matcher(text).lookingAt()
        && (named != null || lines.continued() || Rarely.DOT.matcher(text).find())) {
      return Syntax.TRIG;
    }
    return text.contains("Ontology(") ? null : named;
  }

  private @Nullable Syntax xml(@Nullable Syntax named) {
    Matcher root =
        Rarely.ELEMENT.matcher(
            text.contains("<!--") ? Rarely.COMMENT.matcher(text).replaceAll("") : text);
    if (!root.find()) {
      boolean rdf = named != null || text.contains(Vocabulary.RDF);
      return named == Syntax.TRIX ? named : rdf ? Syntax.RDF_XML : null;
    }
    String name = root.group(1);
    if (name.equalsIgnoreCase("TriX")) {
      return Syntax.TRIX;
    }
    boolean rdf =
        name.equals("RDF")
            || root.group(2).contains("rdf:about")
            || (!name.equalsIgnoreCase("html")
                && !name.equals("Ontology") // OWL/XML, which is not RDF.
                && (named != null || name.equals("Description"))
                && text.contains(Vocabulary.RDF));
    return rdf ? Syntax.RDF_XML : null;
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
    static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?(-->|$)");
    static final Pattern ELEMENT = Pattern.compile("<(?:[\\w.-]++:)?([A-Za-z][\\w.-]*+)([^>]*+)");
    static final Pattern JSON_LINES = Pattern.compile("\\{.*}[ \\t]*+\\R\\s*+\\{[ \\t]*+\"");
    static final Pattern JSON_INDENTED = Pattern.compile("[\\[{\\s]*\\R");
    static final Pattern RDF_JSON =
        Pattern.compile(
            "\\{\\s*+\"[^\"]*+\"\\s*+:\\s*+\\{\\s*+\"[^\":]*+:[^\"]*+\"\\s*+:\\s*+\\[\\s*+\\{\\s*+\"(?:type|value|lang|datatype)\"");
    static final Pattern RDF_JSON_TYPE =
        Pattern.compile("\"type\"\\s*+:\\s*+\"(?:uri|literal|bnode)\"");
    static final Pattern PROLOGUE =
        Pattern.compile(
            "(?i)\\s++|#.*+|(?:prefix\\s++[^\\s:]*+:|base)\\s*+<[^>]*+>|version\\s*+[\"'][^\"']*+.");
    static final Pattern SPARQL =
        Pattern.compile(
            "(?i)(?:select|construct|ask|describe|insert|delete|with|load|clear|drop|create|copy|move|add)(?![\\w.:-])");
    static final Pattern DOT = Pattern.compile("(?m)[.}][ \\t]*+(?:\\s#.*+)?$");
    static final Pattern TERMS =
        Pattern.compile(
            "(?:(?i:graph)\\s++|<<\\s*+)?(?:<[^>\\s]*+>|_:\\S++|[\\[{])\\s*+(?:<[^>\\s]*:[^>]*+>|a\\s|\\{)");
  }
}
