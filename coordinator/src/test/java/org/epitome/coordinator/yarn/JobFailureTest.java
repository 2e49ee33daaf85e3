package org.epitome.coordinator.yarn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.hadoop.mapreduce.TaskID;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.junit.jupiter.api.Test;

class JobFailureTest {
  private static final ApplicationId ID = ApplicationId.newInstance(1, 1);

  @Test
  void aTaskOnJava11IsNoAccident() {
    String report =
        "Error: java.lang.UnsupportedClassVersionError: org/epitome/Mapper has been compiled by a"
            + " more recent version of the Java Runtime (class file version 61.0)";

    JobFailure failure = JobFailure.failed(ID, "", Map.of(new TaskID(), report));

    assertThat(failure.accident()).isFalse();
    assertThat(failure.message()).contains("a Java older than 17", "epitome.java.home");
  }

  @Test
  void theLastCauseOfALongReportComesFirst() {
    String report =
        "one\ntwo\nthree\nfour\nfive\nCaused by: Wrapper\n\tat a.B\nCaused by: Root: the reason\n";

    assertThat(JobFailure.failed(ID, report, Map.of()).message())
        .startsWith("the job failed: Root: the reason one");
  }
}
