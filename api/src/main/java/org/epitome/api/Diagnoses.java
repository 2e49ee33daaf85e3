package org.epitome.api;

import java.io.IOException;
import java.util.Optional;
import org.apache.jena.query.Query;
import org.apache.jena.shared.JenaException;
import org.epitome.io.InputException;
import org.epitome.query.dataset.QuadSource;
import org.epitome.query.explain.Diagnoser;
import org.epitome.query.explain.outline.QuerySource;
import org.epitome.query.graph.Data;
import org.epitome.query.summary.OfferedSummary;
import org.jspecify.annotations.Nullable;

/** Explains a querier's queries, and keeps what that has read of the latest summary. */
final class Diagnoses {
  private record Kept(OfferedSummary summary, Diagnoser diagnoser) {}

  private volatile @Nullable Kept kept;

  QueryDiagnosis of(QuerySource query, OfferedSummary summary, Data data, QuadSource named)
      throws IOException {
    try {
      return new QueryDiagnosis(diagnoser(summary).diagnose(query, data, named));
    } catch (JenaException e) {
      throw new InputException("the query failed: " + e.getMessage(), e);
    }
  }

  /** For a query that had no answers. A summary that is not worth reading for it gives none. */
  Optional<String> hint(Query query, OfferedSummary summary, Data data) throws IOException {
    return summary.describes(data) && (summary.isRead() || !summary.isTooLarge())
        ? diagnoser(summary).hint(query)
        : Optional.empty();
  }

  private Diagnoser diagnoser(OfferedSummary summary) {
    Kept known = kept;
    if (known == null || !known.summary.equals(summary)) {
      known = new Kept(summary, new Diagnoser(summary));
      kept = known;
    }
    return known.diagnoser;
  }

  void forget() {
    kept = null;
  }
}
