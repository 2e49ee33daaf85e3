package org.epitome.coordinator.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.giraph.bsp.BspInputFormat;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.output.NullOutputFormat;
import org.apache.hadoop.security.UserGroupInformation;
import org.epitome.coordinator.ingest.Ingest;
import org.epitome.coordinator.yarn.Capacity;
import org.epitome.coordinator.yarn.ClusterSettings;
import org.epitome.coordinator.yarn.JobValues;
import org.epitome.coordinator.yarn.SharedFiles;
import org.epitome.coordinator.yarn.ShippedCode;
import org.epitome.coordinator.yarn.Yarn;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.storage.HadoopSetup;
import org.epitome.io.storage.Location;

/**
 * Hands a run's client to the cluster: a job of one container, in which {@link DetachedMapper}
 * starts the program that would have run here.
 */
public final class DetachedRun {
  private DetachedRun() {}

  /**
   * Returns the application's id once YARN has accepted it.
   *
   * @param given the settings as the user gave them, which the program will have too
   * @param places existing ones, under which the program reads and writes
   */
  public static String submit(
      Configuration given, Class<?> program, List<String> arguments, List<Location> places)
      throws IOException {
    ClusterSettings settings = ClusterSettings.of(given);
    try (Yarn yarn = Yarn.connect(settings);
        ShippedCode code = new ShippedCode()) {
      int megabytes = settings.detachedMegabytes();
      Capacity capacity = yarn.capacity();
      capacity.checkContainer("a detached run", megabytes, ClusterSettings.DETACHED_MEMORY, 1, "");
      capacity.checkSecondMaster(megabytes);
      GiraphRun.checkRoom(capacity, settings, 1, megabytes);

      Job job = Job.getInstance(settings.hadoop());
      Configuration own = job.getConfiguration();
      String folder = Path.of("").toAbsolutePath().toString();
      JobValues.put(
          own,
          DetachedMapper.ORDER,
          new DetachedMapper.Order(
              program.getName(), new ArrayList<>(arguments), folder, settingsOf(given)));
      code.add(program, own);
      runInItsMaster(job, megabytes);
      List<Location> reached = new ArrayList<>(places);
      reached.add(yarn.workFolder());
      SharedFiles.declare(job, reached);
      if (UserGroupInformation.isSecurityEnabled()) {
        byte[] token = WritableUtils.toByteArray(yarn.delegationToken());
        job.getCredentials().addSecretKey(DetachedMapper.YARN_TOKEN, token);
      }
      return yarn.submit(job, List.of()).id().toString();
    }
  }

  /** Refuses here what the program would refuse where nobody hears of it. */
  public static void checkInput(GraphSource source) throws IOException {
    if (source.stored().isEmpty()) {
      Ingest.checkReadable(source);
    }
  }

  private static List<String> settingsOf(Configuration given) {
    List<String> pairs = new ArrayList<>();
    for (Map.Entry<String, String> setting : given) {
      if (HadoopSetup.isSet(given, setting.getKey())) {
        pairs.addAll(List.of(setting.getKey(), setting.getValue()));
      }
    }
    return pairs;
  }

  private static void runInItsMaster(Job job, int megabytes) {
    Configuration own = job.getConfiguration();
    own.setIfUnset(MRJobConfig.JOB_NAME, "Epitome, detached");
    job.setMapperClass(DetachedMapper.class);
    job.setInputFormatClass(BspInputFormat.class);
    own.setInt(GiraphConstants.MAX_WORKERS, 1);
    GiraphConstants.SPLIT_MASTER_WORKER.set(own, false);
    job.setOutputFormatClass(NullOutputFormat.class);
    job.setNumReduceTasks(0);
    own.setBoolean(MRJobConfig.JOB_UBERTASK_ENABLE, true);
    own.setInt(MRJobConfig.JOB_UBERTASK_MAXMAPS, 1);
    own.setInt(MRJobConfig.MR_AM_VMEM_MB, megabytes);
    own.setInt(MRJobConfig.MAP_MEMORY_MB, megabytes);
    own.setInt(MRJobConfig.MAP_CPU_VCORES, 1);
    own.setInt(MRJobConfig.MR_AM_MAX_ATTEMPTS, 1);
    // The rest of the container is the program's.
    own.set(MRJobConfig.MR_AM_COMMAND_OPTS, own.get(MRJobConfig.MR_AM_COMMAND_OPTS) + " -Xmx192m");
  }
}
