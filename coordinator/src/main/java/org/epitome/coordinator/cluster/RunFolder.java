package org.epitome.coordinator.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.yarn.Yarn;
import org.epitome.io.InputException;
import org.epitome.io.storage.JsonFile;
import org.epitome.io.storage.Lease;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.io.storage.Stage;
import org.epitome.io.storage.Storage;
import org.epitome.io.term.Hash128;
import org.slf4j.LoggerFactory;

/**
 * A run's working folder on the cluster, with a folder for each of its steps. It is named after the
 * run's output, by which a later run finds it if the client dies: to go on from it, or to remove it
 * with its stage and its jobs.
 */
final class RunFolder {
  private static final String PREFIX = "epitome-";
  private static final String RECORD = "run.json";
  private static final String FORMAT = "epitome-run";
  private static final int VERSION = 1;

  /** Begins the name of a step that writes into the stage. */
  static final String WRITING = "writing-";

  private final Location folder;
  private final Location target;
  private final Lease lease;
  private final Stage stage;

  /** What a dead run had in its stage, until this one has proved to be the same run. */
  private Optional<List<Location>> inherited = Optional.empty();

  private RunFolder(Yarn yarn, Location folder, Location target, Location place)
      throws IOException {
    this.folder = folder;
    this.target = target;
    folder.makeFolders();
    lease = Lease.take(folder, yarn.settings().keepDeadRuns());
    try {
      JsonObject record = JsonFile.header(FORMAT, VERSION);
      record.addProperty("output", target.address());
      record.addProperty("stage", place.address());
      JsonFile.write(folder.child(RECORD), record);
      stage = Stage.at(place, yarn.settings().keepDeadRuns());
    } catch (IOException e) {
      lease.close();
      folder.delete();
      throw e;
    }
  }

  /** Begins the run that writes {@code target}, and clears away dead ones. */
  static RunFolder claim(Yarn yarn, Location target, JobListener listener) throws IOException {
    Location parent = yarn.workFolder();
    String name = PREFIX + Hash128.of(yarn.user() + " " + target.address()).hex();
    Location folder = parent.child(name);
    Optional<Lease.Standing> earlier = Lease.of(folder);
    if (earlier.isPresent() && !earlier.get().dead()) {
      throw new InputException(
          ("another run is writing %s. If it has died on another machine, that is known %d minutes"
                  + " later")
              .formatted(target, Lease.SILENCE.toMinutes()));
    }
    for (Location other : parent.exists() ? parent.list() : List.<Location>of()) {
      if (other.name().startsWith(PREFIX) && !other.name().equals(name)) {
        removeIfExpired(yarn, other, listener);
      }
    }
    Optional<Location> oldStage = recorded(yarn, folder, "stage");
    if (yarn.settings().resume() && oldStage.isPresent()) {
      return takeOver(yarn, folder, target, oldStage.get());
    }
    if (folder.exists()) {
      remove(yarn, folder, listener);
    } else if (yarn.settings().resume()) {
      listener.notice("no dead run is found for " + target + "; starting afresh");
    }
    return new RunFolder(yarn, folder, target, Stage.placeNear(target));
  }

  private static RunFolder takeOver(Yarn yarn, Location folder, Location target, Location place)
      throws IOException {
    List<Location> writing =
        folder.list().stream().filter(step -> step.name().startsWith(WRITING)).toList();
    if (writing.isEmpty() || Lease.of(place).isEmpty()) {
      // The client died before or after the job that writes, or its stage was removed by hand.
      for (Location step : writing) {
        yarn.killAll(tagOf(step));
        step.delete();
      }
      Stage.removeLeftover(place);
    }
    RunFolder run = new RunFolder(yarn, folder, target, place);
    run.inherited = Optional.of(run.stage.content().list());
    run.stage.spare(true);
    return run;
  }

  private static void removeIfExpired(Yarn yarn, Location folder, JobListener listener) {
    try {
      Lease.Standing standing = Lease.of(folder).orElse(new Lease.Standing(false, false));
      if (standing.expired()) {
        remove(yarn, folder, listener);
      } else if (standing.dead()) {
        recorded(yarn, folder, "output")
            .ifPresent(
                output -> listener.notice("a dead run for " + output + " is kept for --resume"));
      }
    } catch (IOException e) {
      // It may be another user's, or another run may be removing it too.
      LoggerFactory.getLogger(RunFolder.class).info("Cannot remove {}", folder, e);
    }
  }

  private static void remove(Yarn yarn, Location folder, JobListener listener) throws IOException {
    yarn.killAll(folder.name());
    Optional<Location> output = recorded(yarn, folder, "output");
    Optional<Location> stage = recorded(yarn, folder, "stage");
    if (stage.isPresent()) {
      Stage.removeLeftover(stage.get());
    }
    folder.delete();
    output.ifPresent(place -> listener.notice("removed what a dead run for " + place + " left"));
  }

  private static Optional<Location> recorded(Yarn yarn, Location folder, String field)
      throws IOException {
    Location file = folder.child(RECORD);
    if (!JsonFile.hasFormat(file, FORMAT)) {
      return Optional.empty();
    }
    String address = JsonFile.read(file, FORMAT, VERSION).get(field).getAsString();
    return Optional.of(new Storage(yarn.settings()::hadoop).locate(address));
  }

  Stage stage() {
    return stage;
  }

  /**
   * The folder of a step, with what a dead run has left in it.
   *
   * @param identity differs if the step's input or options do
   */
  Location step(String name, String identity) throws IOException {
    Location step = folder.child(name);
    Location file = step.child("identity");
    String hash =
        Hash128.of(RunFolder.class.getPackage().getImplementationVersion() + identity).hex();
    if (!file.exists()) {
      step.makeFolders();
      SmallFiles.publish(file, hash.getBytes(UTF_8));
    } else if (!new String(SmallFiles.read(file), UTF_8).equals(hash)) {
      throw new InputException(
          ("the dead run for %s had other input, options or workers, or another release of Epitome."
                  + " Repeat its command, or leave out --resume to start afresh")
              .formatted(target));
    }
    return step;
  }

  /** Tells that a job of this run is under way, so that its end is the end of the dead run too. */
  synchronized void proceed() {
    inherited = Optional.empty();
    stage.spare(false);
  }

  /** Marks the jobs of a step. */
  static String tagOf(Location step) {
    return step.parent().name() + "-" + step.name();
  }

  /** Marks them as a step's and as this run's. */
  List<String> tagsOf(Location step) {
    return List.of(folder.name(), tagOf(step));
  }

  /** Leaves the folder for a later run to remove, with a job that could not be killed. */
  void abandon() throws IOException {
    lease.abandon();
  }

  /** Removes the folder, or leaves it as it was found if it was only looked at. */
  synchronized void end() throws IOException {
    if (inherited.isEmpty()) {
      lease.close();
      folder.delete();
      return;
    }
    for (Location entry : stage.content().list()) {
      if (!inherited.get().contains(entry)) {
        entry.delete();
      }
    }
    abandon();
  }
}
