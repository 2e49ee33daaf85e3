package org.epitome.io.rdf.xml;

import org.apache.jena.riot.RiotParseException;
import org.epitome.io.rdf.problem.Problem;

/**
 * Takes what stands inside one element, as one rule of a grammar. It throws a {@link
 * RiotParseException} at what may not stand there.
 */
interface XmlContent {
  /** An element begins; returns who takes what is inside it. */
  XmlContent child(XmlTag tag);

  /** A piece of text. Unless a rule says otherwise, only white space may stand between elements. */
  default void text(CharSequence text) {
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isWhitespace(text.charAt(i))) {
        String shown = Problem.shortened(text.toString().strip(), 40).replaceAll("\\s+", " ");
        throw new RiotParseException("the text '" + shown + "' may not stand here", 0, 0);
      }
    }
  }

  /** A comment or a processing instruction, as it is written. */
  default void markup(String text) {}

  default void end() {}

  /** Whether each child can be left out without harm to the others, where errors are skipped. */
  default boolean hasIndependentChildren() {
    return false;
  }

  /** The content of an element that must be empty, for the given reason. */
  static XmlContent none(String reason) {
    return tag -> {
      throw tag.error("may not stand here: " + reason);
    };
  }
}
