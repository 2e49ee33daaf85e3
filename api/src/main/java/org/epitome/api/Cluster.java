package org.epitome.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.hadoop.conf.Configuration;
import org.epitome.coordinator.cluster.ClusterEngine;
import org.epitome.coordinator.cluster.DetachedRun;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.yarn.ClusterSettings;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;

/**
 * A YARN cluster, and how much of it a run takes. What is not set here comes from the cluster's
 * {@code epitome-site.xml}, as {@code docs/cluster.md} describes.
 */
public final class Cluster {
  private static final int LEAST_MEGABYTES = 256;

  private final HadoopSettings hadoop;
  private final Map<String, String> overrides = new HashMap<>();

  private Cluster(HadoopSettings hadoop) {
    this.hadoop = hadoop;
  }

  public static Cluster of(HadoopSettings hadoop) {
    return new Cluster(hadoop);
  }

  /** Sets the number of workers. A job has no more of them than its graph has shards. */
  public Cluster workers(int count) {
    return set(ClusterSettings.WORKERS, count, 1, "the number of workers");
  }

  /** Sets the size of a worker's container, of which most is heap. */
  public Cluster workerMemory(int megabytes) {
    return set(ClusterSettings.WORKER_MEMORY, megabytes, LEAST_MEGABYTES, "a worker's megabytes");
  }

  /** Saves the job's state this often, so that it survives the loss of a task; 0 never does. */
  public Cluster checkpointEvery(int supersteps) {
    return set(
        ClusterSettings.CHECKPOINT_EVERY, supersteps, 0, "the supersteps between checkpoints");
  }

  /**
   * Uses a running ZooKeeper, given as {@code host:port,host:port}. By default a job has its own.
   */
  public Cluster zooKeeper(String hosts) {
    if (!hosts.matches("[\\w.:\\[\\]-]+(,[\\w.:\\[\\]-]+)*(/\\S+)?")) {
      throw new IllegalArgumentException("'" + hosts + "' is not a list of HOST:PORT");
    }
    overrides.put(ClusterSettings.ZOOKEEPER, hosts);
    return this;
  }

  /** Names {@code epitome-job.jar}. The default is the variable {@code EPITOME_JOB_JAR}. */
  public Cluster jobJar(Path jar) {
    overrides.put(ClusterSettings.JOB_JAR, jar.toString());
    return this;
  }

  /**
   * Goes on from what a run for the same output had done when its client died: its ingest, its
   * checkpoints, or its job if that is still running. Input and options must be the same.
   */
  public Cluster resume(boolean resume) {
    overrides.put(ClusterSettings.RESUME, String.valueOf(resume));
    return this;
  }

  /**
   * Starts a program's {@code main} in a container, and returns the id of its YARN application
   * without waiting. There, every {@link HadoopSettings} stands for this cluster's, so the program
   * makes its run with {@link Execution#cluster} as it would here. The application succeeds if the
   * program exits with 0. The jar or folder of its class is sent along.
   *
   * @param input what the program reads, which is checked here first
   * @param output what it writes, likewise
   */
  public String detach(Class<?> program, List<String> arguments, Input input, Output output)
      throws EpitomeException {
    try {
      Configuration settings = settings();
      Storage storage = new Storage(() -> settings);
      List<Location> places = new ArrayList<>(input.locate(storage));
      DetachedRun.checkInput(input.open(storage));
      places.add(output.checkedSurroundings(storage));
      return DetachedRun.submit(settings, program, arguments, places);
    } catch (IOException e) {
      throw Calls.failure("cannot detach the run", e);
    }
  }

  private Configuration settings() throws IOException {
    Configuration settings = hadoop.toSetup().load();
    overrides.forEach(settings::set);
    return settings;
  }

  private Cluster set(String name, int value, int least, String what) {
    if (value < least) {
      throw new IllegalArgumentException(what + " must be " + least + " or more, not " + value);
    }
    overrides.put(name, String.valueOf(value));
    return this;
  }

  Engine engine(OptionalInt threads, JobListener listener) throws IOException {
    Configuration settings = settings();
    threads.ifPresent(count -> settings.setInt(ClusterSettings.WORKER_THREADS, count));
    return new ClusterEngine(ClusterSettings.of(settings), listener);
  }
}
