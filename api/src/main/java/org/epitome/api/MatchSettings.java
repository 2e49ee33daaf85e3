package org.epitome.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.epitome.io.term.PrefixedNames;

/** The checks of the settings that {@link Miner} and {@link Verifier} share. */
final class MatchSettings {
  private static final int MOST_DEPTH = 64;

  private MatchSettings() {}

  static int depth(int depth) {
    return within("the depth d", depth, 0, MOST_DEPTH);
  }

  static int within(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }

  static double upTo(String what, double value, int most) {
    if (!(value >= 0 && value <= most)) {
      throw new IllegalArgumentException(what + " must be from 0 to " + most + ", not " + value);
    }
    return value;
  }

  static List<String> names(String... names) {
    List<String> stripped = Arrays.stream(names).map(String::strip).toList();
    Optional<String> malformed =
        stripped.stream().filter(name -> !PrefixedNames.isWellFormed(name)).findFirst();
    if (malformed.isPresent()) {
      throw new IllegalArgumentException(
          "'" + malformed.get() + "' is neither an IRI nor a prefixed name such as owl:Thing");
    }
    return stripped;
  }
}
