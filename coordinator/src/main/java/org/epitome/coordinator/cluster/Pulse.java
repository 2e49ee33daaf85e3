package org.epitome.coordinator.cluster;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.epitome.coordinator.giraph.ContainerTask;
import org.epitome.coordinator.plan.DetachedMasterHost;
import org.epitome.coordinator.yarn.JobFailure;
import org.epitome.io.storage.Heartbeat;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.PassingFault;

/**
 * A task's sign of life. It tells Hadoop, which would take a master that plans for long for a hung
 * task, and the client, since YARN takes ten minutes to miss a host.
 */
final class Pulse implements AutoCloseable {
  private static final String PREFIX = "pulse ";
  private static final int BEATS_IN_LIMIT = 12;

  private final Location file;
  private final Heartbeat heartbeat;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> ticking;

  Pulse(TaskAttemptContext task) throws IOException {
    Configuration job = task.getConfiguration();
    Duration limit = limit(job);
    String host = ContainerTask.host(job).replace(':', '_');
    String name = PREFIX + task.getTaskAttemptID().getTaskID() + " on " + host;
    file = DetachedMasterHost.folder(task).child(name);
    heartbeat = Heartbeat.start(file, limit.dividedBy(BEATS_IN_LIMIT));
    boolean hasSuccessors = GiraphConstants.CHECKPOINT_FREQUENCY.get(job) > 0;
    Runnable tick =
        () -> {
          task.progress();
          if (hasSuccessors && heartbeat.silence().compareTo(limit) > 0) {
            // Were its host to come back, it would write over the files of its successor.
            System.err.println("This task cannot reach the file system, and gives up.");
            Runtime.getRuntime().halt(1);
          }
        };
    ticking = clock.scheduleWithFixedDelay(tick, 0, 1, TimeUnit.SECONDS);
  }

  /** A task that is silent for so long has lost its ZooKeeper session too. */
  private static Duration limit(Configuration job) {
    return Duration.ofMillis(GiraphConstants.ZOOKEEPER_SESSION_TIMEOUT.get(job));
  }

  @Override
  public void close() throws IOException {
    ticking.cancel(false);
    clock.shutdown();
    heartbeat.close();
    file.delete();
  }

  /** The client's side. It goes by its own clock, and counts only the looks that succeed. */
  static final class Watch {
    private final Location folder;
    private final long pauseNanos;
    private final Map<String, Sighting> seen = new HashMap<>();
    private long lastLook = System.nanoTime();

    private record Sighting(Instant beat, long since, int looks) {}

    Watch(Location folder, Configuration job) {
      this.folder = folder;
      this.pauseNanos = limit(job).toNanos() / BEATS_IN_LIMIT;
    }

    /** Names a task that has been silent for longer than it would itself put up with. */
    Optional<JobFailure> look() throws IOException {
      if (System.nanoTime() - lastLook < pauseNanos) {
        return Optional.empty();
      }
      lastLook = System.nanoTime();
      try {
        for (Location file : folder.list()) {
          if (file.name().startsWith(PREFIX) && isSilent(file.name(), file.modified())) {
            String task = file.name().substring(PREFIX.length());
            return Optional.of(JobFailure.accident(task + " has stopped answering"));
          }
        }
      } catch (PassingFault | FileNotFoundException fileSystemAwayOrTaskEnded) {
        seen.clear();
      }
      return Optional.empty();
    }

    private boolean isSilent(String task, Instant beat) {
      long now = System.nanoTime();
      Sighting before = seen.get(task);
      // A slow answer means that the file system was away, for the tasks too.
      if (before == null || !before.beat.equals(beat) || now - lastLook > 2 * pauseNanos) {
        seen.put(task, new Sighting(beat, now, 0));
        return false;
      }
      seen.put(task, new Sighting(beat, before.since, before.looks + 1));
      return before.looks > 1 && now - before.since > (BEATS_IN_LIMIT + 1) * pauseNanos;
    }
  }
}
