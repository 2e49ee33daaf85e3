package org.epitome.coordinator.yarn;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.yarn.api.records.NodeState;
import org.apache.hadoop.yarn.api.records.QueueConfigurations;
import org.apache.hadoop.yarn.api.records.QueueInfo;
import org.apache.hadoop.yarn.api.records.Resource;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.epitome.io.InputException;
import org.epitome.io.storage.HadoopSetup;

/**
 * Tells whether a job would fit into its queue if nothing else ran. It errs towards yes; a job that
 * passes and still gets no containers ends by {@link ClusterSettings#startTimeout}.
 *
 * @param nodes the megabytes of each
 * @param share of the cluster that the queue may take
 * @param mastersShare of the queue that application masters may take
 * @param largest container that is allowed
 */
public record Capacity(
    Configuration settings, List<Long> nodes, double share, double mastersShare, Resource largest) {

  static Capacity of(YarnClient yarn, Configuration settings) throws IOException, YarnException {
    QueueInfo queue = yarn.getQueueInfo(queue(settings));
    Map<String, QueueConfigurations> partitions =
        queue == null ? null : queue.getQueueConfigurations();
    QueueConfigurations limits = partitions == null ? null : partitions.get("");
    return new Capacity(
        settings,
        yarn.getNodeReports(NodeState.RUNNING).stream()
            .map(node -> node.getCapability().getMemorySize())
            .toList(),
        fraction(queue == null ? 0 : queue.getMaximumCapacity()),
        fraction(limits == null ? 0 : limits.getMaxAMPercentage()),
        yarn.createApplication().getNewApplicationResponse().getMaximumResourceCapability());
  }

  private static double fraction(float reported) {
    return reported > 0 && reported < 1 ? reported : 1;
  }

  private static String queue(Configuration settings) {
    return settings.get(MRJobConfig.QUEUE_NAME, "default");
  }

  /**
   * Refuses a container that YARN never grants.
   *
   * @param memoryOption what the user sets its size with
   */
  public void checkContainer(
      String what, long megabytes, String memoryOption, int cores, String coresOption)
      throws InputException {
    String text =
        "%s needs a container of %d %s, and the largest that YARN allows has %d. Lower %s";
    if (isChecked() && megabytes > largest.getMemorySize()) {
      throw new InputException(
          text.formatted(what, megabytes, "MB", largest.getMemorySize(), memoryOption));
    }
    if (isChecked() && cores > largest.getVirtualCores()) {
      throw new InputException(
          text.formatted(what, cores, "cores", largest.getVirtualCores(), coresOption));
    }
  }

  /**
   * Refuses a job whose tasks could never run all at once.
   *
   * @param besides the megabytes that the run takes apart from this job
   */
  public void checkRoom(int tasks, long megabytesEach, long besides) throws InputException {
    long each = granted(megabytesEach);
    long places = nodes.stream().mapToLong(node -> node / each).sum();
    long free = megabytes() - granted(master()) - granted(besides);
    long room = Math.max(0, Math.min(places, free / each));
    if (isChecked() && room < tasks) {
      throw new InputException(
          ("the job does not fit into the queue '%s': its master and workers need %d containers of"
                  + " %d MB at once, and there is room for %d. Lower --workers or --worker-memory")
              .formatted(queue(settings), tasks, each, room));
    }
  }

  /** Refuses a second application master, which would keep a job's own from starting. */
  public void checkSecondMaster(long megabytes) throws InputException {
    long needed = granted(megabytes) + granted(master());
    long allowed = granted((long) (megabytes() * mastersShare));
    if (isChecked() && needed > allowed) {
      throw new InputException(
          ("a detached run needs %d MB of application masters, and the queue '%s' allows %d. Lower"
                  + " %s or %s, or run it without --detach")
              .formatted(
                  needed,
                  queue(settings),
                  allowed,
                  ClusterSettings.DETACHED_MEMORY,
                  MRJobConfig.MR_AM_VMEM_MB));
    }
  }

  private boolean isChecked() {
    return settings.getBoolean(ClusterSettings.CHECK_CAPACITY, true);
  }

  private long megabytes() {
    return (long) Math.ceil(nodes.stream().mapToLong(Long::longValue).sum() * share);
  }

  private long master() {
    return settings.getInt(MRJobConfig.MR_AM_VMEM_MB, MRJobConfig.DEFAULT_MR_AM_VMEM_MB);
  }

  /** YARN rounds each request up. Only a site's own files tell by how much. */
  private long granted(long megabytes) {
    String setting = YarnConfiguration.RM_SCHEDULER_MINIMUM_ALLOCATION_MB;
    long step =
        HadoopSetup.isSet(settings, setting) ? Math.max(1, settings.getLong(setting, 1)) : 1;
    return (megabytes + step - 1) / step * step;
  }
}
