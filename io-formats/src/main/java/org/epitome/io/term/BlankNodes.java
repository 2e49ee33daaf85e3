package org.epitome.io.term;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the blank nodes of a term in canonical form, also those inside a triple term. */
public final class BlankNodes {
  private static final Pattern BLANK_NODE_OR_OTHER =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|<(?!<)(?!\\()[^>]*+>|(_:)[^ ]*+");

  private BlankNodes() {}

  /** Whether a term is a blank node or a triple term. */
  public static boolean mayBeIn(TermSlice term) {
    return !term.isIri() && !term.isLiteral();
  }

  /** Their labels, without the {@code _:}. */
  public static List<String> labels(String term) {
    return BLANK_NODE_OR_OTHER
        .matcher(term)
        .results()
        .filter(match -> match.group(1) != null)
        .map(match -> match.group().substring(2))
        .toList();
  }

  /** The term with other labels. */
  public static String relabel(String term, UnaryOperator<String> label) {
    return BLANK_NODE_OR_OTHER
        .matcher(term)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match.group(1) == null
                        ? match.group()
                        : "_:" + label.apply(match.group().substring(2))));
  }
}
