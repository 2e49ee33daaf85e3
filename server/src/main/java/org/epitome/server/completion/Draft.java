package org.epitome.server.completion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epitome.server.completion.Word.Sort;

/**
 * A query that is being typed, with one token in place of what is to be completed. That may be
 * several words of a label.
 *
 * @param typed what stands before the cursor, of the text {@code [from, to)} that is replaced
 * @param prefixes those that the query declares
 */
record Draft(
    String text, List<Word> words, String typed, int from, int to, Map<String, String> prefixes) {

  /** Empty if the cursor is in a comment or a literal. */
  static Optional<Draft> of(String text, int cursor) {
    List<Word> words = new ArrayList<>(Word.split(text));
    int after = 0;
    while (after < words.size() && words.get(after).start() < cursor) {
      after++;
    }
    int first = after;
    Word last = after == 0 ? null : words.get(after - 1);
    boolean touches = last != null && last.end() >= cursor;
    if (last != null && touches) {
      if (last.sort() == Sort.COMMENT || last.sort() == Sort.LITERAL) {
        return Optional.empty();
      }
      touches = last.sort() != Sort.SIGN || last.text().equals("?") || last.text().equals("<");
      first -= touches ? 1 : 0;
    }
    if (!touches || words.get(first).isBare()) {
      first = startOfLabel(text, words, first, cursor);
    }
    int from = first < after ? words.get(first).start() : cursor;
    int to = touches ? words.get(after - 1).end() : cursor;
    words.subList(first, after).clear();
    words.add(first, new Word(Sort.CURSOR, text.substring(from, to), from));
    words.removeIf(word -> word.sort() == Sort.COMMENT);
    return Optional.of(
        new Draft(text, words, text.substring(from, cursor), from, to, declarations(words)));
  }

  /** Goes back over the bare words of the line, up to the keywords that stand before them. */
  private static int startOfLabel(String text, List<Word> words, int last, int cursor) {
    int line = text.lastIndexOf('\n', cursor - 1);
    int first = last;
    while (first > 0 && words.get(first - 1).isBare() && words.get(first - 1).start() > line) {
      first--;
    }
    while (first < last && words.get(first).isKeyword()) {
      first++;
    }
    return first;
  }

  private static Map<String, String> declarations(List<Word> words) {
    Map<String, String> prefixes = new HashMap<>();
    for (int i = 0; i + 2 < words.size(); i++) {
      String name = words.get(i + 1).text();
      String iri = words.get(i + 2).text();
      if (words.get(i).text().equalsIgnoreCase("prefix")
          && name.endsWith(":")
          && words.get(i + 2).sort() == Sort.IRI) {
        prefixes.put(name.substring(0, name.length() - 1), iri.replaceAll("[<>]", ""));
      }
    }
    return prefixes;
  }

  /** Whether a line ends between two tokens. */
  boolean breaksBetween(Word one, Word next) {
    return text.lastIndexOf('\n', next.start()) >= one.end();
  }
}
