package org.epitome.coordinator.ingest;

import java.io.IOException;
import java.util.Optional;
import org.epitome.io.Parallel;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.files.RdfRange;
import org.epitome.io.rdf.turtle.Passage;
import org.epitome.io.storage.PassingFault;
import org.jspecify.annotations.Nullable;

/**
 * What parsing a range of Turtle or TriG showed, with its triples thrown away.
 *
 * @param passage null if the range ends inside a statement, or is bad
 * @param bad whether it has an error, if it was read from the right state
 */
record RangeSurvey(@Nullable Passage passage, boolean bad) {
  static RangeSurvey of(RdfRange range, ReadOptions options, Passage before, boolean guessed)
      throws IOException {
    try {
      Optional<Passage> passage = range.survey(options, before, guessed);
      return new RangeSurvey(passage.orElse(null), false);
    } catch (IOException e) {
      Parallel.checkInterrupt();
      if (PassingFault.caused(e)) {
        throw e;
      }
      return new RangeSurvey(null, true); // The ingest meets it again, and reports it in its order.
    }
  }
}
