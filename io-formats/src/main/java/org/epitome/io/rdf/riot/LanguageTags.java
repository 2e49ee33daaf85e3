package org.epitome.io.rdf.riot;

/** What a language tag is, in every syntax: as Turtle has it, with subtags of any length. */
final class LanguageTags {
  private LanguageTags() {}

  /** Whether a tag is letters, and then groups of letters and digits after hyphens. */
  static boolean isWellFormed(String tag) {
    boolean inFirst = true;
    int length = 0;
    for (int i = 0; i < tag.length(); i++) {
      char c = tag.charAt(i);
      if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (!inFirst && c >= '0' && c <= '9')) {
        length++;
      } else if (c == '-' && length > 0) {
        inFirst = false;
        length = 0;
      } else {
        return false;
      }
    }
    return length > 0;
  }
}
