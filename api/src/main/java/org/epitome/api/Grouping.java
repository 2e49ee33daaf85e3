package org.epitome.api;

import java.util.List;
import org.epitome.io.result.GroupStats;
import org.epitome.io.result.GroupedFolder;

/** The figures of a grouped graph, as its {@code stats.json} has them. */
public final class Grouping {
  private final GroupStats stats;
  private final List<String> warnings;

  Grouping(Runs.Done<GroupedFolder> done) {
    stats = done.value().stats();
    warnings = done.warnings(stats.remarks().warnings());
  }

  /** Opens the grouped graph at a path, or at a URI of a Hadoop file system. */
  public static Grouping open(String folder) throws EpitomeException {
    return open(folder, HadoopSettings.standard());
  }

  public static Grouping open(String folder, HadoopSettings hadoop) throws EpitomeException {
    return new Grouping(Runs.Done.earlier(Calls.open(folder, hadoop, GroupedFolder::open)));
  }

  /** The input's distinct triples. */
  public long triples() {
    return stats.graph().triples();
  }

  /** The triples that were grouped: the input's and the inferred ones. */
  public long closedTriples() {
    return stats.closedTriples();
  }

  /** The super-nodes: distinct sets of two or more subjects. */
  public long groups() {
    return stats.groups();
  }

  /** The triples that share their property and object with no other, kept or dropped. */
  public long singletons() {
    return stats.singletons();
  }

  /** The written triples, without those that say who is in which group. */
  public long groupedTriples() {
    return stats.groupedTriples();
  }

  public long membershipTriples() {
    return stats.membershipTriples();
  }

  /** The share of the closed triples that was saved, memberships counted. May be negative. */
  public double reduction() {
    return stats.reduction();
  }

  /** The share that was saved if memberships are taken to cost nothing. */
  public double reductionWithoutMembership() {
    return stats.reductionWithoutMembership();
  }

  /** What did not stop the run but may not be what the user meant, what reading found included. */
  public List<String> warnings() {
    return warnings;
  }
}
