package org.epitome.query.explain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.epitome.io.result.SummaryFolder;
import org.epitome.query.explain.Diagnosis.Basis;
import org.epitome.query.explain.Diagnosis.Verdict;
import org.epitome.query.graph.Data;
import org.epitome.query.prune.Pruner;
import org.epitome.query.sparql.QueryText;
import org.epitome.query.summary.OfferedSummary;

/** Explains queries by one summary, which it reads once. Any thread may call it. */
public final class Diagnoser {
  private final OfferedSummary summary;

  public Diagnoser(SummaryFolder folder) {
    summary = new OfferedSummary(folder);
  }

  /**
   * Explains the text of a query. An interrupt ends the call as it ends a query.
   *
   * @param base what its relative IRIs resolve against
   * @param data the summarized graph, or {@link Data#none}
   */
  public synchronized Diagnosis diagnose(String text, String base, Data data) throws IOException {
    boolean isEmpty =
        new Pruner(summary.quotient())
            .isEmpty(QueryText.parse(text.getBytes(UTF_8), "the query", base));
    return new Diagnosis(
        isEmpty ? Verdict.EMPTY : Verdict.UNKNOWN,
        Basis.SUMMARY,
        isEmpty ? "The query has no answers." : "The summary cannot tell.",
        List.of(),
        List.of());
  }
}
