package org.epitome.coordinator.ingest;

import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.yarn.Application;
import org.epitome.coordinator.yarn.JobFailure;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.HadoopSetup;
import org.epitome.io.storage.SmallFiles;
import org.epitome.io.term.Hash128;

/** The client's side of an ingest's job: it follows the job's notes and writes the manifest. */
public final class IngestJob {
  private final Configuration settings;
  private final GraphSource source;
  private final IngestSpec spec;
  private final NoteReader notes;
  private int notesRead;

  IngestJob(Configuration settings, GraphSource source, IngestSpec spec) {
    this.settings = settings;
    this.source = source;
    this.spec = spec;
    this.notes = new NoteReader(source.findings());
  }

  /** Whether an earlier job has built every shard, so that only {@link #finish} is left. */
  public boolean isDone() throws IOException {
    for (int shard = 0; shard < spec.shards(); shard++) {
      if (!spec.totalsFile(settings, shard).exists()) {
        return false;
      }
    }
    return true;
  }

  /** Waits for the submitted job, and completes the graph. */
  public GraphInfo follow(Application job, JobListener listener) throws IOException {
    listener.update("parse", 0, -1, 0);
    Optional<JobFailure> failure = job.await(1, counters -> watch(counters, listener));
    if (failure.isPresent()) {
      readNewNotes(); // Bad input is the better explanation.
      throw new InputException(failure.get().message());
    }
    return finish();
  }

  /** The job to submit. */
  public Job toSubmit() throws IOException {
    Job job = spec.newJob(settings, "Epitome ingest", source);
    Configuration own = job.getConfiguration();
    HadoopSetup.setDefault(own, MRJobConfig.MAP_OUTPUT_COMPRESS, "true");
    HadoopSetup.setDefault(own, MRJobConfig.MAP_OUTPUT_COMPRESS_CODEC, SnappyCodec.class.getName());
    job.setMapperClass(ParseMapper.class);
    job.setMapOutputKeyClass(IntWritable.class);
    job.setMapOutputValueClass(BytesWritable.class);
    job.setPartitionerClass(Cargo.ByShard.class);
    job.setReducerClass(ShardReducer.class);
    job.setNumReduceTasks(spec.shards());
    return job;
  }

  private Optional<JobFailure> watch(Counters counters, JobListener listener) throws IOException {
    readNewNotes();
    listener.parsed((double) notesRead / spec.mappers());
    listener.update(
        notesRead < spec.mappers() ? "parse" : "encode",
        counters.findCounter(ParseMapper.Parsed.TRIPLES).getValue(),
        -1,
        0);
    return Optional.empty();
  }

  private void readNewNotes() throws IOException {
    while (notesRead < spec.mappers() && spec.notesFile(settings, notesRead).exists()) {
      notes.read(spec.notesFile(settings, notesRead++));
    }
  }

  /** Completes the graph after the job has succeeded. */
  public GraphInfo finish() throws IOException {
    while (notesRead < spec.mappers()) {
      notes.read(spec.notesFile(settings, notesRead++));
    }
    if (!notes.foundRdf()) {
      throw Ingest.noRdf(source);
    }
    long triples = 0;
    long nodes = 0;
    Hash128 fingerprint = new Hash128(0, 0);
    for (int shard = 0; shard < spec.shards(); shard++) {
      ShardReducer.Totals totals =
          KryoCodec.fromBytes(
              SmallFiles.read(spec.totalsFile(settings, shard)), ShardReducer.Totals.class);
      triples += totals.triples();
      nodes += totals.nodes();
      fingerprint = fingerprint.plus(totals.fingerprint());
    }
    GraphInfo info = new GraphInfo(spec.shards(), triples, nodes, fingerprint, notes.prefixes());
    StoredGraph.writeManifest(info, spec.graphFolder(settings));
    return info;
  }
}
