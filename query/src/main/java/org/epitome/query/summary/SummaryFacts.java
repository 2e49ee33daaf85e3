package org.epitome.query.summary;

import java.util.List;
import java.util.Map;
import org.epitome.io.result.SummaryOptions;
import org.epitome.io.result.SummaryStats;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Vocabulary;

/** What a summary's statistics mean for queries. */
public record SummaryFacts(SummaryStats stats) {
  public static final int FIXPOINT = Integer.MAX_VALUE;

  /** The rounds of refinement that its blocks reflect, or {@link #FIXPOINT}. */
  public int depth() {
    if (stats.options().isBisimulation()) {
      return stats.fixpoint().orElse(false) ? FIXPOINT : stats.rounds().orElse(0);
    }
    return stats.options().isTyped() ? 1 : 0;
  }

  public boolean saturated() {
    return stats.saturation().isPresent();
  }

  public boolean hasExtents() {
    return stats.options().extents();
  }

  /** That of the data, before any saturation. */
  public Hash128 fingerprint() {
    return stats.graph().fingerprint();
  }

  public Map<String, String> prefixes() {
    return stats.graph().prefixes();
  }

  /** The number of triples that were summarized. */
  public long dataTriples() {
    return stats.graph().triples();
  }

  /** The number of nodes in all blocks. */
  public long dataNodes() {
    return stats.dataNodes();
  }

  public long triples() {
    return stats.summaryTriples();
  }

  public long blocks() {
    return stats.blocks();
  }

  /** Whether nodes were told apart by their outgoing, or incoming, edges with this property. */
  boolean splitsBy(String property, boolean outgoing) {
    SummaryOptions options = stats.options();
    if (options.isGeneric(property)) {
      return false;
    }
    if (options.isTyped()) {
      return outgoing
          && property.equals(Vocabulary.TYPE)
          && options.typeProperties().isEmpty()
          && options.groupsByTypes();
    }
    boolean isData =
        !options.typeTerms().contains(property) && !Vocabulary.SCHEMA_PROPERTIES.contains(property);
    return List.of("fb", outgoing ? "fw" : "bw").contains(options.kind())
        && (isData || !options.ignoreTypes());
  }

  /** Such as "fb at depth 2". */
  public String describe() {
    String reach = depth() == FIXPOINT ? " at its fixpoint" : " at depth " + depth();
    return (saturated() ? "saturated " : "")
        + stats.options().kind()
        + (stats.options().isBisimulation() ? reach : "");
  }
}
