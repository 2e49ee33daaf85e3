package org.epitome.coordinator.yarn;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarFile;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.util.ClassUtil;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.epitome.io.InputException;
import org.epitome.io.storage.HadoopSetup;

/**
 * The settings of a run on a cluster, checked. {@code docs/cluster.md} describes them.
 *
 * @param hadoop what every job of the run starts from
 * @param shards how many an ingest makes, unless the size of the input is to decide
 * @param checkpointEvery in supersteps; 0 for no checkpoints
 * @param recoveries how often a job is submitted again from the same checkpoint
 * @param startTimeout how long a job may lack containers
 * @param keepDeadRuns how long the work of a run whose client has died can be resumed
 */
public record ClusterSettings(
    JobConf hadoop,
    int workers,
    int threads,
    OptionalInt shards,
    int checkpointEvery,
    int recoveries,
    Duration startTimeout,
    Duration keepDeadRuns) {
  public static final String WORKERS = "epitome.workers";
  public static final String WORKER_THREADS = "epitome.worker.threads";
  public static final String WORKER_MEMORY = "epitome.worker.memory.mb";
  public static final String CHECKPOINT_EVERY = "epitome.checkpoint.every";
  public static final String ZOOKEEPER = "epitome.zookeeper";
  public static final String JOB_JAR = "epitome.job.jar";
  public static final String RESUME = "epitome.resume";
  public static final String DETACHED_MEMORY = "epitome.detached.memory.mb";
  private static final String KEEP_DEAD_RUNS = "epitome.keep.dead.runs";
  static final String START_TIMEOUT = "epitome.start.timeout";
  static final String CHECK_CAPACITY = "epitome.check.capacity";
  static final String WORK_DIR = "epitome.work.dir";
  private static final String SHARDS = "epitome.shards";
  private static final String RECOVERIES = "epitome.recoveries";
  private static final long SMALL_GRAPH = 100_000;

  public static ClusterSettings of(Configuration given) throws IOException {
    JobConf hadoop = new JobConf(given);
    if (!MRConfig.YARN_FRAMEWORK_NAME.equals(hadoop.get(MRConfig.FRAMEWORK_NAME))) {
      throw new InputException(
          "no YARN cluster is configured (mapreduce.framework.name is not yarn); name the folder"
              + " of its settings with HADOOP_CONF_DIR or --hadoop-conf");
    }
    hadoop.setJar(jobJar(hadoop).toUri().toString());
    HadoopSetup.setDefault(hadoop, MRJobConfig.TASK_PROGRESS_REPORT_INTERVAL, "2000");
    // A site that turns it on makes every client load the libraries of a web service.
    hadoop.setBoolean(YarnConfiguration.TIMELINE_SERVICE_ENABLED, false);
    ContainerJava.configure(hadoop);
    return new ClusterSettings(
        hadoop,
        atLeast(1, hadoop, WORKERS, 2),
        atLeast(1, hadoop, WORKER_THREADS, hadoop.getInt(MRJobConfig.MAP_CPU_VCORES, 1)),
        hadoop.get(SHARDS) == null
            ? OptionalInt.empty()
            : OptionalInt.of(atLeast(1, hadoop, SHARDS, 1)),
        atLeast(0, hadoop, CHECKPOINT_EVERY, 0),
        atLeast(0, hadoop, RECOVERIES, 3),
        time(hadoop, START_TIMEOUT, Duration.ofMinutes(5)),
        time(hadoop, KEEP_DEAD_RUNS, Duration.ofDays(3)));
  }

  private static Duration time(Configuration settings, String name, Duration otherwise)
      throws InputException {
    try {
      return Duration.ofSeconds(
          settings.getTimeDuration(name, otherwise.toSeconds(), TimeUnit.SECONDS));
    } catch (NumberFormatException e) {
      throw new InputException(name + " must be a time such as 90s, 10m or 2d", e);
    }
  }

  /**
   * How many of the workers a graph gets. Unless their number was set, a small graph gets one, as
   * it is done sooner than a second container starts.
   */
  public int workersFor(long triples) {
    return hadoop.get(WORKERS) == null && triples < SMALL_GRAPH ? 1 : workers;
  }

  /** Whether to go on from the work of a dead run for the same output. */
  public boolean resume() {
    return hadoop.getBoolean(RESUME, false);
  }

  /** The size of the container that stands in for the client of a detached run. */
  public int detachedMegabytes() throws InputException {
    return atLeast(1024, hadoop, DETACHED_MEMORY, 2048);
  }

  /** The size of a worker's container; by default that of any mapper's. */
  public int workerMegabytes() throws InputException {
    return atLeast(1, hadoop, WORKER_MEMORY, hadoop.getMemoryRequired(TaskType.MAP));
  }

  private static int atLeast(int least, Configuration settings, String name, int otherwise)
      throws InputException {
    String text = settings.getTrimmed(name, String.valueOf(otherwise));
    Integer value = Ints.tryParse(text);
    if (value == null || value < least) {
      throw new InputException(name + " must be a number, " + least + " or more, not " + text);
    }
    return value;
  }

  private static Path jobJar(Configuration settings) throws IOException {
    String named = Objects.toString(settings.get(JOB_JAR), System.getenv("EPITOME_JOB_JAR"));
    if (named != null && !named.isEmpty()) {
      if (!Files.isRegularFile(Path.of(named))) {
        throw new InputException(named + ": no such job jar");
      }
      return Path.of(named);
    }
    String own = ClassUtil.findContainingJar(ClusterSettings.class);
    if (own != null) {
      try (JarFile jar = new JarFile(own)) {
        if (jar.getEntry("org/apache/giraph/graph/GraphTaskManager.class") != null) {
          return Path.of(own);
        }
      }
    }
    throw new InputException("a cluster needs epitome-job.jar; name it with EPITOME_JOB_JAR");
  }
}
