package org.epitome.coordinator.yarn;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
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
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnRuntimeException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks a job's application master for details, on a thread of its own. Hadoop's client tries one
 * whose host is cut off again and again, until YARN gives it up ten minutes later.
 */
final class MasterInquiry {
  private static final Logger LOG = LoggerFactory.getLogger(MasterInquiry.class);
  private static final int EVENTS_AT_ONCE = 1000;
  private static final long PATIENCE_SECONDS = 3;

  private final JobID job;
  private final YARNRunner master;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("epitome-inquiry").build());
  private volatile Map<TaskID, String> failedTasks = Map.of();
  private @Nullable Future<Counters> pending;
  private int eventsSeen;

  MasterInquiry(Configuration settings, ApplicationId id) {
    job = TypeConverter.fromYarn(id);
    master = connect(settings);
  }

  private static YARNRunner connect(Configuration settings) {
    Configuration impatient = new YarnConfiguration(settings);
    impatient.set(JHAdminConfig.MR_HISTORY_ADDRESS, "");
    impatient.setInt(MRJobConfig.MR_CLIENT_TO_AM_IPC_MAX_RETRIES, 0);
    impatient.setInt(MRJobConfig.MR_CLIENT_TO_AM_IPC_MAX_RETRIES_ON_TIMEOUTS, 0);
    impatient.setInt(MRJobConfig.MR_CLIENT_MAX_RETRIES, 1);
    impatient.setInt(CommonConfigurationKeys.IPC_CLIENT_CONNECT_TIMEOUT_KEY, 5000);
    impatient.setInt(CommonConfigurationKeys.IPC_CLIENT_RPC_TIMEOUT_KEY, 10_000);
    return new YARNRunner(impatient);
  }

  /** Empty if the master does not answer soon. An answer also renews {@link #failedTasks}. */
  Counters counters() throws InterruptedException {
    Future<Counters> answer = pending != null ? pending : thread.submit(this::ask);
    pending = null;
    try {
      return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException silent) {
      pending = answer;
    } catch (ExecutionException e) {
      LOG.info("Cannot ask the master of {}", job, e);
    }
    return new Counters();
  }

  /** Their diagnostics, in the order of failing. */
  Map<TaskID, String> failedTasks() {
    return failedTasks;
  }

  /** Notes the tasks that failed since the last call, and returns the counters. */
  private Counters ask() throws InterruptedException {
    Map<TaskID, String> failed = new LinkedHashMap<>(failedTasks);
    try {
      for (TaskCompletionEvent event :
          master.getTaskCompletionEvents(job, eventsSeen, EVENTS_AT_ONCE)) {
        eventsSeen++;
        TaskID task = event.getTaskAttemptId().getTaskID();
        switch (event.getStatus()) {
          case FAILED, TIPFAILED ->
              failed.put(
                  task, String.join("\n", master.getTaskDiagnostics(event.getTaskAttemptId())));
          case SUCCEEDED -> failed.remove(task);
          default -> {}
        }
        failedTasks = new LinkedHashMap<>(failed);
      }
      return Objects.requireNonNullElseGet(master.getJobCounters(job), Counters::new);
    } catch (IOException | YarnRuntimeException e) {
      LOG.info("The master of {} does not answer", job, e);
      return new Counters();
    }
  }

  void close() {
    thread.shutdownNow();
    Application.release(master::close);
  }
}
