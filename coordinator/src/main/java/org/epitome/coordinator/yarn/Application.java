package org.epitome.coordinator.yarn;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonConfigurationKeys;
import org.apache.hadoop.mapred.YARNRunner;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCompletionEvent;
import org.apache.hadoop.mapreduce.TaskID;
import org.apache.hadoop.mapreduce.TypeConverter;
import org.apache.hadoop.mapreduce.v2.jobhistory.JHAdminConfig;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.ApplicationResourceUsageReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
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
  private static final int EVENTS_AT_ONCE = 1000;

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
  private final JobID job;
  private final ApplicationId id;
  private final Map<TaskID, String> failedTasks = new LinkedHashMap<>();
  private int eventsSeen;
  private volatile boolean over;

  Application(YarnClient yarn, ClusterSettings settings, ApplicationId id) {
    this.yarn = yarn;
    this.settings = settings;
    this.job = TypeConverter.fromYarn(id);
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
    YARNRunner master = connectToMaster();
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
      release(master::close);
    }
  }

  private YARNRunner connectToMaster() {
    Configuration impatient = new YarnConfiguration(settings.hadoop());
    impatient.set(JHAdminConfig.MR_HISTORY_ADDRESS, "");
    impatient.setInt(MRJobConfig.MR_CLIENT_TO_AM_IPC_MAX_RETRIES, 0);
    impatient.setInt(MRJobConfig.MR_CLIENT_TO_AM_IPC_MAX_RETRIES_ON_TIMEOUTS, 0);
    impatient.setInt(MRJobConfig.MR_CLIENT_MAX_RETRIES, 1);
    impatient.setInt(CommonConfigurationKeys.IPC_CLIENT_CONNECT_TIMEOUT_KEY, 5000);
    impatient.setInt(CommonConfigurationKeys.IPC_CLIENT_RPC_TIMEOUT_KEY, 10_000);
    return new YARNRunner(impatient);
  }

  private Optional<JobFailure> poll(YARNRunner master, int tasks, Watcher watcher)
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
      failing = tasks > 1 && !failedTasks.isEmpty() ? failing + passed : 0;
      if (failing > FAILING_NANOS) {
        return Optional.of(JobFailure.failed(id, "", failedTasks));
      }
      if (failing == 0 && starving > settings.startTimeout().toNanos()) {
        throw starved(report, tasks);
      }
      if (report.getYarnApplicationState() == YarnApplicationState.RUNNING) {
        Optional<JobFailure> seen = watcher.running(askMaster(master));
        Optional<JobFailure> certain = JobFailure.worded(failedTasks.values()).or(() -> seen);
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

  /** Notes the tasks that failed since the last call, and returns the counters. */
  private Counters askMaster(YARNRunner master) throws InterruptedException {
    try {
      for (TaskCompletionEvent event :
          master.getTaskCompletionEvents(job, eventsSeen, EVENTS_AT_ONCE)) {
        eventsSeen++;
        TaskID task = event.getTaskAttemptId().getTaskID();
        switch (event.getStatus()) {
          case FAILED, TIPFAILED ->
              failedTasks.put(
                  task, String.join("\n", master.getTaskDiagnostics(event.getTaskAttemptId())));
          case SUCCEEDED -> failedTasks.remove(task);
          default -> {}
        }
      }
      return Objects.requireNonNullElseGet(master.getJobCounters(job), Counters::new);
    } catch (IOException e) {
      LOG.info("The master of {} does not answer", id, e);
      return new Counters();
    }
  }

  private Optional<JobFailure> failure(ApplicationReport report, YARNRunner master)
      throws InterruptedException {
    return switch (report.getFinalApplicationStatus()) {
      case SUCCEEDED -> Optional.empty();
      case KILLED -> Optional.of(JobFailure.killed(id, report.getDiagnostics()));
      default -> {
        askMaster(master); // It stays for a few seconds.
        yield Optional.of(JobFailure.failed(id, report.getDiagnostics(), failedTasks));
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
