package org.epitome.coordinator.plan;

import java.io.IOException;

/** How the master reaches its client. An embedded task's context implements it. */
public interface MasterHost {
  /** A superstep begins. */
  void progress(Ledger ledger);

  /** The plan is over, or has failed; all files are written and closed. */
  void finish(Ledger ledger) throws IOException;
}
