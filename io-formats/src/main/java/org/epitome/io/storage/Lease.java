package org.epitome.io.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Splitter;
import com.google.common.primitives.Longs;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.epitome.io.InputException;

/**
 * Shows that a working folder belongs to a living process. A process of the same machine is looked
 * up; of any other, only the heartbeat tells.
 */
public final class Lease implements AutoCloseable {
  /** A holder that cannot be looked up is taken for dead after so long without a heartbeat. */
  public static final Duration SILENCE = Duration.ofMinutes(2);

  /** Such a holder may only be suspended, so its folder is left alone for at least so long. */
  private static final Duration BENEFIT_OF_DOUBT = Duration.ofDays(1);

  private static final Duration PAUSE = Duration.ofSeconds(15);
  private static final String FILE = "lease.json";
  private static final String HEARTBEAT = "heartbeat";
  private static final String FORMAT = "epitome-lease";
  private static final int VERSION = 1;
  private static final String NOBODY = "";
  private static final int START_TIME_FIELD = 19;

  /**
   * What a folder's lease says.
   *
   * @param expired whether the folder has been kept long enough after its holder's death
   */
  public record Standing(boolean dead, boolean expired) {}

  private final Location folder;
  private final Duration keep;
  private final Heartbeat heartbeat;

  private Lease(Location folder, Duration keep) throws IOException {
    this.folder = folder;
    this.keep = keep;
    this.heartbeat = Heartbeat.start(folder.child(HEARTBEAT), PAUSE);
  }

  /**
   * Takes a folder that exists.
   *
   * @param keep how long it is worth keeping if this process dies
   */
  public static Lease take(Location folder, Duration keep) throws IOException {
    Lease lease = new Lease(folder, keep);
    try {
      lease.write(process(ProcessHandle.current().pid()).orElse("unknown"));
    } catch (IOException e) {
      lease.close();
      throw e;
    }
    return lease;
  }

  private void write(String holder) throws IOException {
    JsonObject json = JsonFile.header(FORMAT, VERSION);
    json.addProperty("machine", machine());
    json.addProperty("process", holder);
    json.addProperty("keepSeconds", keep.toSeconds());
    JsonFile.write(folder.child(FILE), json);
  }

  /** Empty if the folder has no readable lease. */
  public static Optional<Standing> of(Location folder) throws IOException {
    if (!folder.child(FILE).exists()) {
      return Optional.empty();
    }
    JsonObject json;
    try {
      json = JsonFile.read(folder.child(FILE), FORMAT, VERSION);
    } catch (InputException beingWrittenOrNewer) {
      return Optional.empty();
    }
    Duration silence = Duration.between(folder.child(HEARTBEAT).modified(), Instant.now());
    boolean kept = silence.toSeconds() < json.get("keepSeconds").getAsLong();
    boolean doubted = silence.compareTo(BENEFIT_OF_DOUBT) < 0;
    String holder = json.get("process").getAsString();
    String machine = json.get("machine").getAsString();
    if (holder.equals(NOBODY) || (!machine.isEmpty() && machine.equals(machine()))) {
      boolean dead = !isRunning(holder);
      return Optional.of(new Standing(dead, dead && !kept));
    }
    return Optional.of(new Standing(silence.compareTo(SILENCE) > 0, !kept && !doubted));
  }

  private static boolean isRunning(String holder) {
    Long id = Longs.tryParse(holder.replaceFirst(" .*", ""));
    return id != null && process(id).equals(Optional.of(holder));
  }

  /** A running process's id and the tick at which it began, since ids are used again. */
  private static Optional<String> process(long id) {
    try {
      String status = Files.readString(Path.of("/proc/" + id + "/stat"), ISO_8859_1);
      List<String> fields =
          Splitter.on(' ').splitToList(status.substring(status.lastIndexOf(')') + 2));
      boolean zombie = fields.get(0).equals("Z");
      return zombie ? Optional.empty() : Optional.of(id + " " + fields.get(START_TIME_FIELD));
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  /** The same for two processes only if each can look the other up; empty if that is unknown. */
  private static String machine() {
    try {
      return String.join(
          " ",
          Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip(),
          Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString(),
          System.getProperty("user.name"));
    } catch (IOException notLinux) {
      return "";
    }
  }

  /** Leaves the folder as a dead process would have. */
  public void abandon() throws IOException {
    close();
    write(NOBODY);
  }

  @Override
  public void close() {
    heartbeat.close();
  }
}
