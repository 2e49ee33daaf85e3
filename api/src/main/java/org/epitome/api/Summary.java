package org.epitome.api;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.epitome.io.manifest.GraphListing;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.io.profile.ProfileStats;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.SummaryStats;
import org.epitome.io.result.TableReader;
import org.epitome.query.graph.ArqGraph;
import org.epitome.query.graph.Data;

/**
 * A stored summary. Its figures are at hand, and its tables are read each time they are asked for.
 * Terms are in N-Triples form. A stream holds a file open until it ends or is closed, and throws
 * {@link java.io.UncheckedIOException} if that file is damaged.
 */
public final class Summary {
  /**
   * Data nodes that the summary does not tell apart.
   *
   * @param literals how many of its nodes are literals
   * @param examples up to three of them; a long one that is no IRI is cut and ends in "…"
   */
  public record Block(String term, long nodes, long literals, List<String> examples) {}

  /**
   * A triple of the summary, between blocks or schema nodes. After the shortcut to a saturation
   * there are no figures and no kinds.
   *
   * @param triples how many of the graph's triples it stands for
   * @param subjects how many of the subject's nodes have the property, whatever its value
   * @param mostValues the most values that one of them has
   * @param kinds what those values are, such as {@code iri} or {@code xsd:date}
   */
  public record BlockEdge(
      String subject,
      String property,
      String object,
      OptionalLong triples,
      OptionalLong subjects,
      OptionalLong mostValues,
      List<String> kinds) {}

  /** A data node and its block. */
  public record Extent(String block, String node) {}

  private final SummaryFolder folder;
  private final SummaryStats stats;
  private final List<String> warnings;

  Summary(Runs.Done<SummaryFolder> done) {
    folder = done.value();
    stats = folder.stats();
    warnings = done.warnings(stats.remarks().warnings());
  }

  /** Opens the summary at a path, or at a URI of a Hadoop file system. */
  public static Summary open(String folder) throws EpitomeException {
    return open(folder, HadoopSettings.standard());
  }

  public static Summary open(Path folder) throws EpitomeException {
    return open(folder.toString());
  }

  public static Summary open(String folder, HadoopSettings hadoop) throws EpitomeException {
    return new Summary(Runs.Done.earlier(Calls.open(folder, hadoop, SummaryFolder::open)));
  }

  /** Empty for an equivalence that is not one of Epitome's. */
  public Optional<Kind> kind() {
    return Stream.of(Kind.values())
        .filter(kind -> kind.label().equals(stats.options().kind()))
        .findAny();
  }

  /** The graph's distinct triples; those of its saturation, if that was built. */
  public long triples() {
    return stats.graph().triples();
  }

  /** The graph's distinct subjects and objects. */
  public long nodes() {
    return stats.graph().nodes();
  }

  /** A hash of the input's set of triples, which ties the summary to its data. */
  public String fingerprint() {
    return stats.graph().fingerprint().hex();
  }

  /** The blocks and the schema nodes. */
  public long summaryNodes() {
    return stats.summaryNodes();
  }

  public long summaryTriples() {
    return stats.summaryTriples();
  }

  /** The number of blocks into which the data nodes fell. */
  public long blocks() {
    return stats.blocks();
  }

  public long supersteps() {
    return stats.run().supersteps();
  }

  /** The way that was taken to the summary of the saturation: never {@code AUTO}. */
  public Optional<Saturation> saturation() {
    return stats
        .saturation()
        .map(taken -> Saturation.valueOf(taken.way().toUpperCase(Locale.ROOT)));
  }

  /**
   * The terms of the named graphs that were read, with their numbers of triples; the largest first.
   * It has at most 100,000. Beyond that, or beyond two million statements, repeats count too.
   */
  public Map<String, Long> namedGraphs() throws EpitomeException {
    Map<String, Long> sizes = new LinkedHashMap<>();
    Calls.call(toString(), folder::graphs)
        .ifPresent(
            listing -> listing.graphs().forEach(one -> sizes.put(one.name(), one.triples())));
    return Collections.unmodifiableMap(sizes);
  }

  /** The terms of those that {@link Input#graphs} chose, or {@code default}; none for all. */
  public List<String> chosenGraphs() throws EpitomeException {
    return Calls.call(toString(), folder::graphs).map(GraphListing::chosen).orElse(List.of());
  }

  /** What did not stop the run but may not be what the user meant, what reading found included. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Whether it has a profile. Release 0.1 made none, and {@link Summarizer#profile} may forbid it.
   */
  public boolean hasProfile() throws EpitomeException {
    return Calls.call(toString(), () -> ProfileFolder.stats(folder)).isPresent();
  }

  /** Reads its profile by class. Without one, the failure says what a new run would add. */
  public ClassProfile profile() throws EpitomeException {
    return new ClassProfile(Calls.call(toString(), () -> ProfileFolder.require(folder)));
  }

  /**
   * For a graph with next to no types, the property that plainly gives them, as {@link
   * Summarizer#typeProperties} takes it. One of the {@link #warnings} has the evidence.
   */
  public Optional<String> suggestedTypeProperty() throws EpitomeException {
    return Calls.call(toString(), () -> ProfileFolder.stats(folder))
        .flatMap(ProfileStats::typeHint)
        .map(hint -> hint.option(stats.graph().prefixes()));
  }

  /** All of its statistics, as one JSON object. */
  public String toJson() {
    return folder.statsJson();
  }

  public Stream<Block> streamBlocks() throws EpitomeException {
    return Calls.call(toString(), folder::blocks).stream()
        .map(
            row -> new Block(row.term(), row.nodes(), row.literals(), List.copyOf(row.examples())));
  }

  /** Those of a subject come together, and among them those of a property. */
  public Stream<BlockEdge> streamEdges() throws EpitomeException {
    return Calls.call(toString(), folder::edges).stream()
        .map(
            row ->
                new BlockEdge(
                    row.subject(),
                    row.property(),
                    row.object(),
                    figure(row.triples()),
                    figure(row.subjects()),
                    figure(row.mostValues()),
                    row.kindList()));
  }

  private static OptionalLong figure(long value) {
    return value == TableReader.ABSENT ? OptionalLong.empty() : OptionalLong.of(value);
  }

  /** Whether it was made with {@link Summarizer#extents}. What reads them fails without. */
  public boolean hasExtents() {
    return stats.options().extents();
  }

  public Stream<Extent> streamExtents() throws EpitomeException {
    return Calls.call(toString(), folder::extents).stream()
        .map(row -> new Extent(row.block(), row.node()));
  }

  /** Reads the summary's triples into a graph that cannot be changed. */
  public Graph graph() throws EpitomeException {
    return graph(false);
  }

  /** The same with {@code BLOCK <urn:epitome:hasExtent> NODE} for each data node. */
  public Graph graphWithExtents() throws EpitomeException {
    return graph(true);
  }

  private Graph graph(boolean withExtents) throws EpitomeException {
    return new ArqGraph(Data.of(Calls.call(toString(), () -> folder.graph(withExtents))));
  }

  SummaryFolder folder() {
    return folder;
  }

  /** The name of its folder. */
  @Override
  public String toString() {
    return folder.toString();
  }
}
