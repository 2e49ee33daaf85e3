package org.epitome.query.explain.repair;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How likely it is that one text was written for another. */
final class Spelling {
  /** The cost of what is not alike at all. */
  static final double UNLIKE = Double.POSITIVE_INFINITY;

  // There are many ways to add or change a character, so each is less likely than to drop one.
  private static final double CASE = 0.2;
  private static final double DROPPED = 1;
  private static final double SWAPPED = 1;
  private static final double ADDED = 1.3;
  private static final double CHANGED = 1.5;

  private static final int MOST_SLIPS = 3;
  private static final int CHARACTERS_PER_SLIP = 4;
  private static final int LONGEST = 300;
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Set<String> FILLERS = Set.of("", "a", "the", "of", "has", "is", "by", "in");

  private Spelling() {}

  /** The cost of the slips of the keyboard that lead from one to the other, if they are few. */
  static double slips(String written, String meant) {
    int allowed = Math.max(1, Math.min(MOST_SLIPS, written.length() / CHARACTERS_PER_SLIP));
    if (Math.abs(written.length() - meant.length()) > allowed || written.length() > LONGEST) {
      return UNLIKE;
    }
    if (written.equalsIgnoreCase(meant)) {
      return written.equals(meant) ? 0 : CASE;
    }
    double most = allowed * CHANGED + 2 * CASE;
    double[] older = new double[meant.length() + 1];
    double[] last = new double[older.length];
    double[] row = new double[older.length];
    Arrays.setAll(last, j -> j * DROPPED);
    for (int i = 1; i <= written.length(); i++) {
      row[0] = i * ADDED;
      double least = row[0];
      for (int j = 1; j < row.length; j++) {
        double kept = last[j - 1] + change(written.charAt(i - 1), meant.charAt(j - 1));
        row[j] = Math.min(kept, Math.min(last[j] + ADDED, row[j - 1] + DROPPED));
        if (isSwap(written, i, meant, j)) {
          row[j] = Math.min(row[j], older[j - 2] + SWAPPED);
        }
        least = Math.min(least, row[j]);
      }
      if (least > most) {
        return UNLIKE;
      }
      double[] spare = older;
      older = last;
      last = row;
      row = spare;
    }
    return last[meant.length()] <= most ? last[meant.length()] : UNLIKE;
  }

  private static double change(char written, char meant) {
    if (written == meant) {
      return 0;
    }
    return Character.toLowerCase(written) == Character.toLowerCase(meant) ? CASE : CHANGED;
  }

  private static boolean isSwap(String written, int i, String meant, int j) {
    return i > 1
        && j > 1
        && written.charAt(i - 1) == meant.charAt(j - 2)
        && written.charAt(i - 2) == meant.charAt(j - 1);
  }

  /** The share of their words that both have: 1 for "birthPlace" and "place of birth". */
  static double sharedWords(String one, String other) {
    Set<String> all = new HashSet<>(words(one));
    Set<String> others = words(other);
    long shared = others.stream().filter(all::contains).count();
    all.addAll(others);
    return all.isEmpty() ? 0 : (double) shared / all.size();
  }

  private static Set<String> words(String text) {
    return WORD_BREAK
        .splitAsStream(text)
        .map(word -> word.toLowerCase(Locale.ROOT))
        .filter(word -> !FILLERS.contains(word))
        .map(word -> word.endsWith("s") ? word.substring(0, word.length() - 1) : word)
        .collect(Collectors.toSet());
  }

  /** Its letters and digits, in lower case. */
  static String bare(String text) {
    StringBuilder letters = new StringBuilder();
    text.codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(letter -> letters.appendCodePoint(Character.toLowerCase(letter)));
    return letters.toString();
  }
}
