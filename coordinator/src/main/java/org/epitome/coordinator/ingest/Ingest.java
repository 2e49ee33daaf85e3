package org.epitome.coordinator.ingest;

import com.google.common.math.LongMath;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskType;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.yarn.Capacity;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.MemoryGraph;
import org.epitome.io.graph.ReadListener;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;

/** How RDF files are to be encoded for a cluster: by a job, or here if they are small. */
public final class Ingest {
  /** The setting with the weight up to which starting a job takes longer than the work. */
  private static final String SMALL = "epitome.small.input";

  /** The weight of about eight million triples. */
  private static final long WEIGHT_PER_SHARD = 1L << 30;

  private static final int LEAST_WEIGHT_OF_TRIPLE = 32;
  private static final int MOST_SHARDS = 20_000;

  private final Configuration settings;
  private final GraphSource source;
  private List<Assignment> assignments;
  private final int shards;

  /**
   * Divides the input.
   *
   * @param slots how many shards can be worked on at once; unless it is given, their number is a
   *     multiple of this
   */
  public Ingest(Configuration settings, GraphSource source, OptionalInt shards, int slots)
      throws IOException {
    checkReadable(source);
    this.settings = settings;
    this.source = source;
    this.assignments = Planner.plan(source, settings, slots);
    long weight = assignments.stream().mapToLong(Assignment::weight).sum();
    this.shards =
        shards.isPresent()
            ? source.grantedShards(shards.getAsInt(), weight / LEAST_WEIGHT_OF_TRIPLE)
            : fittingShards(weight, slots);
  }

  /** Refuses what only an embedded run can read. */
  public static void checkReadable(GraphSource source) throws InputException {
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
    if (source.files().isEmpty() && !source.isInMemory()) {
      throw noRdf(source);
    }
  }

  static InputException noRdf(GraphSource source) {
    return new InputException(
        Stream.concat(Stream.of("the input holds no RDF files"), source.warnings().stream())
            .collect(Collectors.joining("; ")));
  }

  private static int fittingShards(long weight, int slots) {
    long rounds = LongMath.divide(weight + 1, WEIGHT_PER_SHARD * slots, RoundingMode.CEILING);
    return (int) Math.min(MOST_SHARDS, rounds * slots);
  }

  /** Differs between two ingests if their files, options or tasks do. */
  public String identity() throws IOException {
    if (source.isInMemory()) {
      return UUID.randomUUID().toString(); // Nothing tells that it is the same graph.
    }
    StringBuilder text = new StringBuilder(source.options().toText() + shards);
    assignments.forEach(
        assignment -> text.append(assignment.pieces().stream().map(Piece::identity).toList()));
    for (RdfFile file : source.files()) {
      text.append(file.location().size()).append(' ').append(file.location().modified());
    }
    return text.toString();
  }

  /** Whether {@link #runHere} is the better way. */
  public boolean isSmall() {
    return source.isInMemory()
        || (assignments.size() == 1
            && assignments.get(0).weight() <= settings.getLongBytes(SMALL, Planner.LEAST_WEIGHT));
  }

  /** Encodes in this process, to the same bytes. */
  public GraphInfo runHere(Location graph, JobListener listener) throws IOException {
    listener.update("parse", 0, -1, 0);
    MemoryGraph encoded = source.read(1, ReadListener.NONE).split(shards, 1);
    if (!StoredGraph.isWhole(graph)) { // The job of a dead run may be reading it.
      StoredGraph.write(encoded, graph, 1);
    }
    return encoded.info();
  }

  /** Refuses tasks that YARN would never start. */
  public void checkRoom(Capacity capacity) throws InputException {
    JobConf job = new JobConf(settings);
    capacity.checkContainer(
        "a mapper",
        job.getMemoryRequired(TaskType.MAP),
        MRJobConfig.MAP_MEMORY_MB,
        job.getInt(MRJobConfig.MAP_CPU_VCORES, 1),
        MRJobConfig.MAP_CPU_VCORES);
    capacity.checkContainer(
        "a reducer",
        job.getMemoryRequired(TaskType.REDUCE),
        MRJobConfig.REDUCE_MEMORY_MB,
        job.getInt(MRJobConfig.REDUCE_CPU_VCORES, 1),
        MRJobConfig.REDUCE_CPU_VCORES);
  }

  /** Whether a {@link #survey} must run, and be {@link #confirm}ed, before the {@link #job}. */
  public boolean needsSurvey() {
    return assignments.stream()
        .flatMap(one -> one.pieces().stream())
        .anyMatch(Piece::isRangeOfTurtle);
  }

  /** Prepares the survey, with a folder of its own for what the tasks tell the client. */
  public SurveyJob survey(Location work) throws IOException {
    List<Assignment> surveyed = new ArrayList<>();
    for (Assignment assignment : assignments) {
      List<Piece> pieces = assignment.pieces().stream().filter(Piece::isRangeOfTurtle).toList();
      if (!pieces.isEmpty()) {
        surveyed.add(assignment.with(surveyed.size(), pieces));
      }
    }
    return new SurveyJob(settings, source, publish(surveyed, work, work, work));
  }

  /** Settles the ranges of Turtle by what a survey has found. */
  public void confirm(SurveyJob done) throws IOException {
    assignments = TurtleRanges.settle(assignments, done.surveys(), source);
  }

  /**
   * Prepares the job.
   *
   * @param graph the folder for the shards
   * @param work one for what the tasks and the client tell each other
   * @param drafts one on the graph's file system
   */
  public IngestJob job(Location graph, Location work, Location drafts) throws IOException {
    return new IngestJob(settings, source, publish(assignments, graph, work, drafts));
  }

  private IngestSpec publish(List<Assignment> plan, Location graph, Location work, Location drafts)
      throws IOException {
    IngestSpec spec =
        new IngestSpec(
            source.options().toText(),
            plan.size(),
            shards,
            graph.address(),
            work.address(),
            drafts.address());
    SmallFiles.publish(spec.planFile(settings), KryoCodec.toBytes(plan.toArray(new Assignment[0])));
    return spec;
  }
}
