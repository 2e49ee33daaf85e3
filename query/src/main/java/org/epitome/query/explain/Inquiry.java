package org.epitome.query.explain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epitome.query.explain.Diagnosis.Basis;
import org.epitome.query.explain.Diagnosis.Finding;
import org.epitome.query.explain.Diagnosis.Pattern;
import org.epitome.query.explain.Diagnosis.Repair;
import org.epitome.query.explain.Diagnosis.Verdict;
import org.epitome.query.explain.evidence.Evidence;
import org.epitome.query.explain.evidence.Evidence.Outcome;
import org.epitome.query.explain.outline.Clause;
import org.epitome.query.explain.outline.Part.Role;
import org.epitome.query.explain.outline.QueryOutline;
import org.epitome.query.explain.outline.QuerySource;
import org.epitome.query.explain.repair.RepairSearch;
import org.epitome.query.explain.repair.RepairSearch.Mended;
import org.epitome.query.summary.OfferedSummary;

/** The explanation of one query without FROM. */
final class Inquiry {
  private final QuerySource source;
  private final Evidence evidence;
  private final OfferedSummary summary;
  private final Trials trials;
  private final Optional<String> obstacle;
  private final List<Finding> findings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  Inquiry(QuerySource source, Evidence evidence, OfferedSummary summary, Trials trials)
      throws IOException {
    this.source = source;
    this.evidence = evidence;
    this.summary = summary;
    this.trials = trials;
    obstacle = trials.obstacle(source.query());
  }

  /** Takes notes on the summary, which are of use only where something is found or unknown. */
  Diagnosis run(List<String> limits) throws IOException {
    for (Blame blame : Blame.all(source.outline(), evidence)) {
      findings.add(finding(blame));
    }
    if (evidence.isExhausted()) {
      notes.add("The search on the data was cut short, so there may be more to find.");
    }
    Diagnosis diagnosis = verdict();
    if (diagnosis.verdict() == Verdict.ANSWERS && findings.isEmpty()) {
      return diagnosis;
    }
    notes.addAll(limits);
    return diagnosis(diagnosis.verdict(), diagnosis.basis(), diagnosis.message());
  }

  private Diagnosis verdict() throws IOException {
    List<Finding> whole =
        findings.stream().filter(one -> one.part().equals(name(Role.QUERY))).toList();
    if (!whole.isEmpty()) {
      boolean bySummary =
          source.outline().parts().get(0).choices().stream()
              .allMatch(choice -> evidence.judge(choice) == Outcome.NONE_BY_SUMMARY);
      return empty(bySummary ? Basis.SUMMARY : Basis.DATA);
    }
    if (obstacle.isPresent()) {
      return unknown(obstacle.get());
    }
    if (trials.hasData()) {
      if (trials.hasAnswers(source)) {
        return answers(Basis.DATA);
      }
      findSieves();
      return empty(Basis.DATA);
    }
    if (hasOneRow()) {
      return findings.isEmpty()
          ? diagnosis(
              Verdict.ANSWERS,
              Basis.SUMMARY,
              "The query has one row, as any count has. The summary finds no fault in what it counts.")
          : answers(Basis.SUMMARY);
    }
    Optional<Boolean> onBlocks = trials.hasAnswersOnBlocks(source, summary);
    if (onBlocks.isEmpty()) {
      return unknown(
          "it rules nothing out, but does not show that the query has answers. Give the data as INPUT to have it looked at");
    }
    if (!onBlocks.get()) {
      notes.add(
          "Its patterns may match, but the rest of the query removes every row. Give the data as INPUT to learn which part does.");
    }
    return onBlocks.get() ? answers(Basis.SUMMARY) : empty(Basis.SUMMARY);
  }

  private boolean hasOneRow() {
    return source.query().isSelectType()
        && QueryOutline.isCount(source.query())
        && !source.query().hasHaving()
        && !source.query().hasValues()
        && source.query().getOffset() <= 0
        && source.query().getLimit() != 0;
  }

  private void findSieves() throws IOException {
    List<String> sieves = trials.removingAll(source);
    if (sieves.isEmpty()) {
      notes.add(
          "No set of its patterns was found at fault. Look at how its parts are joined, and at its"
              + " BIND, VALUES, GRAPH, HAVING, LIMIT and OFFSET.");
      return;
    }
    findings.add(
        0,
        new Finding(
            name(Role.QUERY),
            Basis.DATA,
            sieves.size() == 1 ? "This removes every row:" : "These remove every row:",
            sieves.stream().map(text -> new Pattern(text, 0, 0)).toList(),
            "The rest of the query has answers.",
            Map.of(),
            List.of()));
  }

  private Diagnosis empty(Basis basis) {
    String by = basis == Basis.SUMMARY ? "as the summary proves" : "as the data shows";
    return diagnosis(Verdict.EMPTY, basis, "The query has no answers, " + by + ".");
  }

  private Diagnosis answers(Basis basis) {
    String but = findings.isEmpty() ? "" : ", but a part of it matches nothing";
    return diagnosis(Verdict.ANSWERS, basis, "The query has answers" + but + ".");
  }

  private Diagnosis unknown(String why) {
    String about = findings.isEmpty() ? "" : " about the query as a whole";
    return diagnosis(
        Verdict.UNKNOWN, Basis.SUMMARY, "The summary cannot tell" + about + ": " + why + ".");
  }

  private Diagnosis diagnosis(Verdict verdict, Basis basis, String message) {
    return new Diagnosis(verdict, basis, message, List.copyOf(findings), List.copyOf(notes));
  }

  private Finding finding(Blame blame) throws IOException {
    Phrasing phrasing = new Phrasing(source.query(), evidence.lexicon());
    List<Pattern> patterns =
        blame.core().stream().map(clause -> pattern(clause, phrasing)).toList();
    String reason = new Reasons(evidence, phrasing).of(blame.core());
    List<Repair> repairs = new ArrayList<>();
    for (Mended mended : RepairSearch.of(blame.clauses(), source, evidence)) {
      // A filter or MINUS that the search does not know of may still remove every row.
      boolean confirmed =
          mended.matches()
              && (blame.part().role() != Role.QUERY
                  || (obstacle.isEmpty() && trials.hasAnswers(mended.source())));
      repairs.add(
          new Repair(
              mended.remedies().stream().map(remedy -> remedy.mistake().key()).toList(),
              mended.remedies().stream().map(phrasing::remedy).collect(Collectors.joining("; ")),
              mended.source().text(),
              confirmed));
    }
    boolean bySummary = evidence.judge(blame.core()) == Outcome.NONE_BY_SUMMARY;
    return new Finding(
        name(blame.part().role()),
        bySummary ? Basis.SUMMARY : Basis.DATA,
        message(blame),
        patterns,
        reason,
        phrasing.labels(),
        repairs);
  }

  private Pattern pattern(Clause clause, Phrasing phrasing) {
    QuerySource.Place place = source.placeOf(clause.site()).orElse(new QuerySource.Place(0, 0));
    return new Pattern(phrasing.clause(clause), place.line(), place.column());
  }

  private static String message(Blame blame) {
    String part =
        switch (blame.part().role()) {
          case QUERY -> blame.part().choices().size() > 1 ? "No branch of a UNION matches. " : "";
          case OPTIONAL -> "An OPTIONAL part never matches. ";
          case COUNT -> "A counted part has no rows. ";
          case BRANCH -> "A branch of a UNION never matches. ";
        };
    int size = blame.core().size();
    return part
        + (size == 1
            ? "This pattern cannot match:"
            : "These " + size + " patterns cannot match together:");
  }

  private static String name(Role role) {
    return role.name().toLowerCase(Locale.ROOT);
  }
}
