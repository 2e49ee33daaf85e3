package org.epitome.io.rdf.files;

import java.util.Arrays;
import org.epitome.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Of the failures that threads meet, keeps the first in the input, whatever the timing. A position
 * is a file's number, followed by a member's place in each archive.
 */
final class FirstFailure {
  private int[] position = {Integer.MAX_VALUE};
  private @Nullable InputException failure;

  static int[] inside(int[] position, int member) {
    int[] longer = Arrays.copyOf(position, position.length + 1);
    longer[position.length] = member;
    return longer;
  }

  /** The position that follows all that a file holds. */
  static int[] endOf(int[] position) {
    return inside(position, Integer.MAX_VALUE);
  }

  synchronized void add(int[] at, InputException found) {
    if (Arrays.compare(at, position) < 0) {
      position = at;
      failure = found;
    }
  }

  synchronized boolean isBefore(int[] at) {
    return Arrays.compare(position, at) < 0;
  }

  synchronized void throwIfAny() throws InputException {
    if (failure != null) {
      throw failure;
    }
  }
}
