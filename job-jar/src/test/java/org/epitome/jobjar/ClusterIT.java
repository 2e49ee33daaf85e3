package org.epitome.jobjar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.epitome.api.Cluster;
import org.epitome.api.EpitomeException;
import org.epitome.api.Execution;
import org.epitome.api.HadoopSettings;
import org.epitome.api.Input;
import org.epitome.api.Kind;
import org.epitome.api.Loader;
import org.epitome.api.Output;
import org.epitome.api.Summarizer;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.testing.OutsideZooKeeper;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Jobs on real HDFS and YARN, whose containers see Hadoop's jars and the job jar alone. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(900)
class ClusterIT {
  private static final String SPLIT_SIZE = "mapreduce.input.fileinputformat.split.maxsize";

  /** Well into refinement, which lasts until superstep 120 or so. */
  private static final long FATAL_SUPERSTEP = 15;

  private final String home = "hdfs:///test-" + UUID.randomUUID();
  private final String graph = home + "/graph";
  private LocalYarn yarn;
  private Path local;
  private Path rdf;
  private String halfTheInput;

  @BeforeAll
  @Timeout(900)
  void startAndLoad(@TempDir Path folder) throws Exception {
    local = folder;
    yarn = new LocalYarn(folder.resolve("cluster"));
    rdf = Files.createDirectory(folder.resolve("rdf"));
    halfTheInput = String.valueOf(SampleGraph.writeInto(rdf) / 2 + 1_000);
    yarn.locate(home).makeFolders();
    yarn.script("fs", "-put", rdf, home + "/rdf").output();
    Cluster cluster = yarn.cluster(yarn.hadoop().set(SPLIT_SIZE, halfTheInput));
    Loader.create()
        .shards(3)
        .run(Input.of(home + "/rdf"), Output.to(graph), Execution.cluster(cluster));
  }

  @AfterAll
  void stop() throws Exception {
    if (yarn != null) {
      yarn.stop();
    }
  }

  @AfterEach
  void nothingIsLeftBehind() throws IOException {
    assertThat(yarn.locate(home).list()).noneMatch(entry -> entry.name().startsWith("."));
    assertThat(yarn.stagingFolder().list()).noneMatch(entry -> entry.name().startsWith("epitome"));
  }

  @Test
  void anIngestInSeveralSplitsWritesTheGraphThatAnEmbeddedLoadDoes() throws Exception {
    String embedded = home + "/embedded";
    Loader.create()
        .shards(3)
        .run(Input.of(home + "/rdf"), Output.to(embedded), Execution.embedded(yarn.hadoop()));

    List<Location> files = yarn.locate(embedded).list();
    assertThat(yarn.locate(graph).list()).hasSameSizeAs(files).hasSize(5);
    for (Location file : files) {
      assertThat(SmallFiles.read(yarn.locate(graph).child(file.name())))
          .as(file.name())
          .isEqualTo(SmallFiles.read(file));
    }
  }

  @Test
  void hadoopJarSummarizesOnTwoWorkersAsAnEmbeddedRunDoes() throws Exception {
    String out = home + "/strong";
    Path settings =
        Files.writeString(
            local.resolve("settings.xml"),
            "<configuration><property><name>mapreduce.job.name</name><value>from a file</value>"
                + "</property></configuration>");
    String arguments = "summarize %s/rdf -o %s --kind typed-strong --extents --workers 2 -D %s=%s";
    List<Object> command =
        new ArrayList<>(List.of("jar", LocalYarn.JOB_JAR, "-conf", settings, "-files", settings));
    command.addAll(List.of(arguments.formatted(home, out, SPLIT_SIZE, halfTheInput).split(" ")));
    yarn.script(command.toArray()).output();

    assertThat(assertSameAsEmbedded(Kind.TYPED_STRONG, out).get("workers").getAsInt()).isEqualTo(2);
    List<ApplicationReport> newestFirst = Lists.reverse(yarn.applications());
    assertThat(newestFirst.get(0).getName()).isEqualTo("from a file");
    Configuration ingest = yarn.settingsOf(newestFirst.get(1));
    assertThat(ingest.getInt("mapreduce.job.maps", 0)).isGreaterThan(1);
    assertThat(ingest.get("mapreduce.job.cache.files")).contains("settings.xml");
  }

  @Test
  void threeWorkersGoOnFromACheckpointAfterOneIsKilledInRefinement() throws Exception {
    String out = home + "/fb";
    Cluster cluster = yarn.cluster(yarn.hadoop()).workers(3).checkpointEvery(10);
    List<String> listenedOn = new ArrayList<>();
    Runnable crash =
        () -> {
          listenedOn.addAll(yarn.listenedOn());
          yarn.killTask(2);
        };
    Summarizer.of(Kind.FB)
        .extents(true)
        .run(Input.of(graph), Output.to(out), onceInRefinement(cluster, crash));

    JsonObject stats = assertSameAsEmbedded(Kind.FB, out);
    assertThat(stats.get("workers").getAsInt()).isEqualTo(3);
    assertThat(stats.getAsJsonArray("resumedFrom")).hasSize(1);
    assertThat(stats.get("resumedFrom").getAsInt()).isGreaterThanOrEqualTo(10);
    assertThat(listenedOn).as("127.0.0.1").isNotEmpty().allMatch(hex -> hex.endsWith("0100007F"));
  }

  @Test
  void withoutCheckpointsTheLossOfAWorkerEndsTheRunWithItsCause() throws Exception {
    Path out = local.resolve("lost/out");
    Files.createDirectory(out.getParent());
    try (OutsideZooKeeper zooKeeper = new OutsideZooKeeper(local.resolve("zookeeper"))) {
      Cluster cluster = yarn.cluster(yarn.hadoop()).zooKeeper("127.0.0.1:" + zooKeeper.port());
      Execution execution = onceInRefinement(cluster.workers(1), () -> yarn.killTask(1));

      assertThatThrownBy(
              () -> Summarizer.of(Kind.FB).run(Input.of(graph), Output.to(out), execution))
          .hasMessageContainingAll("_m_000001 died", "137", "--checkpoint-every");
    }
    assertThat(out.getParent()).isEmptyDirectory();
  }

  @Test
  void aJobThatCannotFitIsRefusedBeforeAnyWork() throws Exception {
    int before = yarn.applications().size();
    Execution execution = Execution.cluster(yarn.cluster(yarn.hadoop()).workers(50));

    assertThatThrownBy(() -> summarize(home + "/rdf", execution))
        .hasMessageContainingAll("does not fit", "51 containers of 1024 MB", "room for 11");
    assertThat(yarn.applications()).hasSize(before);
  }

  @Test
  void aJobThatGetsNoContainersIsKilled() throws Exception {
    HadoopSettings hadoop =
        yarn.hadoop().set("epitome.check.capacity", "false").set("epitome.start.timeout", "1s");
    Execution execution = Execution.cluster(yarn.cluster(hadoop).workers(3).workerMemory(4096));

    assertThatThrownBy(() -> summarize(graph, execution))
        .hasMessageContaining("of the 4 containers that it needs");
    assertThat(lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.KILLED);
  }

  @Test
  void stoppingTheCommandKillsItsApplication() throws Exception {
    int before = yarn.applications().size();
    Script command = yarn.epitome("summarize", graph, "-o", home + "/stopped", "--cluster");
    while (yarn.applications().size() == before && command.process().isAlive()) {
      Thread.sleep(200);
    }
    command.process().destroy(); // The JVM ends on this signal as it does on Ctrl-C.

    assertThat(command.status()).as(Files.readString(command.errFile())).isEqualTo(143);
    assertThat(lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.KILLED);
    assertThat(yarn.locate(home + "/stopped").exists()).isFalse();
  }

  @Test
  void theJobJarHasNoClassThatHadoopHas() throws IOException {
    Set<String> own = classesIn(LocalYarn.JOB_JAR);
    assertThat(own).contains("org/epitome/shaded/com/google/common/base/Throwables.class");
    try (Stream<Path> jars = Files.list(yarn.folder().resolve("lib"))) {
      for (Path jar : jars.toList()) {
        assertThat(classesIn(jar).stream().filter(own::contains)).as(jar.toString()).isEmpty();
      }
    }
  }

  private static Set<String> classesIn(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .collect(Collectors.toSet());
    }
  }

  private void summarize(String input, Execution execution) throws EpitomeException {
    Summarizer.of(Kind.WEAK).run(Input.of(input), Output.to(home + "/never"), execution);
  }

  private ApplicationReport lastApplication() throws Exception {
    return Iterables.getLast(yarn.applications());
  }

  private static Execution onceInRefinement(Cluster cluster, Runnable action) {
    AtomicBoolean done = new AtomicBoolean();
    return Execution.cluster(cluster)
        .onProgress(
            progress -> {
              if (progress.phase().equals("refine")
                  && progress.superstep() >= FATAL_SUPERSTEP
                  && !done.getAndSet(true)) {
                action.run();
              }
            });
  }

  /** Returns the statistics of the result. */
  private JsonObject assertSameAsEmbedded(Kind kind, String out) throws Exception {
    Path expected = Files.createTempDirectory(local, "expected");
    Summarizer.of(kind).extents(true).run(Input.of(rdf), Output.to(expected));
    Location result = yarn.locate(out);
    for (Map.Entry<String, String> file : new WrittenSummary(expected).texts().entrySet()) {
      assertThat(new String(SmallFiles.read(result.child(file.getKey())), UTF_8))
          .as(file.getKey())
          .isEqualTo(file.getValue());
    }
    return SummaryFolder.STATS.open(result).json();
  }
}
