package org.epitome.coordinator.yarn;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.yarn.api.records.NodeReport;
import org.apache.hadoop.yarn.api.records.NodeState;
import org.apache.hadoop.yarn.api.records.QueueInfo;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.epitome.io.InputException;

/**
 * Tells whether a job would fit into its queue if nothing else ran. It errs towards yes; a job that
 * passes and still gets no containers ends by {@link ClusterSettings#startTimeout}.
 */
final class Capacity {
  private Capacity() {}

  static void check(YarnClient yarn, Configuration settings, int tasks, int megabytesEach)
      throws IOException, YarnException {
    if (!settings.getBoolean(ClusterSettings.CHECK_CAPACITY, true)) {
      return;
    }
    long megabytes = 0;
    long places = 0;
    for (NodeReport node : yarn.getNodeReports(NodeState.RUNNING)) {
      megabytes += node.getCapability().getMemorySize();
      places += node.getCapability().getMemorySize() / megabytesEach;
    }
    String name = settings.get(MRJobConfig.QUEUE_NAME, "default");
    QueueInfo queue = yarn.getQueueInfo(name);
    if (queue != null && queue.getMaximumCapacity() > 0 && queue.getMaximumCapacity() < 1) {
      megabytes = (long) Math.ceil(megabytes * (double) queue.getMaximumCapacity());
    }
    long master = settings.getInt(MRJobConfig.MR_AM_VMEM_MB, MRJobConfig.DEFAULT_MR_AM_VMEM_MB);
    long room = Math.max(0, Math.min(places, (megabytes - master) / megabytesEach));
    if (room < tasks) {
      throw new InputException(
          ("the job does not fit into the queue '%s': its master and workers need %d containers of"
                  + " %d MB at once, and there is room for %d. Lower --workers or --worker-memory")
              .formatted(name, tasks, megabytesEach, room));
    }
  }
}
