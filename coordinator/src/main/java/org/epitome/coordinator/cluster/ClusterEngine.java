package org.epitome.coordinator.cluster;

import com.google.common.math.IntMath;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.epitome.coordinator.ingest.Ingest;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.yarn.ClusterSettings;
import org.epitome.coordinator.yarn.Yarn;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;

/** Runs jobs on YARN. This process only submits them and waits. */
public final class ClusterEngine implements Engine {
  private static final int FEWEST_STORED_SHARDS = 4;

  private final ClusterSettings settings;
  private final JobListener listener;

  /** Spares a command that runs several jobs a second ingest. */
  private final Map<GraphSource, StoredGraph> encoded = new HashMap<>();

  public ClusterEngine(ClusterSettings settings, JobListener listener) {
    this.settings = settings;
    this.listener = listener;
  }

  @Override
  public Storage storage() {
    return new Storage(settings::hadoop);
  }

  @Override
  public boolean isOneProcess() {
    return false;
  }

  @Override
  public Outcome run(GraphSource source, Phase plan, Location scratch) throws IOException {
    StoredGraph graph = source.stored().orElse(encoded.get(source));
    int workers =
        Math.min(
            settings.workers(),
            graph != null ? graph.info().shards() : settings.shards().orElse(Integer.MAX_VALUE));
    Map<String, Long> nanos = new LinkedHashMap<>();
    try (Yarn yarn = Yarn.connect(settings)) {
      yarn.checkRoomFor(workers + 1, settings.workerMegabytes());
      if (graph == null) {
        long began = System.nanoTime();
        graph = encode(yarn, source, scratch);
        nanos.put("ingest", System.nanoTime() - began);
      }
      return new GiraphRun(yarn, graph, plan, workers, scratch, listener).run(nanos);
    }
  }

  private StoredGraph encode(Yarn yarn, GraphSource source, Location scratch) throws IOException {
    Location folder = scratch.child("encoded-" + encoded.size());
    folder.makeFolders();
    new Ingest(settings.hadoop(), source, settings.shards(), slots(), folder, scratch)
        .runOn(yarn, listener);
    StoredGraph graph = StoredGraph.open(folder);
    encoded.put(source, graph);
    return graph;
  }

  @Override
  public GraphInfo load(GraphSource source, OptionalInt shards, Location folder, Location scratch)
      throws IOException {
    int slots = slots() * IntMath.divide(FEWEST_STORED_SHARDS, slots(), RoundingMode.CEILING);
    OptionalInt chosen = shards.isPresent() ? shards : settings.shards();
    try (Yarn yarn = Yarn.connect(settings)) {
      return new Ingest(settings.hadoop(), source, chosen, slots, folder, scratch)
          .runOn(yarn, listener);
    }
  }

  private int slots() {
    return settings.workers() * settings.threads();
  }
}
