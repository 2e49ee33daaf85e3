package org.epitome.coordinator.ingest;

import java.io.IOException;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.output.NullOutputFormat;
import org.epitome.coordinator.yarn.JobValues;
import org.epitome.coordinator.yarn.SharedFiles;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;

/**
 * What the tasks of an ingest are told. Places are given by address.
 *
 * @param options {@link ReadOptions} as text
 * @param graph the folder for the shards
 * @param work a folder for what tasks and client tell each other
 * @param drafts one on the graph's file system, for files that are being written
 */
record IngestSpec(
    String options, int mappers, int shards, String graph, String work, String drafts) {
  private static final String SETTING = "epitome.ingest";

  static IngestSpec in(Configuration job) throws IOException {
    return JobValues.get(job, SETTING, IngestSpec.class);
  }

  /** A job whose mappers get the assignments of the plan, and which has no output of Hadoop's. */
  Job newJob(Configuration settings, String name, GraphSource source) throws IOException {
    Job job = Job.getInstance(settings);
    Configuration own = job.getConfiguration();
    JobValues.put(own, SETTING, this);
    own.setIfUnset(MRJobConfig.JOB_NAME, name);
    // A lost task must not pass for an empty one, whatever the site allows.
    own.setInt(MRJobConfig.MAP_FAILURES_MAX_PERCENT, 0);
    job.setInputFormatClass(AssignmentFormat.class);
    job.setOutputFormatClass(NullOutputFormat.class);
    SharedFiles.declare(
        job,
        Stream.concat(
                Stream.of(workFolder(settings), graphFolder(settings)),
                source.files().stream().map(RdfFile::location))
            .toList());
    return job;
  }

  Location graphFolder(Configuration job) throws IOException {
    return new Storage(() -> job).locate(graph);
  }

  Location workFolder(Configuration job) throws IOException {
    return new Storage(() -> job).locate(work);
  }

  Location draftsFolder(Configuration job) throws IOException {
    return new Storage(() -> job).locate(drafts);
  }

  PropertyLists properties(Configuration job) throws IOException {
    return new PropertyLists(workFolder(job), mappers);
  }

  /** Holds the {@link Assignment}s. */
  Location planFile(Configuration job) throws IOException {
    return workFolder(job).child("plan");
  }

  /** Holds a mapper's {@link Note}s or {@link RangeSurvey}s, once it is done. */
  Location notesFile(Configuration job, int assignment) throws IOException {
    return workFolder(job).child("notes-" + assignment);
  }

  /** Holds a reducer's {@link ShardReducer.Totals}, once it is done. */
  Location totalsFile(Configuration job, int shard) throws IOException {
    return workFolder(job).child("totals-" + shard);
  }
}
