package org.epitome.coordinator.cluster;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.OptionalInt;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.yarn.ClusterSettings;
import org.epitome.coordinator.yarn.Yarn;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;

/** Runs jobs on YARN. This process only submits them and waits. */
public record ClusterEngine(ClusterSettings settings, JobListener listener) implements Engine {
  @Override
  public Storage storage() {
    return new Storage(settings::hadoop);
  }

  @Override
  public Outcome run(GraphSource source, Phase plan, Location scratch) throws IOException {
    try (Yarn yarn = Yarn.connect(settings)) {
      StoredGraph graph = source.stored().orElseThrow(ClusterEngine::notEncoded);
      return new GiraphRun(yarn, graph, plan, scratch, listener).run(new LinkedHashMap<>());
    }
  }

  @Override
  public GraphInfo load(GraphSource source, OptionalInt shards, Location folder, Location scratch)
      throws IOException {
    throw notEncoded();
  }

  private static InputException notEncoded() {
    return new InputException("a cluster reads encoded graphs; run 'epitome load' without it");
  }
}
