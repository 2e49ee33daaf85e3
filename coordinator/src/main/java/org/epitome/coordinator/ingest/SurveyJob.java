package org.epitome.coordinator.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.yarn.Application;
import org.epitome.coordinator.yarn.JobFailure;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.storage.SmallFiles;

/**
 * The job before an ingest that cuts Turtle or TriG. A mapper cannot take back a triple, so it must
 * know the prefixes, and the number of blank nodes, before its range. Here mappers parse the ranges
 * side by side on a guess, and {@link TurtleRanges} then strings their findings together.
 */
public final class SurveyJob {
  private final Configuration settings;
  private final GraphSource source;
  private final IngestSpec spec;

  SurveyJob(Configuration settings, GraphSource source, IngestSpec spec) {
    this.settings = settings;
    this.source = source;
    this.spec = spec;
  }

  /** Whether an earlier job has done all the work. */
  public boolean isDone() throws IOException {
    for (int mapper = 0; mapper < spec.mappers(); mapper++) {
      if (!spec.notesFile(settings, mapper).exists()) {
        return false;
      }
    }
    return true;
  }

  public Job toSubmit() throws IOException {
    Job job = spec.newJob(settings, "Epitome survey", source);
    job.setMapperClass(SurveyMapper.class);
    job.setNumReduceTasks(0);
    return job;
  }

  /** Waits for the submitted job. */
  public void follow(Application job, JobListener listener) throws IOException {
    listener.update("parse", 0, -1, 0);
    Optional<JobFailure> failure = job.await(1, counters -> Optional.empty());
    if (failure.isPresent()) {
      throw new InputException(failure.get().message());
    }
  }

  /** One for each range, in the order of the input. */
  List<RangeSurvey> surveys() throws IOException {
    List<RangeSurvey> all = new ArrayList<>();
    for (int mapper = 0; mapper < spec.mappers(); mapper++) {
      byte[] bytes = SmallFiles.read(spec.notesFile(settings, mapper));
      all.addAll(List.of(KryoCodec.fromBytes(bytes, RangeSurvey[].class)));
    }
    return all;
  }
}
