package org.epitome.api;

import java.util.Collections;
import java.util.List;
import org.epitome.coordinator.update.UpdateJob;

/** The graph that an {@link Updater} stored, and how it differs from the old one. */
public final class UpdatedGraph {
  private final UpdateJob.Result result;
  private final List<String> warnings;

  UpdatedGraph(UpdateJob.Result result, List<String> warnings) {
    this.result = result;
    this.warnings = List.copyOf(warnings);
  }

  /** Distinct triples. */
  public long triples() {
    return result.graph().triples();
  }

  /** Distinct subjects and objects. */
  public long nodes() {
    return result.graph().nodes();
  }

  /** As many as the old graph has. */
  public int shards() {
    return result.graph().shards();
  }

  /** A hash of the set of triples, which its summaries have as {@link Summary#fingerprint}. */
  public String fingerprint() {
    return result.graph().fingerprint().hex();
  }

  /** How many of its triples the old graph does not have. */
  public long added() {
    return result.added();
  }

  /** How many of the old graph's triples it does not have. */
  public long removed() {
    return result.removed();
  }

  /**
   * The triples that were to be removed and were not there at that point, as distinct and sorted
   * lines of N-Triples.
   */
  public List<String> absent() {
    return Collections.unmodifiableList(result.absent());
  }

  /** What reading the changes found. */
  public List<String> warnings() {
    return warnings;
  }
}
