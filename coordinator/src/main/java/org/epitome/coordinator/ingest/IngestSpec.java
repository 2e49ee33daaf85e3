package org.epitome.coordinator.ingest;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.epitome.coordinator.yarn.JobValues;
import org.epitome.io.rdf.ReadOptions;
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

  void putInto(Configuration job) throws IOException {
    JobValues.put(job, SETTING, this);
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

  /** Holds a mapper's {@link Note}s, once it is done. */
  Location notesFile(Configuration job, int assignment) throws IOException {
    return workFolder(job).child("notes-" + assignment);
  }

  /** Holds a reducer's {@link ShardReducer.Totals}, once it is done. */
  Location totalsFile(Configuration job, int shard) throws IOException {
    return workFolder(job).child("totals-" + shard);
  }
}
