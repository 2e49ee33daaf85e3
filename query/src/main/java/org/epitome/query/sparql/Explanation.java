package org.epitome.query.sparql;

import java.util.Locale;
import org.apache.jena.sparql.core.Var;

/** Hears how an answer was reached. */
public interface Explanation {
  Explanation NONE = new Explanation() {};

  /** Whether anybody reads the notes, some of which take time to work out. */
  default boolean isWanted() {
    return false;
  }

  /** One line for {@code --explain}. */
  default void note(String line) {}

  /** Something that the user should see even without {@code --explain}. */
  default void warn(String line) {}

  /** A number with its noun, such as "1,200 nodes". */
  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** The note for a variable that is confined to some of the nodes that would else be tried. */
  static String confined(Var variable, long kept, long otherwise) {
    return String.format(
        Locale.ROOT,
        "%s: %s in place of %,d: saved reading %,d",
        variable,
        count(kept, "candidate"),
        otherwise,
        Math.max(0, otherwise - kept));
  }
}
