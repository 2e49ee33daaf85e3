package org.epitome.jobjar;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.v2.jobhistory.JobHistoryUtils;
import org.apache.hadoop.mapreduce.v2.util.MRApps;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.epitome.api.Cluster;
import org.epitome.api.HadoopSettings;
import org.epitome.io.storage.HadoopLocation;
import org.epitome.io.storage.HadoopSetup;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.io.storage.Storage;

/**
 * The cluster of {@code scripts/local-cluster}. To spare its start while working on the tests, name
 * the folder of a running one with {@code -Depitome.cluster.dir}.
 */
final class LocalYarn {
  static final Path JOB_JAR = Script.ROOT.resolve("job-jar/target/epitome-job.jar");
  private static final String KEPT = System.getProperty("epitome.cluster.dir");

  private final Path folder;
  private final Path conf;
  private final Map<String, String> variables;

  LocalYarn(Path scratch) throws IOException, InterruptedException {
    this(KEPT == null ? scratch : Path.of(KEPT), Map.of());
  }

  /** Takes the variables that the script and Epitome are started with. */
  LocalYarn(Path folder, Map<String, String> variables) throws IOException, InterruptedException {
    this.folder = folder;
    this.variables = new HashMap<>(variables);
    this.variables.put("EPITOME_CLUSTER_DIR", folder.toString());
    List<String> lines = script("start").output();
    conf = Path.of(lines.get(lines.size() - 1));
    this.variables.put("HADOOP_CONF_DIR", conf.toString());
    this.variables.put("EPITOME_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
  }

  Script script(Object... arguments) throws IOException {
    return Script.start(variables, "local-cluster", arguments);
  }

  /** Starts {@code scripts/epitome} as a user of this cluster would; words are split at spaces. */
  Script epitome(String line, Object... values) throws IOException {
    return epitome(Map.of(), line, values);
  }

  Script epitome(Map<String, String> more, String line, Object... values) throws IOException {
    Map<String, String> all = new HashMap<>(variables);
    all.putAll(more);
    return Script.start(all, "epitome", Script.words(line, values));
  }

  Path folder() {
    return folder;
  }

  HadoopSettings hadoop() {
    return HadoopSettings.in(conf);
  }

  Cluster cluster(HadoopSettings hadoop) {
    return Cluster.of(hadoop).jobJar(JOB_JAR);
  }

  Configuration settings() throws IOException {
    return new HadoopSetup(conf, List.of()).load();
  }

  Location locate(String name) throws IOException {
    return new Storage(this::settings).locate(name);
  }

  private Location stagingFolder() throws IOException {
    String user = UserGroupInformation.getCurrentUser().getShortUserName();
    return HadoopLocation.of(MRApps.getStagingAreaDir(settings(), user).toString(), settings());
  }

  /** The settings that a finished application's job ran with, as its master recorded them. */
  Configuration settingsOf(ApplicationReport application) throws IOException {
    String job = application.getApplicationId().toString().replace("application", "job");
    String history = JobHistoryUtils.getHistoryIntermediateDoneDirForUser(settings());
    Location file = HadoopLocation.of(history, settings()).child(job + "_conf.xml");
    Configuration recorded = new Configuration(false);
    recorded.addResource(new ByteArrayInputStream(SmallFiles.read(file)));
    return recorded;
  }

  /** See {@link Sockets#listenedOn}. */
  List<String> listenedOn() {
    try {
      return Sockets.listenedOn(processes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The daemons' process and the containers'. */
  private Stream<ProcessHandle> processes() throws IOException {
    long id = Long.parseLong(Files.readString(folder.resolve("pid")).strip());
    ProcessHandle daemons = ProcessHandle.of(id).orElseThrow();
    return Stream.concat(Stream.of(daemons), daemons.descendants());
  }

  /** Kills the JVM of a task of the running Giraph job, as a crash would. Task 0 is the master. */
  void killTask(int number) {
    String command = "\\S*java .*YarnChild .*_m_%06d_0 \\d+".formatted(number);
    try {
      List<ProcessHandle> found =
          processes()
              .filter(task -> task.info().commandLine().orElse("").matches(command))
              .toList();
      assertThat(found).hasSize(1);
      found.get(0).destroyForcibly();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** All applications so far, the oldest first. */
  List<ApplicationReport> applications() throws IOException, YarnException {
    try (YarnClient client = YarnClient.createYarnClient()) {
      client.init(settings());
      client.start();
      return client.getApplications().stream()
          .sorted(Comparator.comparing(ApplicationReport::getApplicationId))
          .toList();
    }
  }

  ApplicationReport lastApplication() throws IOException, YarnException {
    return Iterables.getLast(applications());
  }

  /** Waits for an application's end. */
  FinalApplicationStatus fateOf(ApplicationId id) throws Exception {
    while (true) {
      for (ApplicationReport report : applications()) {
        if (report.getApplicationId().equals(id)
            && report.getFinalApplicationStatus() != FinalApplicationStatus.UNDEFINED) {
          return report.getFinalApplicationStatus();
        }
      }
      Thread.sleep(500);
    }
  }

  /** The working folders of runs, living or dead. */
  List<Location> runFolders() throws IOException {
    return !stagingFolder().exists()
        ? List.of()
        : stagingFolder().list().stream().filter(at -> at.name().startsWith("epitome")).toList();
  }

  void assertNothingIsLeftIn(String home) throws IOException {
    assertThat(locate(home).list()).noneMatch(entry -> entry.name().startsWith("."));
    assertThat(runFolders()).isEmpty();
  }

  void stop() throws IOException, InterruptedException {
    if (!folder.toString().equals(KEPT)) {
      script("stop").output();
      assertThat(script("status").status()).isEqualTo(1);
    }
  }
}
