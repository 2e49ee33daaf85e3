package org.epitome.coordinator.plan;

import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.Comparator;
import java.util.Optional;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.epitome.compute.bsp.ConfiguredHost;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;

/** Reaches a client in another process, through the job's counters and a file. */
public record DetachedMasterHost(TaskAttemptContext context) implements MasterHost {
  /** The setting with the address of a folder that the client and all tasks share. */
  public static final String FOLDER = "epitome.folder";

  private static final String LEDGER = "ledger";
  private static final String PHASES = "Epitome: last superstep of each phase";
  private static final String FIGURES = "Epitome";
  private static final String BLOCKS = "blocks";
  private static final String LEVEL = "level";
  private static final String CANDIDATES = "candidates";
  private static final String SCORE = "score in millionths";
  private static final double MILLION = 1e6;

  /** How far a job has come. */
  public record Position(String phase, long superstep, long blocks, Standing standing) {}

  public static Location folder(TaskAttemptContext task) throws IOException {
    return ConfiguredHost.of(task).storage().locate(task.getConfiguration().getRaw(FOLDER));
  }

  @Override
  public void progress(Ledger ledger) {
    context.getCounter(PHASES, ledger.phase()).setValue(ledger.supersteps());
    context.getCounter(FIGURES, BLOCKS).setValue(ledger.blocks());
    ledger
        .find(Standing.class)
        .ifPresent(
            standing -> {
              context.getCounter(FIGURES, LEVEL).setValue(standing.level());
              context.getCounter(FIGURES, CANDIDATES).setValue(standing.candidates());
              context.getCounter(FIGURES, SCORE).setValue(Math.round(standing.score() * MILLION));
            });
  }

  /** What {@link #progress} last told, as the client sees it. */
  public static Optional<Position> position(Counters counters) {
    long blocks = counters.findCounter(FIGURES, BLOCKS).getValue();
    Standing standing =
        new Standing(
            (int) counters.findCounter(FIGURES, LEVEL).getValue(),
            counters.findCounter(FIGURES, CANDIDATES).getValue(),
            counters.findCounter(FIGURES, SCORE).getValue() / MILLION);
    return Streams.stream(counters.getGroup(PHASES))
        .max(Comparator.comparingLong(Counter::getValue))
        .map(phase -> new Position(phase.getName(), phase.getValue(), blocks, standing));
  }

  @Override
  public void finish(Ledger ledger) throws IOException {
    SmallFiles.publish(folder(context).child(LEDGER), KryoCodec.toBytes(ledger));
  }

  public static boolean hasLedger(Location folder) throws IOException {
    return folder.child(LEDGER).exists();
  }

  /** What {@link #finish} left in the job's folder, if it was called. */
  public static Optional<Ledger> readLedger(Location folder) throws IOException {
    Location file = folder.child(LEDGER);
    return file.exists()
        ? Optional.of(KryoCodec.fromBytes(SmallFiles.read(file), Ledger.class))
        : Optional.empty();
  }
}
