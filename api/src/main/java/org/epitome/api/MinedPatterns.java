package org.epitome.api;

import com.google.gson.JsonElement;
import java.util.List;
import org.epitome.coordinator.mining.MiningJob;
import org.epitome.io.pattern.PatternJson;

/** The patterns that a {@link Miner} chose, as its {@code patterns.json} has them. */
public final class MinedPatterns {
  private final MiningJob.Result result;

  MinedPatterns(MiningJob.Result result) {
    this.result = result;
  }

  /** The nodes plus the edges of the labelled graph. */
  public long graphSize() {
    return result.json().get("graphSize").getAsLong();
  }

  /** How many patterns there were to choose from. */
  public long candidates() {
    return result.json().get("candidates").getAsLong();
  }

  /** The objective F of the chosen set. */
  public double score() {
    return result.json().get("score").getAsDouble();
  }

  /** Whether the search was stopped before it had seen every candidate. */
  public boolean isPartial() {
    return result.json().get("partial").getAsBoolean();
  }

  /** The most informative first; fewer than were asked for if there are no more candidates. */
  public List<PatternMatch> patterns() {
    return result.patterns().stream().map(pattern -> new PatternMatch(pattern, List.of())).toList();
  }

  /** What did not stop the run but may not be what the user meant. */
  public List<String> warnings() {
    return PatternJson.list(result.json().get("warnings"), JsonElement::getAsString);
  }
}
