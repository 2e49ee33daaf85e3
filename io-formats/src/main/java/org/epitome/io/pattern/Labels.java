package org.epitome.io.pattern;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.io.term.Terms;

/**
 * How a pattern writes a label: an IRI stands as it is, without angle brackets or escapes. A type
 * that is no IRI, such as a blank node, keeps its N-Triples form.
 */
public final class Labels {
  private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");
  private static final Pattern SCHEME = Pattern.compile("[^\\s<>\":/]*:");

  private Labels() {}

  /** The label for a term in canonical N-Triples form. */
  public static String ofTerm(String term) {
    if (!term.startsWith("<") || term.startsWith("<<")) {
      return term;
    }
    return ESCAPE
        .matcher(term.substring(1, term.length() - 1))
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    String.valueOf((char) Integer.parseInt(escape.group(1), 16))));
  }

  /** The canonical N-Triples form of a label. */
  public static String toTerm(String label) {
    return isIri(label) ? Terms.iri(label) : label;
  }

  public static boolean isIri(String label) {
    return !label.startsWith("_:") && !label.startsWith("\"") && !label.startsWith("<<(");
  }

  static void check(String label) {
    if (isIri(label)) {
      checkIri(label);
    }
  }

  static void checkIri(String label) {
    if (!isIri(label) || !SCHEME.matcher(label).lookingAt()) {
      throw new IllegalArgumentException(
          "'" + label + "' is not an absolute IRI without angle brackets");
    }
  }
}
