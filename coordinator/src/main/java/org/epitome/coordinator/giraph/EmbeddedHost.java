package org.epitome.coordinator.giraph;

import org.epitome.compute.bsp.JobHost;
import org.epitome.coordinator.plan.MasterHost;

/** The client of an embedded job, as its tasks see it. */
public interface EmbeddedHost extends JobHost, MasterHost {
  /** Giraph itself has failed, and will not finish. */
  void fail(Throwable failure);
}
