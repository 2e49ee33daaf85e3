package org.epitome.coordinator.mining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.labelled.BuildFragment;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.MatchedPattern;
import org.epitome.io.storage.Location;

/** Matches one pattern. That is less work than contracting or partitioning, so it does neither. */
public final class VerifyJob {
  /** The pattern's matches, and what may explain why there are none. */
  public record Result(MatchedPattern matched, List<String> warnings) {}

  private record Absent(List<String> warnings) {}

  private VerifyJob() {}

  private static Phase match(GraphPattern pattern, int depth, Ledger ledger) {
    ledger.record(new Absent(PatternNumbering.warnings(pattern, ledger.get(Alphabet.class))));
    return Phase.sequence(
        Phase.of(Preparation.LABEL, new BuildFragment()),
        PatternDescription.of(List.of(pattern), depth, null, ledger));
  }

  public static Result run(
      Engine engine,
      GraphSource source,
      GraphSpec graph,
      GraphPattern pattern,
      int depth,
      Location scratch)
      throws IOException {
    Phase plan =
        Phase.sequence(
            Preparation.label(graph), Phase.later(ledger -> match(pattern, depth, ledger)));
    Ledger ledger = engine.run(source, plan, scratch).ledger();
    List<String> warnings = new ArrayList<>(Preparation.warnings(ledger));
    warnings.addAll(ledger.get(Absent.class).warnings);
    return new Result(ledger.get(PatternDescription.Described.class).patterns().get(0), warnings);
  }
}
