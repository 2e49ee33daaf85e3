package org.epitome.coordinator.cluster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.giraph.bsp.BspInputFormat;
import org.apache.giraph.conf.GiraphConfiguration;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.output.NullOutputFormat;
import org.epitome.compute.bsp.ConfiguredHost;
import org.epitome.compute.bsp.Failure;
import org.epitome.coordinator.giraph.GiraphDefaults;
import org.epitome.coordinator.giraph.JobSecret;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.job.JobSettings;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.DetachedMasterHost;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.yarn.ClusterSettings;
import org.epitome.coordinator.yarn.JobFailure;
import org.epitome.coordinator.yarn.SharedFiles;
import org.epitome.coordinator.yarn.Yarn;
import org.epitome.io.InputException;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.Location;

/**
 * Runs a plan as a job of mappers: Giraph's master and its workers. If one of them is lost the
 * whole job ends, and a new one goes on from the last checkpoint. Giraph's own way, restarting
 * tasks within the job, cannot survive the loss of the master and its ZooKeeper.
 */
final class GiraphRun {
  private static final long NO_CHECKPOINT = -1;

  private final Yarn yarn;
  private final ClusterSettings settings;
  private final StoredGraph graph;
  private final Phase plan;
  private final Location scratch;
  private final JobListener listener;
  private final int workers;

  GiraphRun(
      Yarn yarn,
      StoredGraph graph,
      Phase plan,
      int workers,
      Location scratch,
      JobListener listener) {
    this.yarn = yarn;
    this.settings = yarn.settings();
    this.graph = graph;
    this.plan = plan;
    this.scratch = scratch;
    this.listener = listener;
    this.workers = workers;
  }

  /** Adds the time of its phases to {@code nanos}. */
  Outcome run(Map<String, Long> nanos) throws IOException {
    long began = System.nanoTime();
    Ledger ledger = runUntilDone(new Checkpoints(yarn.newFolder("checkpoints")));
    if (ledger.find(Failure.class).map(Failure::cause).equals(Optional.of(Failure.Cause.MEMORY))) {
      throw GiraphMapper.outOfMemory();
    }
    ledger.rethrowFailure();
    long booked = ledger.phaseNanos().values().stream().mapToLong(Long::longValue).sum();
    nanos.put("start", System.nanoTime() - began - booked);
    ledger.phaseNanos().forEach((phase, time) -> nanos.merge(phase, time, Long::sum));
    return new Outcome(graph.info(), ledger, workers, nanos);
  }

  private Ledger runUntilDone(Checkpoints checkpoints) throws IOException {
    List<Long> resumed = new ArrayList<>();
    long from = NO_CHECKPOINT;
    while (true) {
      listener.update(resumed.isEmpty() ? "start" : "recover", 0, -1, 0);
      Location folder = yarn.newFolder("attempt-" + resumed.size());
      Optional<JobFailure> failure =
          yarn.submit(job(folder, checkpoints, from)).await(workers + 1, this::tellProgress);
      // Once there is a ledger all files are written, even if a task failed in shutting down.
      Optional<Ledger> ledger = DetachedMasterHost.readLedger(folder);
      if (ledger.isPresent()) {
        ledger.get().record(new Outcome.Recoveries(List.copyOf(resumed)));
        return ledger.get();
      }
      from = checkpoints.last().orElse(NO_CHECKPOINT);
      long superstep = Math.max(0, from);
      checkWorthResuming(
          failure.orElse(new JobFailure("the job ended without a result", false)),
          Collections.frequency(resumed, superstep));
      resumed.add(superstep);
    }
  }

  private void checkWorthResuming(JobFailure failure, int triesFromHere) throws InputException {
    if (!failure.accident()) {
      throw new InputException(failure.message());
    }
    if (settings.checkpointEvery() == 0) {
      throw new InputException(
          failure.message() + ". With --checkpoint-every a job survives the loss of a worker");
    }
    if (triesFromHere >= settings.recoveries()) {
      throw new InputException(
          failure.message() + ". Gave up after " + triesFromHere + " more tries from a checkpoint");
    }
  }

  private void tellProgress(Counters counters) {
    DetachedMasterHost.position(counters)
        .ifPresent(at -> listener.update(at.phase(), 0, at.superstep(), at.blocks()));
  }

  private Job job(Location folder, Checkpoints checkpoints, long from) throws IOException {
    GiraphConfiguration giraph =
        JobSettings.of(settings.hadoop(), plan, graph.info().shards(), workers, settings.threads());
    giraph.set(ConfiguredHost.GRAPH, graph.folder().address());
    giraph.set(DetachedMasterHost.FOLDER, folder.address());
    GiraphDefaults.applyOnCluster(giraph, settings.startTimeout());
    checkpoints.configure(giraph, settings.checkpointEvery());
    if (from != NO_CHECKPOINT) {
      giraph.setLong(GiraphConstants.RESTART_SUPERSTEP, from);
    }
    sizeContainers(giraph);

    Job job = Job.getInstance(giraph);
    JobSecret.addTo(job.getCredentials());
    job.getConfiguration().setIfUnset(MRJobConfig.JOB_NAME, "Epitome");
    job.setMapperClass(GiraphMapper.class);
    job.setInputFormatClass(BspInputFormat.class);
    job.setOutputFormatClass(NullOutputFormat.class);
    job.setNumReduceTasks(0);
    SharedFiles.declare(job, List.of(graph.folder(), scratch));
    return job;
  }

  private void sizeContainers(Configuration job) throws InputException {
    job.setInt(MRJobConfig.MAP_CPU_VCORES, settings.threads());
    if (job.get(ClusterSettings.WORKER_MEMORY) != null) {
      int megabytes = settings.workerMegabytes();
      float share = job.getFloat(MRJobConfig.HEAP_MEMORY_MB_RATIO, 0.8f);
      job.setInt(MRJobConfig.MAP_MEMORY_MB, megabytes);
      // The last -Xmx counts, and the site's is meant for its own size of container.
      job.set(
          MRJobConfig.MAP_JAVA_OPTS,
          job.get(MRJobConfig.MAP_JAVA_OPTS) + " -Xmx" + (int) (megabytes * share) + "m");
    }
  }
}
