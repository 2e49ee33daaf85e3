package org.epitome.api;

import java.util.function.Consumer;
import org.epitome.query.sparql.Explanation;
import org.jspecify.annotations.Nullable;

/** Tells a {@link Querier}'s listeners what a route says. */
record QueryListeners(@Nullable Consumer<String> notes, Consumer<String> warnings)
    implements Explanation {
  @Override
  public boolean isWanted() {
    return notes != null;
  }

  @Override
  public void note(String line) {
    if (notes != null) {
      notes.accept(line);
    }
  }

  @Override
  public void warn(String line) {
    warnings.accept(line);
  }
}
