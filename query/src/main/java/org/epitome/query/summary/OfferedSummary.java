package org.epitome.query.summary;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.epitome.io.InputException;
import org.epitome.io.storage.Location;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Explanation;
import org.jspecify.annotations.Nullable;

/** A summary's folder that the user named. It may or may not be of use for the data at hand. */
public final class OfferedSummary {
  /** A summary of up to this many triples is read in no time worth weighing. */
  private static final long FEW_TRIPLES = 20_000;

  /** A larger one is read only if the data is this many times as large. */
  private static final int LEAST_SHRINKAGE = 10;

  private final Location folder;
  private final SummaryFacts facts;
  private @Nullable Quotient quotient;

  /** Reads the statistics alone. */
  public OfferedSummary(Location folder) throws IOException {
    this.folder = folder;
    facts = SummaryFacts.read(folder);
  }

  public SummaryFacts facts() {
    return facts;
  }

  public Quotient quotient() throws IOException {
    if (quotient == null) {
      quotient = new Quotient(folder, facts);
    }
    return quotient;
  }

  /** Whether it was built from this data. With no data, there is nothing to contradict it. */
  public boolean describes(Data data) throws IOException {
    return !data.isGiven() || data.fingerprint().equals(facts.fingerprint());
  }

  /** The summary, unless it is of other data or too large to repay reading. Says which. */
  public Optional<Quotient> forData(Data data, Explanation explanation) throws IOException {
    if (!describes(data)) {
      explanation.warn(this + " was built from other data, so it is not used");
      return Optional.empty();
    }
    if (explanation.isWanted()) {
      explanation.note(
          "summary: %s, %s, %s"
              .formatted(this, facts.describe(), Explanation.count(facts.blocks(), "block")));
    }
    if (data.isGiven()
        && facts.triples() > Math.max(FEW_TRIPLES, facts.dataTriples() / LEAST_SHRINKAGE)) {
      explanation.warn(
          String.format(
              Locale.ROOT,
              "%s is not used: with %,d triples for the data's %,d it would cost more time than it"
                  + " saves; try a smaller --depth",
              this,
              facts.triples(),
              facts.dataTriples()));
      return Optional.empty();
    }
    return Optional.of(quotient());
  }

  /** The error for a request that needs the data, which was not given. */
  public InputException cannotAnswerAlone(String reason) {
    return new InputException(
        this + " cannot answer this alone, because " + reason + "; give the data as INPUT");
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
