package org.epitome.coordinator.plan;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.epitome.compute.bsp.ConfiguredHost;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.io.storage.Location;

/** Reaches a client in another process, through the task's status and a file. */
public record DetachedMasterHost(TaskAttemptContext context) implements MasterHost {
  /** The setting with the address of the file that gets the final {@link Ledger}. */
  public static final String LEDGER = "epitome.ledger";

  @Override
  public void progress(Ledger ledger) {
    context.setStatus(ledger.phase() + ", superstep " + ledger.supersteps());
  }

  @Override
  public void finish(Ledger ledger) throws IOException {
    Location file =
        ConfiguredHost.of(context).storage().locate(context.getConfiguration().get(LEDGER));
    try (OutputStream out = file.create()) {
      out.write(KryoCodec.toBytes(ledger));
    }
  }
}
