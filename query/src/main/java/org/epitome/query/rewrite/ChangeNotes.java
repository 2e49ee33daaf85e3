package org.epitome.query.rewrite;

import java.util.Locale;
import org.apache.jena.query.Query;
import org.epitome.query.sparql.Explanation;

/** Shows what a route did to the query and to the graph. */
public final class ChangeNotes {
  private ChangeNotes() {}

  public static void explain(
      Query before, Query after, long triplesBefore, long triplesAfter, Explanation explanation) {
    if (explanation.isWanted()) {
      explanation.note("query before:\n" + before.serialize().indent(2).stripTrailing());
      explanation.note("query after:\n" + after.serialize().indent(2).stripTrailing());
      explanation.note(String.format(Locale.ROOT, "triples before: %,d", triplesBefore));
      explanation.note(String.format(Locale.ROOT, "triples after: %,d", triplesAfter));
    }
  }
}
