package org.epitome.io.rdf;

import java.util.HexFormat;

/**
 * Gives one file's blank nodes labels that are legal in N-Triples and clash with no other file's.
 *
 * @param labelled what stands before a label that the file gives
 * @param anonymous what stands before the number of a node that has no label
 */
public record BlankNodeScope(String labelled, String anonymous) {
  /** What stands before a label that all files share. */
  public static final String SHARED = "g_";

  /** The scope of a file, given its number and then its place in each archive around it. */
  public static BlankNodeScope of(int[] position, ReadOptions options) {
    StringBuilder file = new StringBuilder();
    for (int number : position) {
      file.append(file.isEmpty() ? 'f' : 'm').append(number);
    }
    return new BlankNodeScope(options.sharedBlankNodes() ? SHARED : file + "_", file + "n");
  }

  /** The scope for a parser that makes up all labels itself, so that they must not be shared. */
  public BlankNodeScope unshared() {
    return new BlankNodeScope(anonymous + "_", anonymous);
  }

  /** Whether a character of a label is kept as it is. */
  public static boolean isPlain(int c) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || (c >= '0' && c <= '9')
        || c == '_'
        || c == '-';
  }

  public String label(String given) {
    StringBuilder label = new StringBuilder(labelled);
    for (int i = 0; i < given.length(); i++) {
      char c = given.charAt(i);
      if (isPlain(c)) {
        label.append(c);
      } else {
        label.append('.').append(HexFormat.of().toHexDigits(c));
      }
    }
    return label.toString();
  }
}
