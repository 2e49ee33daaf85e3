package org.epitome.query.explain;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.query.Query;
import org.epitome.io.InputException;
import org.epitome.io.profile.ProfileStats;
import org.epitome.io.result.SummaryFolder;
import org.epitome.query.dataset.QuadSource;
import org.epitome.query.explain.Diagnosis.Basis;
import org.epitome.query.explain.Diagnosis.Verdict;
import org.epitome.query.explain.evidence.Evidence;
import org.epitome.query.explain.evidence.ExtentIndex;
import org.epitome.query.explain.evidence.SummaryEvidence;
import org.epitome.query.explain.outline.QueryOutline;
import org.epitome.query.explain.outline.QuerySource;
import org.epitome.query.graph.Data;
import org.epitome.query.summary.OfferedSummary;
import org.jspecify.annotations.Nullable;

/** Explains queries by one summary, which it reads when first needed. Any thread may call it. */
public final class Diagnoser {
  private record Read(SummaryEvidence evidence, ExtentIndex extents) {}

  private final OfferedSummary summary;
  private @Nullable Read read;

  public Diagnoser(SummaryFolder folder) {
    this(new OfferedSummary(folder));
  }

  /** Shares what has been read of a summary, which others must not use during a call. */
  public Diagnoser(OfferedSummary summary) {
    this.summary = summary;
  }

  private synchronized Read read() throws IOException {
    if (read == null) {
      read = new Read(new SummaryEvidence(summary), new ExtentIndex(summary));
    }
    return read;
  }

  /** For data whose graph names are not known. Takes what relative IRIs resolve against. */
  public Diagnosis diagnose(String text, String base, Data data) throws IOException {
    return diagnose(QuerySource.parse(text, "the query", base), data, QuadSource.NO_DATA);
  }

  /**
   * Explains a query. An interrupt ends the call as it ends a query.
   *
   * @param data the summarized graph, or {@link Data#none}
   * @param named the named graphs, whose triples are all in that graph
   */
  public Diagnosis diagnose(QuerySource source, Data data, QuadSource named) throws IOException {
    if (!summary.describes(data)) {
      throw new InputException(summary + " was built from other data");
    }
    if (source.query().hasDatasetDescription()) {
      String message = "The summary cannot tell: the query has FROM, so it is about other graphs.";
      return new Diagnosis(Verdict.UNKNOWN, Basis.SUMMARY, message, List.of(), List.of());
    }
    Read known = read();
    Evidence evidence =
        data.isGiven()
            ? Evidence.of(known.evidence, data.graph())
            : Evidence.of(known.evidence, known.extents);
    try {
      return new Inquiry(source, evidence, summary, new Trials(data, named))
          .run(limits(known.evidence, data));
    } catch (UncheckedIOException e) {
      throw InputException.describe(summary.toString(), requireNonNull(e.getCause()));
    }
  }

  private List<String> limits(SummaryEvidence evidence, Data data) {
    List<String> notes = new ArrayList<>();
    Optional<ProfileStats> profile = evidence.profileStats();
    if (profile.isEmpty()) {
      notes.add(
          "The summary has no profile, and so knows no languages or labels. Summarize again to add one.");
    }
    if (summary.facts().saturated() && !data.isGiven()) {
      notes.add("The summary is saturated, so a query that it allows may need inference to match.");
    }
    profile
        .flatMap(ProfileStats::typeHint)
        .map(hint -> hint.option(summary.facts().prefixes()))
        .ifPresent(
            name ->
                notes.add("Summarize with --type-property " + name + " to have classes checked."));
    return notes;
  }

  /**
   * One line that says why, if the summary's graph and profile prove that a query has no answers.
   */
  public Optional<String> hint(Query query) throws IOException {
    if (query.hasDatasetDescription()) {
      return Optional.empty();
    }
    Evidence evidence = Evidence.of(read().evidence);
    Phrasing phrasing = new Phrasing(query, evidence.lexicon());
    return Blame.of(new QueryOutline(query).parts().get(0), Set.of(), evidence).stream()
        .findFirst()
        .map(
            blame -> blame.core().stream().map(phrasing::clause).collect(Collectors.joining(" . ")))
        .map(
            core ->
                "the summary proves that nothing matches { "
                    + core
                    + " }; 'epitome explain' suggests repairs");
  }
}
