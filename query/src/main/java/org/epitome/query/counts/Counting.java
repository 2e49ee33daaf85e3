package org.epitome.query.counts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Op;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.io.profile.ProfileStats;
import org.epitome.query.graph.Data;
import org.epitome.query.graph.TermNodes;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.summary.OfferedSummary;
import org.jspecify.annotations.Nullable;

/**
 * Answers what it can of queries from one summary's profile, and keeps what it has read and added
 * up for the next. Safe for many threads.
 */
public final class Counting {
  /** A profile of up to this many rows is read in about a second. */
  private static final long FEW_ROWS = 500_000;

  /** A larger one is read for a query only if the data has this many triples for each row. */
  private static final int TRIPLES_PER_ROW = 4;

  /**
   * What is left to evaluate.
   *
   * @param algebra the one that was given, if no part of it has been answered
   * @param obstacle why a part that was tried has not been
   */
  public record Counted(Op algebra, Optional<String> obstacle) {}

  private final OfferedSummary summary;
  private final Set<Node> typeProperties;
  private volatile @Nullable Crowds crowds;
  private volatile @Nullable SchemaLookups schema;
  private @Nullable ProfileStats stats;

  public Counting(OfferedSummary summary) {
    this.summary = summary;
    this.typeProperties =
        summary.facts().stats().options().typeTerms().stream()
            .map(TermNodes::parse)
            .collect(Collectors.toUnmodifiableSet());
  }

  /** Reads the profile now, however large, if there is one. */
  public synchronized void load() throws IOException {
    if (crowds == null && stats().isPresent()) {
      crowds = new Crowds(ProfileFolder.require(summary.folder()));
    }
  }

  private synchronized Optional<ProfileStats> stats() throws IOException {
    if (stats == null) {
      stats = ProfileFolder.stats(summary.folder()).orElse(null);
    }
    return Optional.ofNullable(stats);
  }

  /**
   * Takes the algebra of a query about the graph that was summarized.
   *
   * @param saturated whether the query is about that graph's saturation
   */
  public Counted rewrite(
      Query query, Op algebra, Data data, boolean saturated, Explanation explanation) {
    CountRewriter rewriter =
        new CountRewriter(new Opened(data.isGiven(), saturated), typeProperties, data.isGiven());
    Op rewritten = rewriter.rewrite(query, algebra);
    if (rewritten != algebra) {
      explanation.note("counted: exact from the summary and its class profile");
    }
    return new Counted(rewritten, rewriter.obstacle());
  }

  private final class Opened implements Holdings {
    private final boolean hasData;
    private final boolean saturated;

    Opened(boolean hasData, boolean saturated) {
      this.hasData = hasData;
      this.saturated = saturated;
    }

    @Override
    public Crowds crowds() {
      Crowds read = crowds;
      if (read != null) {
        requireSameGraph(read.profile().stats().saturated());
        return read;
      }
      try {
        ProfileStats known =
            stats().orElseThrow(() -> new Unanswerable("it has none; summarize again to get one"));
        requireSameGraph(known.saturated());
        long triples = summary.facts().dataTriples();
        if (hasData && known.rows().values() > Math.max(FEW_ROWS, triples / TRIPLES_PER_ROW)) {
          throw new Unanswerable("it takes longer to read than the data");
        }
        load();
        return crowds();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public SchemaLookups schema() {
      requireSameGraph(summary.facts().saturated());
      SchemaLookups read = schema;
      if (read == null) {
        if (hasData && summary.isTooLarge() && !summary.isRead()) {
          throw new Unanswerable("the summary takes longer to read than the data");
        }
        try {
          read = new SchemaLookups(summary.quotient());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        schema = read;
      }
      return read;
    }

    private void requireSameGraph(boolean isOfSaturation) {
      if (isOfSaturation != saturated) {
        throw new Unanswerable(
            isOfSaturation
                ? "it is of the saturated graph, which --saturate asks about"
                : "it is of the stated triples; summarize with --saturate=direct");
      }
    }
  }
}
