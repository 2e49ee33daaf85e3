package org.epitome.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.epitome.api.Progress;

/** One line on a terminal that is redrawn a few times a second, and wiped at the end. */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
  private static final String WIPE = "\r\033[K";
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final PrintWriter terminal;
  private final long began = System.nanoTime();
  private boolean shown;
  private String phase = "";
  private long phaseBegan;
  private long lastDrawn;

  ProgressLine(PrintWriter terminal, boolean shown) {
    this.terminal = terminal;
    this.shown = shown;
  }

  /** Whether standard error is a terminal, which only the launcher can tell. */
  static boolean hasTerminal() {
    return Boolean.getBoolean("epitome.terminal");
  }

  @Override
  public synchronized void accept(Progress progress) {
    long now = System.nanoTime();
    if (shown && (!progress.phase().equals(phase) || now - lastDrawn >= PAUSE_NANOS)) {
      phaseBegan = progress.phase().equals(phase) ? phaseBegan : now;
      phase = progress.phase();
      lastDrawn = now;
      terminal.print(WIPE + text(progress, (now - began) / 1e9, (now - phaseBegan) / 1e9));
      terminal.flush();
    }
  }

  private static String text(Progress progress, double seconds, double inPhase) {
    List<String> parts = new ArrayList<>(List.of(progress.phase()));
    progress.done().ifPresent(done -> parts.add(outlook(done, inPhase)));
    if (progress.superstep() >= 0) {
      parts.add("superstep " + progress.superstep());
    } else if (progress.triples() > 0) {
      parts.add(ResultTable.count(progress.triples(), "triple"));
      parts.add(ResultTable.count(Math.round(progress.triples() / seconds), "triple") + "/s");
    }
    if (progress.blocks() > 0) {
      parts.add(ResultTable.count(progress.blocks(), "block"));
    }
    if (progress.level() > 0) {
      parts.add("level " + progress.level());
      parts.add(ResultTable.count(progress.candidates(), "candidate"));
    }
    if (progress.score() > 0) {
      parts.add(String.format(Locale.ROOT, "score %.3f", progress.score()));
    }
    parts.add(String.format(Locale.ROOT, "%.1f s", seconds));
    return String.join("  ", parts);
  }

  /** The percentage and, once there is enough to go by, the time left at the speed so far. */
  static String outlook(double done, double seconds) {
    String percent = (int) (100 * done) + "%";
    if (seconds < 1 || done < 0.001 || done >= 1) {
      return percent;
    }
    long left = (long) Math.ceil(seconds * (1 - done) / done);
    long minutes = Math.round(left / 60.0);
    String time =
        left < 100
            ? left + " s"
            : minutes < 100 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    return percent + ", " + time + " left";
  }

  @Override
  public synchronized void close() {
    if (shown) {
      shown = false;
      terminal.print(WIPE);
      terminal.flush();
    }
  }
}
