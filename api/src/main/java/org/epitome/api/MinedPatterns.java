package org.epitome.api;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.pattern.PatternSet;

/** The patterns that a {@link Miner} chose, as its {@code patterns.json} has them. */
public final class MinedPatterns {
  /** That a node of a pattern, both by index, matches a term in N-Triples form. */
  public interface MatchListener {
    void match(int pattern, int node, String term);
  }

  /**
   * A type of the entities that the patterns are about.
   *
   * @param label as in a pattern
   * @param entities how many of them have it
   * @param covered whether one of those lies on an edge that a pattern matches
   */
  public record EntityType(String label, long entities, boolean covered) {}

  private final PatternFolder folder;
  private final List<String> warnings;

  MinedPatterns(Runs.Done<PatternFolder> done) {
    folder = done.value();
    warnings = done.warnings(folder.set().remarks().warnings());
  }

  /** Opens the patterns at a path, or at a URI of a Hadoop file system. */
  public static MinedPatterns open(String folder) throws EpitomeException {
    return open(folder, HadoopSettings.standard());
  }

  public static MinedPatterns open(String folder, HadoopSettings hadoop) throws EpitomeException {
    return new MinedPatterns(Runs.Done.earlier(Calls.open(folder, hadoop, PatternFolder::open)));
  }

  /** The nodes plus the edges of the labelled graph. */
  public long graphSize() {
    return folder.set().graphSize();
  }

  /** How many patterns there were to choose from. */
  public long candidates() {
    return folder.set().candidates();
  }

  /** The objective F of the chosen set. */
  public double score() {
    return folder.set().score();
  }

  /**
   * Whether the choice was among all candidates: the search neither stopped nor followed a beam.
   */
  public boolean isComplete() {
    return folder.set().complete().orElse(!isPartial());
  }

  /** The share of the nodes that lie on a matched edge. Folders of version 0.1 do not say. */
  public OptionalDouble coverage() {
    PatternSet set = folder.set();
    return set.coveredNodes().stream()
        .mapToDouble(nodes -> (double) nodes / Math.max(1, set.graphNodes()))
        .findAny();
  }

  /** How many entities {@link Miner#about} found; 0 without it. */
  public long entities() {
    return folder.set().about().map(PatternSet.About::entities).orElse(0L);
  }

  /** Their types, the most frequent first. */
  public List<EntityType> entityTypes() {
    return folder.set().about().stream()
        .flatMap(about -> about.types().stream())
        .map(type -> new EntityType(type.label(), type.entities(), type.covered()))
        .toList();
  }

  /** Whether the search was stopped before its end. */
  public boolean isPartial() {
    return folder.set().partial();
  }

  /** The most informative first; fewer than were asked for if there are no more candidates. */
  public List<PatternMatch> patterns() {
    return folder.patterns().stream().map(pattern -> new PatternMatch(pattern, List.of())).toList();
  }

  /** Reads every match, which only a run with {@link Miner#extents} has stored. */
  public void readMatches(MatchListener listener) throws EpitomeException {
    try {
      folder.readMatches((pattern, node, term) -> listener.match(pattern, node, term.toString()));
    } catch (IOException e) {
      throw Calls.failure(folder.folder().toString(), e);
    }
  }

  /** What did not stop the run but may not be what the user meant, what reading found included. */
  public List<String> warnings() {
    return warnings;
  }

  PatternFolder folder() {
    return folder;
  }
}
