package org.epitome.coordinator.ingest;

import com.google.common.math.LongMath;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.output.NullOutputFormat;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.yarn.ClusterSettings;
import org.epitome.coordinator.yarn.JobFailure;
import org.epitome.coordinator.yarn.SharedFiles;
import org.epitome.coordinator.yarn.Yarn;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.io.term.Hash128;

/** The client's side of one ingest: it plans the job, follows its notes and writes the manifest. */
public final class Ingest {
  /** The weight of about eight million triples. */
  private static final long WEIGHT_PER_SHARD = 1L << 30;

  private static final int LEAST_WEIGHT_OF_TRIPLE = 32;
  private static final int MOST_SHARDS = 20_000;

  private final Configuration settings;
  private final GraphSource source;
  private final List<Assignment> assignments;
  private final IngestSpec spec;
  private final NoteReader notes;
  private int notesRead;

  /**
   * Plans the job.
   *
   * @param slots how many shards can be worked on at once; unless it is given, their number is a
   *     multiple of this
   * @param folder an empty one, for the graph
   * @param scratch a folder on the same file system
   */
  public Ingest(
      Configuration settings,
      GraphSource source,
      OptionalInt shards,
      int slots,
      Location folder,
      Location scratch)
      throws IOException {
    checkReadable(source);
    this.settings = settings;
    this.source = source;
    this.assignments = Planner.plan(source.files(), source.options(), settings, slots);
    this.notes = new NoteReader(source.findings());
    Location work = scratch.child("ingest-" + UUID.randomUUID());
    long weight = assignments.stream().mapToLong(Assignment::weight).sum();
    this.spec =
        new IngestSpec(
            source.options().toText(),
            shards.isPresent()
                ? source.grantedShards(shards.getAsInt(), weight / LEAST_WEIGHT_OF_TRIPLE)
                : fittingShards(weight, slots),
            folder.address(),
            work.address());
    work.makeFolders();
    SmallFiles.publish(
        spec.planFile(settings), KryoCodec.toBytes(assignments.toArray(new Assignment[0])));
  }

  private static void checkReadable(GraphSource source) throws InputException {
    if (source.isInMemory()) {
      throw new InputException(
          "a cluster cannot read a Jena graph; run embedded, or write the graph to a file that the cluster can read");
    }
    if (!source.graphs().isEmpty()) {
      throw new InputException(
          source.graphs().get(0).folder()
              + ": on a cluster an encoded graph cannot be merged with other input or loaded again;"
              + " name the RDF files that it came from");
    }
    for (RdfFile file : source.files()) {
      if (file.isStream()) {
        throw new InputException(
            file.name() + ": a cluster cannot read a pipe; put it into a file");
      }
    }
    if (source.files().isEmpty()) {
      throw noRdf(source);
    }
  }

  private static InputException noRdf(GraphSource source) {
    return new InputException(
        Stream.concat(Stream.of("the input holds no RDF files"), source.warnings().stream())
            .collect(Collectors.joining("; ")));
  }

  private static int fittingShards(long weight, int slots) {
    long rounds = LongMath.divide(weight + 1, WEIGHT_PER_SHARD * slots, RoundingMode.CEILING);
    return (int) Math.min(MOST_SHARDS, rounds * slots);
  }

  /** Runs the job on a cluster. */
  public GraphInfo runOn(Yarn yarn, JobListener listener) throws IOException {
    listener.update("parse", 0, -1, 0);
    Optional<JobFailure> failure =
        yarn.submit(job()).await(1, counters -> follow(counters, listener));
    if (failure.isPresent()) {
      readNewNotes(); // Bad input is the better explanation.
      throw new InputException(failure.get().message());
    }
    return finish();
  }

  Job job() throws IOException {
    Job job = Job.getInstance(settings);
    Configuration own = job.getConfiguration();
    spec.putInto(own);
    own.setIfUnset(MRJobConfig.JOB_NAME, "Epitome ingest");
    // A lost task must not pass for an empty one, whatever the site allows.
    own.setInt(MRJobConfig.MAP_FAILURES_MAX_PERCENT, 0);
    ClusterSettings.setDefault(own, MRJobConfig.MAP_OUTPUT_COMPRESS, "true");
    ClusterSettings.setDefault(
        own, MRJobConfig.MAP_OUTPUT_COMPRESS_CODEC, SnappyCodec.class.getName());
    job.setInputFormatClass(AssignmentFormat.class);
    job.setMapperClass(ParseMapper.class);
    job.setMapOutputKeyClass(IntWritable.class);
    job.setMapOutputValueClass(BytesWritable.class);
    job.setPartitionerClass(Cargo.ByShard.class);
    job.setReducerClass(ShardReducer.class);
    job.setNumReduceTasks(spec.shards());
    job.setOutputFormatClass(NullOutputFormat.class);
    SharedFiles.declare(
        job,
        Stream.concat(
                Stream.of(spec.workFolder(settings)),
                source.files().stream().map(RdfFile::location))
            .toList());
    return job;
  }

  private void follow(Counters counters, JobListener listener) throws IOException {
    readNewNotes();
    listener.update(
        notesRead < assignments.size() ? "parse" : "encode",
        counters.findCounter(ParseMapper.Parsed.TRIPLES).getValue(),
        -1,
        0);
  }

  private void readNewNotes() throws IOException {
    while (notesRead < assignments.size() && spec.notesFile(settings, notesRead).exists()) {
      notes.read(spec.notesFile(settings, notesRead++));
    }
  }

  /** Completes the graph after the job has succeeded. */
  GraphInfo finish() throws IOException {
    while (notesRead < assignments.size()) {
      notes.read(spec.notesFile(settings, notesRead++));
    }
    if (!notes.foundRdf()) {
      throw noRdf(source);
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
