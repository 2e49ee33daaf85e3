package org.epitome.coordinator.yarn;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.ApplicationResourceUsageReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.exceptions.ApplicationNotFoundException;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.epitome.io.InputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A submitted job. Its fate is asked of the ResourceManager, and only details of its own master, so
 * that no history server is needed.
 */
public final class Application {
  private static final Logger LOG = LoggerFactory.getLogger(Application.class);
  private static final long POLL_MILLIS = 400;

  /** The longest that one poll counts for, since the ResourceManager may have been away. */
  private static final long LONGEST_POLL_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** A master that cannot reach the host of a task takes minutes to end the job. */
  private static final long FAILING_NANOS = TimeUnit.SECONDS.toNanos(15);

  /** Follows a running job. A failure that it returns or throws ends the waiting. */
  public interface Watcher {
    Optional<JobFailure> running(Counters counters) throws IOException;
  }

  private final YarnClient yarn;
  private final ClusterSettings settings;
  private final ApplicationId id;
  private volatile boolean over;

  Application(YarnClient yarn, ClusterSettings settings, ApplicationId id) {
    this.yarn = yarn;
    this.settings = settings;
    this.id = id;
  }

  public ApplicationId id() {
    return id;
  }

  /**
   * Waits for the job's end, or until it is sure to fail.
   *
   * @param tasks how many must run at once for the job to get anywhere
   * @return why it failed, if it did
   */
  public Optional<JobFailure> await(int tasks, Watcher watcher) throws IOException {
    MasterInquiry master = new MasterInquiry(settings.hadoop(), id);
    try {
      return poll(master, tasks, watcher);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ApplicationNotFoundException e) {
      over = true;
      return Optional.of(JobFailure.accident("YARN was restarted, and has forgotten " + id));
    } catch (YarnException e) {
      throw new InputException("cannot follow " + id + ": " + Yarn.firstLine(e), e);
    } finally {
      master.close();
    }
  }

  private Optional<JobFailure> poll(MasterInquiry master, int tasks, Watcher watcher)
      throws IOException, YarnException, InterruptedException {
    long starving = 0;
    long failing = 0;
    for (long before = System.nanoTime(); ; Thread.sleep(POLL_MILLIS)) {
      ApplicationReport report = report();
      if (isOver(report)) {
        over = true;
        return failure(report, master);
      }
      long passed = Math.min(System.nanoTime() - before, LONGEST_POLL_NANOS);
      before = System.nanoTime();
      starving = runningTasks(report) >= tasks ? 0 : starving + passed;
      failing = tasks > 1 && !master.failedTasks().isEmpty() ? failing + passed : 0;
      if (failing > FAILING_NANOS) {
        return Optional.of(JobFailure.failed(id, "", master.failedTasks()));
      }
      if (failing == 0 && starving > settings.startTimeout().toNanos()) {
        throw starved(report, tasks);
      }
      if (report.getYarnApplicationState() == YarnApplicationState.RUNNING) {
        Optional<JobFailure> seen = watcher.running(master.counters());
        Optional<JobFailure> certain =
            JobFailure.worded(master.failedTasks().values()).or(() -> seen);
        if (certain.isPresent()) {
          return certain;
        }
      }
    }
  }

  private ApplicationReport report() throws IOException, YarnException {
    try {
      return yarn.getApplicationReport(id);
    } catch (IOException e) {
      throw new InputException("cannot follow " + id + ": " + Yarn.firstLine(e), e);
    }
  }

  boolean isOver() {
    return over;
  }

  static boolean isOver(ApplicationReport report) {
    return report.getFinalApplicationStatus() != FinalApplicationStatus.UNDEFINED;
  }

  private static int runningTasks(ApplicationReport report) {
    ApplicationResourceUsageReport usage = report.getApplicationResourceUsageReport();
    return usage == null ? 0 : Math.max(0, usage.getNumUsedContainers() - 1);
  }

  private InputException starved(ApplicationReport report, int tasks) {
    return new InputException(
        ("the queue '%s' gave %s only %d of the %d containers that it needs at once, for %d s."
                + " Lower --workers or --worker-memory, or raise %s. %s")
            .formatted(
                report.getQueue(),
                id,
                runningTasks(report),
                tasks,
                settings.startTimeout().toSeconds(),
                ClusterSettings.START_TIMEOUT,
                report.getDiagnostics())
            .strip());
  }

  private Optional<JobFailure> failure(ApplicationReport report, MasterInquiry master)
      throws InterruptedException {
    return switch (report.getFinalApplicationStatus()) {
      case SUCCEEDED -> Optional.empty();
      case KILLED -> Optional.of(JobFailure.killed(id, report.getDiagnostics()));
      default -> {
        master.counters(); // It stays for a few seconds.
        yield Optional.of(JobFailure.failed(id, report.getDiagnostics(), master.failedTasks()));
      }
    };
  }

  /** Closes one of Hadoop's clients. What it has told stands, however that goes. */
  static void release(Closeable client) {
    try {
      client.close();
    } catch (IOException | RuntimeException e) {
      LOG.info("Cannot close a client of the cluster", e);
    }
  }
}
