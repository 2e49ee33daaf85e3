package org.epitome.io.manifest;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.rdf.problem.GraphCensus;
import org.epitome.io.storage.Location;

/**
 * The {@code graphs.json} of any result whose input had named graphs or was read in part, which
 * {@code docs/formats.md} describes.
 *
 * @param chosen the graphs that reading was confined to; none if all were read
 * @param complete whether {@code graphs} has every named graph that was read
 * @param distinct whether their sizes count distinct triples, and not statements
 * @param unnamedStatements those of the default graph, repeats included
 * @param graphs the largest first
 */
public record GraphListing(
    List<String> chosen,
    boolean complete,
    boolean distinct,
    long unnamedStatements,
    List<Named> graphs) {
  private static final Manifest<GraphListing> MANIFEST =
      new Manifest<>("graphs.json", "epitome-graphs", 1, "summarize", GraphListing.class);

  /** A graph's term and its size. */
  public record Named(String name, long triples) {}

  /** What reading has found, if that is anything but one default graph. */
  public static Optional<GraphListing> of(Findings findings) {
    GraphCensus census = findings.graphs();
    if (!census.hasNamedGraphs() && findings.chosenGraphs().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new GraphListing(
            findings.chosenGraphs(),
            census.isComplete(),
            census.isDistinct(),
            census.unnamedStatements(),
            census.sizes().entrySet().stream()
                .map(graph -> new Named(graph.getKey(), graph.getValue()))
                .sorted(Comparator.comparingLong(Named::triples).reversed())
                .toList()));
  }

  public static Optional<GraphListing> read(Location folder) throws IOException {
    return folder.child(MANIFEST.file()).exists()
        ? Optional.of(MANIFEST.open(folder).content())
        : Optional.empty();
  }

  public void write(Location folder) throws IOException {
    MANIFEST.write(folder, this);
  }
}
