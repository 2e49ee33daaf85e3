package org.epitome.coordinator.job;

import java.io.IOException;
import org.apache.giraph.conf.GiraphConfiguration;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.hadoop.conf.Configuration;
import org.epitome.compute.bsp.BatchStore;
import org.epitome.compute.bsp.ShardComputation;
import org.epitome.coordinator.giraph.GiraphDefaults;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.plan.PlanMaster;

/** The Giraph settings that every job has, embedded or on a cluster. */
public final class JobSettings {
  private JobSettings() {}

  /** Returns {@code base} with the job's classes, its plan and its sizes added. */
  public static GiraphConfiguration of(
      Configuration base, Phase plan, int shards, int workers, int threads) throws IOException {
    GiraphConfiguration settings = new GiraphConfiguration(base);
    settings.setComputationClass(ShardComputation.class);
    settings.setMasterComputeClass(PlanMaster.class);
    settings.setVertexInputFormatClass(ShardInputFormat.class);
    GiraphConstants.MESSAGE_STORE_FACTORY_CLASS.set(settings, BatchStore.Factory.class);
    PlanMaster.configure(settings, plan);

    // Giraph's default partitioner then puts vertex i, and nothing else, into partition i.
    GiraphConstants.USER_PARTITION_COUNT.set(settings, shards);
    settings.setWorkerConfiguration(workers, workers, 100f);
    settings.setNumComputeThreads(threads);
    GiraphDefaults.apply(settings);
    return settings;
  }
}
