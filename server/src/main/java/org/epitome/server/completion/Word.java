package org.epitome.server.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A token of a query that need not be whole or right. */
record Word(Sort sort, String text, int start) {
  /** Each but the last two is a group of the pattern, in this order. */
  enum Sort {
    COMMENT,
    LITERAL,
    IRI,
    VARIABLE,
    NAME,
    SIGN,
    CURSOR
  }

  private static final String NAME_PART = "(?:[\\p{L}\\p{M}\\p{N}_:%-]|\\\\\\S)";
  private static final Pattern TOKEN =
      Pattern.compile(
          "(#[^\\n]*+)"
              + "|((?:%s|%s|%s|%s)(?:@[\\w-]*+)?|[+-]?\\d[\\d.]*+(?<!\\.)(?![\\p{L}:]))"
                  .formatted(longString('"'), longString('\''), string('"'), string('\''))
              + "|(<[^<>\"{}|^`\\s]*+>|<[a-zA-Z][^<>\"{}|^`\\s]*+)"
              + "|([?$][\\p{L}\\p{N}_]++)"
              + "|(%1$s(?:%1$s|\\.++(?=%1$s))*+)".formatted(NAME_PART)
              + "|(\\^\\^|\\S)",
          Pattern.DOTALL);
  private static final Set<String> KEYWORDS =
      Set.of(
          ("a ask base bind construct describe distinct exists filter from graph group having limit"
                  + " minus not offset optional order prefix select service union values where")
              .split(" "));

  private static String string(char quote) {
    return "%1$c(?:[^%1$c\\\\\\n]++|\\\\.)*+%1$c?".formatted(quote);
  }

  private static String longString(char quote) {
    return "%1$c{3}(?:[^%1$c\\\\]++|\\\\.|%1$c(?!%1$c{2}))*+(?:%1$c{3})?".formatted(quote);
  }

  static List<Word> split(String query) {
    List<Word> words = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(query); token.find(); ) {
      int group = 1;
      while (token.start(group) < 0) {
        group++;
      }
      words.add(new Word(Sort.values()[group - 1], token.group(), token.start()));
    }
    return words;
  }

  int end() {
    return start + text.length();
  }

  /** Whether it is a name without a prefix: a keyword, a function, or a word of a label. */
  boolean isBare() {
    return sort == Sort.NAME && text.indexOf(':') < 0;
  }

  boolean isKeyword() {
    return KEYWORDS.contains(lowerCase());
  }

  String lowerCase() {
    return text.toLowerCase(Locale.ROOT);
  }
}
