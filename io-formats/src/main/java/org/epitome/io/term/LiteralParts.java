package org.epitome.io.term;

import org.apache.jena.atlas.lib.EscapeStr;

/**
 * A literal in canonical form, taken apart.
 *
 * @param escaped what stands between its quotes
 * @param suffix what follows them: nothing, a language or a datatype
 */
public record LiteralParts(String escaped, String suffix) {
  public static final String LANG_STRING = "<" + Vocabulary.RDF + "langString>";
  public static final String DIR_LANG_STRING = "<" + Vocabulary.RDF + "dirLangString>";

  /** The most characters that {@link #shortened} leaves of a text. */
  private static final int LONGEST = 200;

  public static LiteralParts of(String literal) {
    int quote = literal.lastIndexOf('"');
    return new LiteralParts(literal.substring(1, quote), literal.substring(quote + 1));
  }

  /** Any term as it is, but a long literal with its text cut and ending in "…". */
  public static String shortened(String term) {
    if (term.length() <= LONGEST || term.charAt(0) != '"') {
      return term;
    }
    LiteralParts parts = of(term);
    String text = parts.escaped;
    int end = 0;
    for (int taken = 0; taken < LONGEST && end < text.length(); taken++) {
      if (text.charAt(end) == '\\') {
        end += text.charAt(end + 1) == 'u' ? "\\u0000".length() : 2;
      } else {
        end = text.offsetByCodePoints(end, 1);
      }
    }
    return end == text.length() ? term : '"' + text.substring(0, end) + "…\"" + parts.suffix;
  }

  /** Its lexical form. */
  public String text() {
    return EscapeStr.unescapeStr(escaped);
  }

  /** Its language tag without any direction; empty if it has none. */
  public String language() {
    if (!suffix.startsWith("@")) {
      return "";
    }
    int direction = suffix.indexOf("--");
    return suffix.substring(1, direction < 0 ? suffix.length() : direction);
  }

  /** The term of its datatype. */
  public String datatype() {
    if (suffix.startsWith("@")) {
      return suffix.contains("--") ? DIR_LANG_STRING : LANG_STRING;
    }
    return suffix.isEmpty() ? Vocabulary.XSD_STRING : suffix.substring("^^".length());
  }
}
