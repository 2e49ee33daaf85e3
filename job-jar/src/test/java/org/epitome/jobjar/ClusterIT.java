package org.epitome.jobjar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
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
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.testing.OutsideZooKeeper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Jobs on real HDFS and YARN, with no settings of Giraph or Epitome. Containers see Hadoop's jars
 * and the job jar alone.
 */
class ClusterIT extends SampleCluster {
  /** Well into refinement, which lasts until superstep 200 or so. */
  private static final long FATAL_SUPERSTEP = 15;

  private final String graph = home + "/graph";

  @BeforeAll
  @Timeout(900)
  void load() throws Exception {
    Cluster cluster = yarn.cluster(yarn.hadoop().set(SPLIT_SIZE, halfTheInput));
    Loader.create()
        .shards(3)
        .run(Input.of(home + "/rdf"), Output.to(graph), Execution.cluster(cluster));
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
  @Tag("slow")
  void turtleIsCutAmongTheMappersPlainAndInBzip2() throws Exception {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 6_000; i++) {
      text.append(i % 2_500 == 0 ? "@prefix p: <urn:" + i + ":> .\n" : "");
      text.append("p:s%d p:q [ p:r '''%d .\n''' ] .\n".formatted(i, i * 7919L * i));
    }
    Location dumps = yarn.locate(home + "/dumps");
    dumps.makeFolders();
    try (OutputStream plain = dumps.child("a.ttl").create();
        OutputStream packed =
            new BZip2CompressorOutputStream(dumps.child("b.ttl.bz2").create(), 1)) {
      plain.write(text.toString().getBytes(UTF_8));
      packed.write(text.toString().getBytes(UTF_8));
    }
    Cluster cluster = yarn.cluster(yarn.hadoop().set(SPLIT_SIZE, "600000"));
    Input input = Input.of(home + "/dumps");

    Loader.create().shards(1).run(input, Output.to(home + "/cut"), Execution.cluster(cluster));

    Configuration ingest = yarn.settingsOf(Lists.reverse(yarn.applications()).get(0));
    assertThat(ingest.getInt("mapreduce.job.maps", 0)).isGreaterThan(2);
    Loader.create()
        .shards(1)
        .run(input, Output.to(home + "/whole"), Execution.embedded(yarn.hadoop()));
    for (Location file : yarn.locate(home + "/whole").list()) {
      assertThat(SmallFiles.read(yarn.locate(home + "/cut").child(file.name())))
          .as(file.name())
          .isEqualTo(SmallFiles.read(file));
    }
  }

  @Test
  void hadoopJarSummarizesWithTheProductionSettingsAsAnEmbeddedRunDoes() throws Exception {
    String out = home + "/strong";
    Path settings = Script.ROOT.resolve("cluster-conf/production/epitome-site.xml");
    String line =
        "jar %s -conf %s -files %s summarize %s/rdf -o %s --extents"
            + " --workers 2 --threads 1 --worker-memory 1g -D %s=%s";

    yarn.script(
            Script.words(
                line, LocalYarn.JOB_JAR, settings, settings, home, out, SPLIT_SIZE, halfTheInput))
        .output();

    assertThat(assertSameAsEmbedded(Kind.TYPED_STRONG, out).get("workers").getAsInt()).isEqualTo(2);
    List<ApplicationReport> newestFirst = Lists.reverse(yarn.applications());
    Configuration ingest = yarn.settingsOf(newestFirst.get(1));
    assertThat(ingest.getInt("mapreduce.job.maps", 0)).isGreaterThan(1);
    assertThat(ingest.get("mapreduce.job.cache.files")).contains("epitome-site.xml");
    assertThat(ingest.get("mapreduce.map.java.opts")).contains("UseParallelGC", "--add-opens");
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
    List<String> notices = new ArrayList<>();

    Summarizer.of(Kind.FB)
        .extents(true)
        .run(
            Input.of(graph),
            Output.to(out),
            onceInRefinement(cluster, crash).onNotice(notices::add));

    assertThat(notices).singleElement().asString().contains("_m_000002 died", "the checkpoint of");

    JsonObject stats = assertSameAsEmbedded(Kind.FB, out);
    assertThat(stats.get("workers").getAsInt()).isEqualTo(3);
    assertThat(stats.getAsJsonArray("resumedFrom")).hasSize(1);
    assertThat(stats.get("resumedFrom").getAsInt()).isGreaterThanOrEqualTo(10);
    assertThat(listenedOn).as("127.0.0.1").isNotEmpty().allMatch(hex -> hex.endsWith("0100007F"));
  }

  @Test
  @Tag("slow")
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
    Execution large = Execution.cluster(yarn.cluster(yarn.hadoop()).workerMemory(9000).workers(1));
    assertThatThrownBy(() -> summarize(home + "/rdf", large))
        .hasMessageContainingAll("9000 MB", "largest that YARN allows has 8192", "--worker-memory");
    Execution wide = Execution.cluster(yarn.cluster(yarn.hadoop())).threads(33);
    assertThatThrownBy(() -> summarize(home + "/rdf", wide))
        .hasMessageContainingAll("33 cores", "--threads");
    HadoopSettings reducers =
        yarn.hadoop().set("mapreduce.reduce.memory.mb", "9000").set(SPLIT_SIZE, halfTheInput);
    assertThatThrownBy(() -> summarize(home + "/rdf", Execution.cluster(yarn.cluster(reducers))))
        .hasMessageContainingAll("a reducer", "mapreduce.reduce.memory.mb");
    assertThat(yarn.applications()).hasSize(before);
  }

  @Test
  @Tag("slow")
  void aJobThatGetsNoContainersIsKilled() throws Exception {
    HadoopSettings hadoop =
        yarn.hadoop().set("epitome.check.capacity", "false").set("epitome.start.timeout", "1s");
    Execution execution = Execution.cluster(yarn.cluster(hadoop).workers(3).workerMemory(4096));

    assertThatThrownBy(() -> summarize(graph, execution))
        .hasMessageContaining("of the 4 containers that it needs");
    assertThat(yarn.lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.KILLED);
  }

  @Test
  void stoppingTheCommandKillsItsApplication() throws Exception {
    int before = yarn.applications().size();
    Script command = yarn.epitome("summarize %s -o %s/stopped --cluster", graph, home);
    command.runUntil(() -> yarn.applications().size() > before);

    command.process().destroy(); // The JVM ends on this signal as it does on Ctrl-C.

    assertThat(command.status()).as(Files.readString(command.errFile())).isEqualTo(143);
    assertThat(yarn.lastApplication().getFinalApplicationStatus())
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
    return Results.assertSame(yarn.locate(out), expected);
  }
}
