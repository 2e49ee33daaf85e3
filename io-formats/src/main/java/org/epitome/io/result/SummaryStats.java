package org.epitome.io.result;

import java.util.Optional;
import org.epitome.io.manifest.GraphFigures;
import org.epitome.io.term.Hash128;

/**
 * A summary's {@code stats.json}, which {@code docs/formats.md} describes.
 *
 * @param graph its triples are those of the saturation, if that was built
 * @param inputStamp ties it to the files that were read
 */
public record SummaryStats(
    SummaryOptions options,
    GraphFigures graph,
    Optional<Hash128> inputStamp,
    Optional<SaturationWay> saturation,
    long summaryNodes,
    long summaryTriples,
    long blocks,
    Optional<Integer> rounds,
    Optional<Boolean> fixpoint,
    RunFigures run,
    Remarks remarks) {

  /** How the summary of the saturation was reached: {@code direct} or by the {@code shortcut}. */
  public record SaturationWay(String way, String reason, long inputTriples) {}

  public long schemaNodes() {
    return summaryNodes - blocks;
  }

  /** The nodes of all blocks. */
  public long dataNodes() {
    return graph.nodes() - schemaNodes();
  }
}
