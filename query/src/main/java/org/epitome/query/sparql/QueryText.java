package org.epitome.query.sparql;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryParseException;
import org.apache.jena.shared.JenaException;
import org.epitome.io.InputException;
import org.epitome.io.rdf.text.PlainText;

/** Reads standard SPARQL queries, without ARQ's extensions to the syntax. */
public final class QueryText {
  private static final Pattern PLACE =
      Pattern.compile("(?i)(?: at |\\[)?line:? (\\d+), col(?:umn)?:? (\\d+) ?[.:\\]]?");
  private static final Pattern TOKEN = Pattern.compile("Encountered \" .*? \"(.*) \"\"");
  private static final Pattern UPDATE =
      Pattern.compile("(?i)unexpected '(insert|delete|load|clear|drop|create).*");

  private QueryText() {}

  /**
   * Parses the bytes of a query.
   *
   * @param source what to call the text in an error
   * @param base what relative IRIs resolve against
   */
  public static Query parse(byte[] bytes, String source, String base) throws InputException {
    return parse(PlainText.decode(bytes, source), source, base);
  }

  private static Query parse(String text, String source, String base) throws InputException {
    if (text.isBlank()) {
      throw new InputException(source + ": the query is empty");
    }
    try {
      return VerbatimParser.parse(text, base);
    } catch (JenaException e) {
      String message =
          Objects.toString(e.getMessage(), "the query nests too deeply")
              .lines()
              .findFirst()
              .orElse("");
      // The exception's own place is that of the last good token; the message has the bad one's.
      Matcher place = PLACE.matcher(message);
      if (place.find()) {
        int line = Integer.parseInt(place.group(1));
        int column = Integer.parseInt(place.group(2));
        throw SyntaxErrors.at(source, text, line, column, cause(place.replaceFirst("").strip()));
      }
      if (e instanceof QueryParseException located && located.getLine() > 0) {
        throw SyntaxErrors.at(source, text, located.getLine(), located.getColumn(), message);
      }
      throw new InputException(source + ": " + message, e);
    }
  }

  private static String cause(String message) {
    Matcher token = TOKEN.matcher(message);
    if (token.lookingAt()) {
      String cause = "unexpected '" + token.group(1) + "'";
      return UPDATE.matcher(cause).matches() ? cause + "; updates are not supported" : cause;
    }
    return message.equals("Encountered \"<EOF>\"") ? "the query ends too early" : message;
  }
}
