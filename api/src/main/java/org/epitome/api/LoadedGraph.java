package org.epitome.api;

import java.util.List;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.StoredGraph;

/** The size of a graph that a {@link Loader} stored. */
public final class LoadedGraph {
  private final GraphInfo info;
  private final List<String> warnings;

  LoadedGraph(Runs.Done<StoredGraph> done) {
    info = done.value().info();
    warnings = done.told();
  }

  /** Opens the stored graph at a path, or at a URI of a Hadoop file system. */
  public static LoadedGraph open(String folder) throws EpitomeException {
    return open(folder, HadoopSettings.standard());
  }

  public static LoadedGraph open(String folder, HadoopSettings hadoop) throws EpitomeException {
    return new LoadedGraph(Runs.Done.earlier(Calls.open(folder, hadoop, StoredGraph::open)));
  }

  /** Distinct triples. */
  public long triples() {
    return info.triples();
  }

  /** Distinct subjects and objects. */
  public long nodes() {
    return info.nodes();
  }

  public int shards() {
    return info.shards();
  }

  /** What reading found. A stored graph does not keep it, so one that was opened has none. */
  public List<String> warnings() {
    return warnings;
  }
}
