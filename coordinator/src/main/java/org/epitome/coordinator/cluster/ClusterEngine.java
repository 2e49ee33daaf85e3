package org.epitome.coordinator.cluster;

import static java.util.Objects.requireNonNull;

import com.google.common.math.IntMath;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.epitome.coordinator.ingest.Ingest;
import org.epitome.coordinator.ingest.IngestJob;
import org.epitome.coordinator.ingest.SurveyJob;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.yarn.Application;
import org.epitome.coordinator.yarn.ClusterSettings;
import org.epitome.coordinator.yarn.ShippedCode;
import org.epitome.coordinator.yarn.Yarn;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Stage;
import org.epitome.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs on YARN. This process only submits them and waits. Closing it, or the end of the JVM,
 * kills the running job and removes the working files.
 */
public final class ClusterEngine implements Engine {
  private static final int FEWEST_STORED_SHARDS = 4;

  private final ClusterSettings settings;
  private final JobListener listener;
  private final Thread exitHook = new Thread(this::endAtExit, "epitome-kill-application");

  /** Spares a command that runs several jobs a second ingest. */
  private final Map<GraphSource, StoredGraph> encoded = new HashMap<>();

  private final ShippedCode code = new ShippedCode();
  private @Nullable Yarn yarn;
  private @Nullable RunFolder folder;
  private int jobs;
  private boolean ended;

  public ClusterEngine(ClusterSettings settings, JobListener listener) {
    this.settings = settings;
    this.listener = listener;
  }

  @Override
  public Storage storage() {
    return new Storage(settings::hadoop);
  }

  @Override
  public boolean isOneProcess() {
    return false;
  }

  @Override
  public void carry(Class<?> type) throws IOException {
    code.add(type, settings.hadoop());
  }

  @Override
  public synchronized Stage stageFor(Location target) throws IOException {
    Runtime.getRuntime().addShutdownHook(exitHook);
    yarn = Yarn.connect(settings);
    folder = RunFolder.claim(yarn, target, listener);
    return folder.stage();
  }

  @Override
  public Outcome run(GraphSource source, Phase plan, Location scratch) throws IOException {
    StoredGraph graph = source.stored().orElse(encoded.get(source));
    int workers =
        Math.min(
            settings.workers(),
            graph != null ? graph.info().shards() : settings.shards().orElse(Integer.MAX_VALUE));
    GiraphRun.checkRoom(yarn().capacity(), settings, workers, 0);
    Map<String, Long> nanos = new LinkedHashMap<>();
    if (graph == null) {
      long began = System.nanoTime();
      graph = encode(source);
      nanos.put("ingest", System.nanoTime() - began);
    }
    workers = Math.min(workers, settings.workersFor(graph.info().triples()));
    GiraphRun job = new GiraphRun(yarn(), graph, plan, workers, scratch, listener);
    Location step = folder().step(RunFolder.WRITING + jobs++, job.identity());
    folder().proceed();
    Outcome outcome = job.run(step, folder().tagsOf(step), nanos);
    step.delete(); // What the caller now does to the stage cannot be done twice.
    return outcome;
  }

  private StoredGraph encode(GraphSource source) throws IOException {
    Ingest ingest = new Ingest(settings.hadoop(), source, settings.shards(), slots());
    Location step = folder().step("ingest-" + encoded.size(), ingest.identity());
    Location graph = step.child("graph");
    graph.makeFolders();
    run(ingest, graph, step, step);
    encoded.put(source, StoredGraph.open(graph));
    return requireNonNull(encoded.get(source));
  }

  @Override
  public GraphInfo load(GraphSource source, OptionalInt shards, Location graph, Location scratch)
      throws IOException {
    int slots = slots() * IntMath.divide(FEWEST_STORED_SHARDS, slots(), RoundingMode.CEILING);
    Ingest ingest =
        new Ingest(
            settings.hadoop(), source, shards.isPresent() ? shards : settings.shards(), slots);
    Location step = folder().step(RunFolder.WRITING + "graph", ingest.identity());
    folder().proceed();
    GraphInfo info = run(ingest, graph, step, scratch);
    step.delete();
    return info;
  }

  private GraphInfo run(Ingest planned, Location graph, Location step, Location drafts)
      throws IOException {
    if (planned.isSmall()) {
      return planned.runHere(graph, listener);
    }
    if (!planned.needsSurvey()) {
      return runJob(planned, graph, step, drafts);
    }
    Location surveyStep = folder().step("survey-" + step.name(), planned.identity());
    survey(planned, surveyStep);
    GraphInfo info = runJob(planned, graph, step, drafts);
    surveyStep.delete();
    return info;
  }

  private void survey(Ingest planned, Location step) throws IOException {
    SurveyJob survey = planned.survey(step);
    Application job = yarn().rejoin(RunFolder.tagOf(step)).orElse(null);
    if (job == null && !survey.isDone()) {
      planned.checkRoom(yarn().capacity());
      job = yarn().submit(survey.toSubmit(), folder().tagsOf(step));
    }
    if (job != null) {
      folder().proceed();
      survey.follow(job, listener);
    }
    planned.confirm(survey);
  }

  private GraphInfo runJob(Ingest planned, Location graph, Location step, Location drafts)
      throws IOException {
    IngestJob ingest = planned.job(graph, step, drafts);
    Application job = yarn().rejoin(RunFolder.tagOf(step)).orElse(null);
    if (job != null) {
      listener.notice("the dead run's ingest is still running, as " + job.id());
    } else if (ingest.isDone()) {
      listener.notice("going on from the dead run's ingest");
      return ingest.finish();
    } else {
      planned.checkRoom(yarn().capacity());
      job = yarn().submit(ingest.toSubmit(), folder().tagsOf(step));
    }
    folder().proceed();
    return ingest.follow(job, listener);
  }

  private int slots() {
    return settings.workers() * settings.threads();
  }

  private Yarn yarn() {
    return requireNonNull(yarn, "the run has no stage");
  }

  private RunFolder folder() {
    return requireNonNull(folder, "the run has no stage");
  }

  private synchronized void end() throws IOException {
    if (ended || folder == null) {
      return;
    }
    ended = true;
    try {
      yarn().stop();
    } catch (IOException e) {
      folder.abandon();
      throw e;
    }
    folder.end();
  }

  private void endAtExit() {
    try {
      end();
    } catch (IOException e) {
      System.err.println("epitome: " + e.getMessage() + "; a later run will clear it away");
    }
  }

  /** A failure to tidy up is told, and is not the run's. */
  @Override
  public void close() {
    // Hadoop's calls fail on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try (code) {
      end();
    } catch (IOException e) {
      listener.notice(e.getMessage() + "; a later run will clear it away");
    } finally {
      if (yarn != null) {
        yarn.close();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      try {
        Runtime.getRuntime().removeShutdownHook(exitHook);
      } catch (IllegalStateException exiting) {
        // The hook is running, and finds nothing left to do.
      }
    }
  }
}
