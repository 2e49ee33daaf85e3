package org.epitome.compute.bsp;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.epitome.io.graph.EncodedGraph;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/** The host of a task in a process of its own: it finds everything through the job's settings. */
public final class ConfiguredHost implements JobHost {
  /** The setting with the address of the encoded graph. */
  public static final String GRAPH = "epitome.graph";

  private final Configuration settings;
  private @Nullable EncodedGraph graph;

  private ConfiguredHost(Configuration settings) {
    this.settings = settings;
  }

  /** A task's host. The context of an embedded task is its own. */
  public static JobHost of(TaskAttemptContext context) {
    return context instanceof JobHost host ? host : new ConfiguredHost(context.getConfiguration());
  }

  @Override
  public EncodedGraph graph() throws IOException {
    if (graph == null) {
      graph = StoredGraph.open(storage().locate(settings.getRaw(GRAPH)));
    }
    return graph;
  }

  @Override
  public Storage storage() {
    return new Storage(() -> settings);
  }
}
