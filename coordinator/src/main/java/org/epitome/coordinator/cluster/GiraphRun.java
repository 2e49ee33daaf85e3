package org.epitome.coordinator.cluster;

import com.google.common.base.Stopwatch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.giraph.bsp.BspInputFormat;
import org.apache.giraph.conf.GiraphConfiguration;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.output.NullOutputFormat;
import org.epitome.compute.bsp.ConfiguredHost;
import org.epitome.compute.bsp.Failure;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.coordinator.giraph.GiraphDefaults;
import org.epitome.coordinator.giraph.JobSecret;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.job.JobSettings;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.DetachedMasterHost;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.yarn.Application;
import org.epitome.coordinator.yarn.Capacity;
import org.epitome.coordinator.yarn.ClusterSettings;
import org.epitome.coordinator.yarn.JobFailure;
import org.epitome.coordinator.yarn.SharedFiles;
import org.epitome.coordinator.yarn.Yarn;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.PassingFault;

/**
 * Runs a plan as a job of mappers: Giraph's master and its workers. If one of them is lost the
 * whole job ends, and a new one goes on from the last checkpoint. Giraph's own way, restarting
 * tasks within the job, cannot survive the loss of the master and its ZooKeeper.
 */
final class GiraphRun {
  private static final long NO_CHECKPOINT = -1;
  private static final String ATTEMPT = "attempt-";

  /** How long a job that has written all may take to shut down. */
  private static final long SHUTDOWN_NANOS = TimeUnit.SECONDS.toNanos(30);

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

  /**
   * Refuses a job that could never start.
   *
   * @param besides the megabytes that the run takes apart from this job
   */
  static void checkRoom(Capacity capacity, ClusterSettings settings, int workers, long besides)
      throws InputException {
    int megabytes = settings.workerMegabytes();
    capacity.checkContainer(
        "a worker", megabytes, "--worker-memory", settings.threads(), "--threads");
    capacity.checkRoom(workers + 1, megabytes, besides);
  }

  /** The same for two jobs only if one can go on from the other's checkpoints. */
  String identity() throws IOException {
    GraphInfo info = graph.info();
    return List.of(info.fingerprint(), info.shards(), workers)
        + Base64.getEncoder().encodeToString(KryoCodec.toBytes(plan));
  }

  /**
   * Adds the time of its phases to {@code nanos}.
   *
   * @param step the job's folder, with what a dead run has left in it
   */
  Outcome run(Location step, List<String> tags, Map<String, Long> nanos) throws IOException {
    long began = System.nanoTime();
    Ledger ledger = runUntilDone(step, tags);
    if (ledger.find(Failure.class).map(Failure::cause).equals(Optional.of(Failure.Cause.MEMORY))) {
      throw GiraphMapper.outOfMemory();
    }
    ledger.rethrowFailure();
    long booked = ledger.phaseNanos().values().stream().mapToLong(Long::longValue).sum();
    nanos.put("start", Math.max(0, System.nanoTime() - began - booked));
    ledger.phaseNanos().forEach((phase, time) -> nanos.merge(phase, time, Long::sum));
    return new Outcome(graph.info(), ledger, workers, nanos);
  }

  private Ledger runUntilDone(Location step, List<String> tags) throws IOException {
    Checkpoints checkpoints = new Checkpoints(step.child("checkpoints"));
    checkpoints.folder().makeFolders();
    List<Long> resumed = new ArrayList<>();
    int attempt = (int) step.list().stream().filter(at -> at.name().startsWith(ATTEMPT)).count();
    Optional<Ledger> ledger =
        attempt == 0 ? Optional.empty() : takeOver(step, step.child(ATTEMPT + (attempt - 1)));
    Optional<String> setback =
        attempt == 0 ? Optional.empty() : Optional.of("the dead run's job did not finish");
    while (ledger.isEmpty()) {
      long from = checkpoints.last().orElse(NO_CHECKPOINT);
      if (setback.isPresent()) {
        resumed.add(Math.max(0, from));
        String start = from > 0 ? "the checkpoint of superstep " + from : "the job's start";
        listener.notice(setback.get() + "; going on from " + start);
      }
      listener.update(resumed.isEmpty() ? "start" : "recover", 0, -1, 0);
      Location folder = step.child(ATTEMPT + attempt++);
      folder.makeFolders();
      Optional<JobFailure> failure =
          await(yarn.submit(job(folder, checkpoints, from), tags), folder);
      // Once there is a ledger all files are written, even if a task failed in shutting down.
      ledger = DetachedMasterHost.readLedger(folder);
      Optional<String> fault = ledger.flatMap(GiraphRun::passingFault);
      if (ledger.isEmpty() || fault.isPresent()) {
        ledger = Optional.empty();
        setback = fault.isPresent() ? fault : Optional.of(survivable(failure));
        if (Collections.frequency(resumed, checkpoints.last().orElse(0)) >= settings.recoveries()) {
          throw new InputException(
              setback.get() + ". Gave up after " + settings.recoveries() + " more tries");
        }
      }
    }
    ledger.get().record(new Outcome.Recoveries(List.copyOf(resumed)));
    return ledger.get();
  }

  /** A job goes on without its client, so that of a dead run may be running or even done. */
  private Optional<Ledger> takeOver(Location step, Location attempt) throws IOException {
    Optional<Application> running = yarn.rejoin(RunFolder.tagOf(step));
    if (running.isPresent()) {
      listener.notice("the dead run's job is still running, as " + running.get().id());
      await(running.get(), attempt);
    }
    Optional<Ledger> ledger =
        DetachedMasterHost.readLedger(attempt).filter(left -> left.find(Failure.class).isEmpty());
    if (running.isEmpty() && ledger.isPresent()) {
      listener.notice("the dead run's job has finished; publishing its result");
    }
    return ledger;
  }

  private static Optional<String> passingFault(Ledger ledger) {
    return ledger
        .find(Failure.class)
        .filter(failure -> failure.cause() == Failure.Cause.STORAGE)
        .map(Failure::message);
  }

  /** Words the failure of a job that is worth submitting again, and throws any other. */
  private String survivable(Optional<JobFailure> reported) throws InputException {
    JobFailure failure = reported.orElse(new JobFailure("the job ended without a result", false));
    if (!failure.accident()) {
      throw new InputException(failure.message());
    }
    if (settings.checkpointEvery() == 0) {
      throw new InputException(
          failure.message() + ". With --checkpoint-every a job survives the loss of a worker");
    }
    return failure.message();
  }

  /** Returns when the job has ended, by itself or not. */
  private Optional<JobFailure> await(Application job, Location folder) throws IOException {
    Pulse.Watch pulses = new Pulse.Watch(folder, settings.hadoop());
    Stopwatch sinceDone = Stopwatch.createUnstarted();
    Optional<JobFailure> failure =
        job.await(
            workers + 1,
            counters -> {
              DetachedMasterHost.position(counters)
                  .ifPresent(
                      at ->
                          listener.update(
                              at.phase(), 0, at.superstep(), at.blocks(), at.standing()));
              if (!sinceDone.isRunning() && isDone(folder)) {
                sinceDone.start();
              }
              return sinceDone.elapsed().toNanos() > SHUTDOWN_NANOS
                  ? Optional.of(JobFailure.accident("the job does not shut down"))
                  : pulses.look();
            });
    yarn.endJob();
    return failure;
  }

  private static boolean isDone(Location folder) throws IOException {
    try {
      return DetachedMasterHost.hasLedger(folder);
    } catch (PassingFault untilTheNextLook) {
      return false;
    }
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
    // A living client gives up first, since it can say why.
    Rendezvous.configure(giraph, settings.startTimeout().plusMinutes(1));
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
