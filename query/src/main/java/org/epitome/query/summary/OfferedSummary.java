package org.epitome.query.summary;

import java.io.IOException;
import java.util.Locale;
import org.epitome.io.InputException;
import org.epitome.io.result.SummaryFolder;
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

  /** Reading a line of it takes about as long as reading this many triples in memory. */
  private static final int TRIPLES_PER_LINE = 20;

  private final SummaryFolder folder;
  private final SummaryFacts facts;
  private volatile @Nullable Quotient quotient;

  /** Reads the statistics alone. */
  public OfferedSummary(Location folder) throws IOException {
    this(SummaryFolder.open(folder));
  }

  public OfferedSummary(SummaryFolder folder) {
    this.folder = folder;
    facts = new SummaryFacts(folder.stats());
  }

  public SummaryFolder folder() {
    return folder;
  }

  public SummaryFacts facts() {
    return facts;
  }

  public boolean isRead() {
    return quotient != null;
  }

  /** What it would still take to have the quotient at hand, in triples read in memory. */
  public long readingCost() {
    return isRead() ? 0 : facts.triples() * TRIPLES_PER_LINE;
  }

  /** Whether it has a term as a node. That is found much sooner than the quotient is read. */
  public boolean hasNode(String term) throws IOException {
    return quotient == null
        ? folder.hasNode(term)
        : quotient.graph().flat().nodes().find(term) >= 0;
  }

  public synchronized Quotient quotient() throws IOException {
    if (quotient == null) {
      quotient = new Quotient(folder, facts);
    }
    return quotient;
  }

  /** Whether it was built from this data. With no data, there is nothing to contradict it. */
  public boolean describes(Data data) throws IOException {
    return !data.isGiven() || data.fingerprint().equals(facts.fingerprint());
  }

  /** Whether reading it would cost more than it can save where the data is at hand. */
  public boolean isTooLarge() {
    return facts.triples() > Math.max(FEW_TRIPLES, facts.dataTriples() / LEAST_SHRINKAGE);
  }

  /** False if it is of other data or too large to repay reading. Says which. */
  public boolean suits(Data data, Explanation explanation) throws IOException {
    if (!describes(data)) {
      explanation.warn(this + " was built from other data, so it is not used");
      return false;
    }
    if (explanation.isWanted()) {
      explanation.note(
          "summary: %s, %s, %s"
              .formatted(this, facts.describe(), Explanation.count(facts.blocks(), "block")));
    }
    if (data.isGiven() && isTooLarge()) {
      explanation.warn(
          String.format(
              Locale.ROOT,
              "%s is not used: with %,d triples for the data's %,d it would cost more time than it"
                  + " saves; try a smaller --depth",
              this,
              facts.triples(),
              facts.dataTriples()));
      return false;
    }
    return true;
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
