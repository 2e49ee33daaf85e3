package org.epitome.jobjar;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.epitome.io.storage.Location;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What becomes of a run whose client is killed outright. */
@Tag("slow")
class DeadClientIT extends SampleCluster {
  @Test
  void aRunIsResumedFromItsIngestAndItsCheckpoint() throws Exception {
    String line =
        "summarize %s/rdf -o %s/fb --kind fb --extents --cluster --workers 1 --checkpoint-every 20"
            + " -D epitome.small.input=0";
    Script first = yarn.epitome(line, home, home);
    first.runUntil(this::hasCheckpoint);
    first.kill();
    yarn.killTask(0);
    yarn.fateOf(yarn.lastApplication().getApplicationId());
    int applications = yarn.applications().size();

    assertThat(yarn.epitome(line + " --resume --depth 3", home, home).complaint())
        .contains("had other input, options");
    Script second = yarn.epitome(line + " --resume", home, home);
    second.output();

    assertThat(second.errors()).contains("the dead run's ingest", "the checkpoint of superstep");
    assertThat(yarn.applications()).hasSize(applications + 1);
    JsonObject stats =
        Results.assertSame(
            yarn.locate(home + "/fb"),
            Results.embedded(local, "summarize %s --kind fb --extents", rdf));
    assertThat(stats.get("resumedFrom").getAsInt()).isGreaterThanOrEqualTo(20);
  }

  private boolean hasCheckpoint() throws IOException {
    for (Location run : yarn.runFolders()) {
      if (run.child("writing-0/checkpoints/20.complete").exists()) {
        return true;
      }
    }
    return false;
  }

  @Test
  void aJobThatIsStillRunningIsTakenOver() throws Exception {
    String line = "mine %s/rdf -k 2 --max-size 3 -o %s/mined --cluster --workers 1";
    ApplicationId job = killOnceSubmitted(line);

    yarn.epitome(line + " --resume", home, home).output();

    assertThat(yarn.lastApplication().getApplicationId()).isEqualTo(job);
    Results.assertSame(
        yarn.locate(home + "/mined"), Results.embedded(local, "mine %s -k 2 --max-size 3", rdf));
  }

  @Test
  void laterRunsEndTheJobsOfDeadOnesAndRemoveTheirFiles() throws Exception {
    String kept = "summarize %s/rdf -o %s/kept --cluster --workers 1";
    ApplicationId job = killOnceSubmitted(kept);
    killOnceSubmitted(
        "group %s/rdf -o %s/brief --cluster --workers 1 -D epitome.keep.dead.runs=0s");

    Script other = yarn.epitome("load %s/rdf -o %s/other --cluster", home, home);
    other.output();
    assertThat(other.errors()).contains("/kept is kept for --resume", "/brief left");
    assertThat(yarn.runFolders()).hasSize(1);

    Script same = yarn.epitome("load %s/rdf -o %s/kept --cluster", home, home);
    same.output();
    assertThat(same.errors()).contains("/kept left");
    assertThat(yarn.applications())
        .filteredOn(report -> report.getApplicationId().compareTo(job) >= 0)
        .noneMatch(
            report -> report.getFinalApplicationStatus() == FinalApplicationStatus.UNDEFINED);
  }

  private ApplicationId killOnceSubmitted(String line) throws Exception {
    int before = yarn.applications().size();
    Script client = yarn.epitome(line, home, home);
    client.runUntil(() -> yarn.applications().size() > before);
    client.kill();
    return yarn.lastApplication().getApplicationId();
  }
}
