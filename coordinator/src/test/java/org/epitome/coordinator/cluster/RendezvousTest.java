package org.epitome.coordinator.cluster;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.epitome.coordinator.plan.DetachedMasterHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class RendezvousTest {
  @Test
  @Timeout(60)
  void aWorkerGivesUpOnAMasterThatNeverStarts(@TempDir Path folder) {
    Configuration job = new Configuration(false);
    job.set(DetachedMasterHost.FOLDER, folder.toString());
    Rendezvous.configure(job, Duration.ofMillis(300));
    TaskAttemptID worker = new TaskAttemptID("test", 1, TaskType.MAP, 1, 0);

    assertThatThrownBy(() -> Rendezvous.open(new TaskAttemptContextImpl(job, worker)))
        .hasMessage("the job's master did not start in time");
  }
}
