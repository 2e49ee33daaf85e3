package org.epitome.coordinator.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.giraph.conf.GiraphConfiguration;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.giraph.master.DefaultMasterObserver;
import org.apache.giraph.utils.CheckpointingUtils;
import org.epitome.io.storage.HadoopLocation;
import org.epitome.io.storage.Location;

/**
 * The folder into which Giraph writes the state of master and workers. Giraph keeps every
 * checkpoint, and takes one for complete as soon as its last file is begun; here only one that is
 * marked counts, and older ones are removed.
 */
record Checkpoints(Location folder) {
  private static final String COMPLETE = ".complete";
  private static final Pattern SUPERSTEP = Pattern.compile("^\\d+");

  void configure(GiraphConfiguration job, int every) {
    job.setCheckpointFrequency(every);
    GiraphConstants.CHECKPOINT_DIRECTORY.set(job, folder.address());
    GiraphConstants.CLEANUP_CHECKPOINTS_AFTER_SUCCESS.set(job, false);
    // Giraph's default, deflate, takes longer than many supersteps.
    job.setIfUnset(GiraphConstants.CHECKPOINT_COMPRESSION_CODEC.getKey(), ".snappy");
    if (every > 0) {
      job.addMasterObserverClass(Keeper.class);
    }
  }

  /** The superstep with which the last complete checkpoint begins. */
  OptionalLong last() throws IOException {
    return folder.list().stream()
        .filter(file -> file.name().endsWith(COMPLETE))
        .mapToLong(Checkpoints::superstepOf)
        .max();
  }

  /** Call it when the master is no longer writing that superstep's checkpoint, if there is one. */
  void keepOnly(long superstep) throws IOException {
    if (folder.child(superstep + CheckpointingUtils.CHECKPOINT_FINALIZED_POSTFIX).exists()) {
      folder.child(superstep + COMPLETE).create().close();
      for (Location file : folder.list()) {
        if (superstepOf(file) != superstep) {
          file.delete();
        }
      }
    }
  }

  private static long superstepOf(Location file) {
    Matcher number = SUPERSTEP.matcher(file.name());
    return number.find() ? Long.parseLong(number.group()) : -1;
  }

  /** Runs in the master. */
  public static final class Keeper extends DefaultMasterObserver {
    private long running;

    @Override
    public void preSuperstep(long superstep) {
      running = superstep;
    }

    @Override
    public void postSuperstep(long unusedNext) {
      String address = GiraphConstants.CHECKPOINT_DIRECTORY.get(getConf());
      try {
        new Checkpoints(HadoopLocation.of(address, getConf())).keepOnly(running);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
