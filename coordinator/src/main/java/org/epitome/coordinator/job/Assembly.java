package org.epitome.coordinator.job;

import com.google.common.collect.Lists;
import java.io.IOException;
import org.epitome.compute.bsp.ResultParts;
import org.epitome.compute.bsp.Step;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.result.Parts;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;

/** How the lines that the shards write become one file. Either way gives the same bytes. */
public enum Assembly {
  /** Each shard writes a file, and these are joined. On HDFS that copies nothing. */
  JOINED,
  /** The shards measure their lines, and then write them side by side into one local file. */
  IN_PLACE;

  /** The way that suits an engine and the folder of its result. */
  public static Assembly of(Engine engine, Location folder) {
    return engine.isOneProcess() && folder instanceof LocalLocation ? IN_PLACE : JOINED;
  }

  /** To be called before the job. */
  public void prepare(Location file) throws IOException {
    if (this == IN_PLACE) {
      file.create().close();
    } else {
      file.makeFolders();
    }
  }

  /** The phase for a step that writes {@link ResultParts}, and others that share its superstep. */
  public Phase phase(String name, Step writing, Step... following) {
    Step first = this == IN_PLACE ? new ResultParts.InPlace(writing) : writing;
    Step all = Step.of(Lists.asList(first, following).toArray(new Step[0]));
    return this == IN_PLACE
        ? Phase.of(name, new ResultParts.Measure(writing), all)
        : Phase.of(name, all);
  }

  /** To be called after the job. */
  public void finish(Location file) throws IOException {
    if (this == JOINED) {
      Parts.join(file);
    }
  }
}
