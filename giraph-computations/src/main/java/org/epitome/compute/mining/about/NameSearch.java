package org.epitome.compute.mining.about;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.epitome.io.term.Terms;

/**
 * Finds words in names. They must stand there whole and in a row, whatever the case, the accents
 * and the punctuation.
 */
public final class NameSearch {
  private static final Pattern MARKS = Pattern.compile("\\p{Mn}+");
  private static final Pattern GAPS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");
  private static final Pattern HUMPS = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern ESCAPES = Pattern.compile("\\\\(u\\p{XDigit}{4}|.)");
  private static final Pattern PERCENTS = Pattern.compile("(%\\p{XDigit}{2})+");
  private static final Pattern NAMING =
      Pattern.compile("(?i)(pref|alt)?label|(alternate)?name|title");

  private final String words;
  private final String first;

  NameSearch(String text) {
    words = spaced(text);
    first = words.strip().split(" ", 2)[0];
  }

  /** Whether a property gives its subject a label or a name, by its own name. */
  static boolean isNaming(String property) {
    return NAMING.matcher(Terms.localName(property)).matches();
  }

  boolean isInLiteral(String term) {
    String text = term.substring(1, term.lastIndexOf('"'));
    return isIn(text.indexOf('\\') < 0 ? text : ESCAPES.matcher(text).replaceAll(" "));
  }

  boolean isInIri(String term) {
    String name = Terms.localName(term);
    if (name.indexOf('%') >= 0) {
      name =
          PERCENTS
              .matcher(name)
              .replaceAll(
                  run ->
                      java.util.regex.Matcher.quoteReplacement(
                          URLDecoder.decode(run.group(), UTF_8)));
    }
    return mayBeIn(name) && (isIn(name) || isIn(HUMPS.matcher(name).replaceAll(" ")));
  }

  private boolean isIn(String text) {
    return mayBeIn(text) && spaced(text).contains(words);
  }

  private boolean mayBeIn(String text) {
    return !first.isEmpty() && folded(text).contains(first);
  }

  private static String spaced(String text) {
    return GAPS.matcher(" " + folded(text) + " ").replaceAll(" ");
  }

  private static String folded(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return lower.chars().allMatch(c -> c < Byte.MAX_VALUE)
        ? lower
        : MARKS.matcher(Normalizer.normalize(lower, Normalizer.Form.NFD)).replaceAll("");
  }
}
