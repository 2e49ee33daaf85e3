package org.epitome.coordinator.yarn;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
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
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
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

  /** Follows a running job. What it throws ends the waiting. */
  public interface Watcher {
    void running(Counters counters) throws IOException;
  }

  private final YarnClient yarn;
  private final ClusterSettings settings;
  private final JobID job;
  private final ApplicationId id;
  private final YARNRunner master;
  private final Map<TaskID, String> failedTasks = new LinkedHashMap<>();
  private int eventsSeen;
  private volatile boolean over;

  Application(YarnClient yarn, ClusterSettings settings, JobID job) {
    this.yarn = yarn;
    this.settings = settings;
    this.job = job;
    this.id = TypeConverter.toYarn(job).getAppId();
    Configuration impatient = new YarnConfiguration(settings.hadoop());
    impatient.set(JHAdminConfig.MR_HISTORY_ADDRESS, "");
    impatient.setInt(MRJobConfig.MR_CLIENT_TO_AM_IPC_MAX_RETRIES, 0);
    impatient.setInt(MRJobConfig.MR_CLIENT_MAX_RETRIES, 1);
    this.master = new YARNRunner(impatient);
  }

  JobID jobId() {
    return job;
  }

  /**
   * Waits for the job's end, or until it is sure to fail.
   *
   * @param tasks how many must run at once for the job to get anywhere
   * @return why it failed, if it did
   */
  public Optional<JobFailure> await(int tasks, Watcher watcher) throws IOException {
    try {
      long lastServed = System.nanoTime();
      ApplicationReport report = yarn.getApplicationReport(id);
      for (; !isOver(report); report = yarn.getApplicationReport(id)) {
        if (runningTasks(report) >= tasks) {
          lastServed = System.nanoTime();
        } else if (System.nanoTime() - lastServed > settings.startTimeout().toNanos()) {
          throw starved(report, tasks);
        }
        if (report.getYarnApplicationState() == YarnApplicationState.RUNNING) {
          watcher.running(askMaster());
        }
        Optional<JobFailure> certain = JobFailure.worded(failedTasks.values());
        if (certain.isPresent()) {
          return certain;
        }
        Thread.sleep(POLL_MILLIS);
      }
      over = true;
      return failure(report);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (YarnException e) {
      throw new InputException("cannot follow " + id + ": " + Yarn.firstLine(e), e);
    } finally {
      master.close();
    }
  }

  private static boolean isOver(ApplicationReport report) {
    return report.getFinalApplicationStatus() != FinalApplicationStatus.UNDEFINED;
  }

  private static int runningTasks(ApplicationReport report) {
    return Math.max(0, report.getApplicationResourceUsageReport().getNumUsedContainers() - 1);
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
  private Counters askMaster() throws InterruptedException {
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

  private Optional<JobFailure> failure(ApplicationReport report) throws InterruptedException {
    return switch (report.getFinalApplicationStatus()) {
      case SUCCEEDED -> Optional.empty();
      case KILLED -> Optional.of(JobFailure.killed(id, report.getDiagnostics()));
      default -> {
        askMaster(); // It stays for a few seconds.
        yield Optional.of(JobFailure.failed(id, report.getDiagnostics(), failedTasks));
      }
    };
  }

  void killUnlessOver() throws IOException {
    if (over) {
      return;
    }
    try {
      yarn.killApplication(id, "Stopped by its client.");
    } catch (YarnException e) {
      throw new IOException("cannot kill " + id, e);
    }
  }
}
