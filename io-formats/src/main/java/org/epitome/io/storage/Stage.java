package org.epitome.io.storage;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.epitome.io.InputException;
import org.slf4j.LoggerFactory;

/**
 * The hidden folder in which an output is built. One whose process was killed is removed by the
 * next run that makes a stage beside it.
 */
public final class Stage {
  /** Finds the stage for a target. */
  public interface Source {
    Stage stageFor(Location target) throws IOException;
  }

  private static final String GONE = "-gone";
  private static final Pattern NAME = Pattern.compile("\\.epitome-[0-9a-f]{1,16}(" + GONE + ")?");

  private final Location folder;
  private final Lease lease;
  private volatile boolean spared;

  private Stage(Location folder, Lease lease) {
    this.folder = folder;
    this.lease = lease;
  }

  /** A new stage that is of no use once its process has died. */
  public static Stage near(Location target) throws IOException {
    return at(placeNear(target), Duration.ZERO);
  }

  /** An unused name in the nearest folder above a target that exists. */
  public static Location placeNear(Location target) throws IOException {
    Location nearest = target.parent();
    while (!nearest.exists() && !nearest.equals(nearest.parent())) {
      nearest = nearest.parent();
    }
    if (!nearest.isFolder()) {
      throw new InputException("cannot write " + target + ": " + nearest + " is not a folder");
    }
    removeLeftovers(nearest);
    return nearest.child(".epitome-" + Long.toHexString(new SplittableRandom().nextLong()));
  }

  /**
   * Makes a stage, or takes over that of a dead run.
   *
   * @param keep how long it is worth keeping if this process dies
   */
  public static Stage at(Location folder, Duration keep) throws IOException {
    folder.makeFolders();
    try {
      folder.child("content").makeFolders();
      folder.child("scratch").makeFolders();
      return new Stage(folder, Lease.take(folder, keep));
    } catch (IOException e) {
      folder.delete();
      throw e;
    }
  }

  public Location content() {
    return folder.child("content");
  }

  public Location scratch() {
    return folder.child("scratch");
  }

  /** Where a result waits while its successor moves in. */
  Location shelterFor(Location target) throws IOException {
    folder.child("earlier").makeFolders();
    return folder.child("earlier").child(target.name());
  }

  /** Sets whether {@link #end} leaves the stage for a later run to take over. */
  public void spare(boolean spare) {
    spared = spare;
  }

  void end() throws IOException {
    if (spared) {
      lease.abandon();
    } else {
      lease.close();
      delete(folder);
    }
  }

  /** Removes a dead run's stage, and puts back a result that it had moved aside. */
  public static void removeLeftover(Location folder) throws IOException {
    if (!NAME.matcher(folder.name()).matches()) {
      throw new IOException(folder + " is not a stage");
    }
    Location shelter = folder.child("earlier");
    boolean interrupted = !folder.name().endsWith(GONE) && shelter.exists();
    for (Location earlier : interrupted ? shelter.list() : List.<Location>of()) {
      Location home = folder.parent().child(earlier.name());
      if (!home.exists()) {
        earlier.moveTo(home);
      }
    }
    delete(folder);
  }

  private static void delete(Location folder) throws IOException {
    if (folder.renamesAtOnce() && !folder.name().endsWith(GONE) && folder.exists()) {
      // Workers may still be running. Once the folder has another name they can add nothing to it.
      Location doomed = folder.parent().child(folder.name() + GONE);
      folder.moveTo(doomed);
      doomed.delete();
    } else {
      folder.delete();
    }
  }

  private static void removeLeftovers(Location parent) {
    try {
      for (Location entry : parent.list()) {
        if (NAME.matcher(entry.name()).matches()) {
          removeIfExpired(entry);
        }
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Stage.class).info("Cannot look for leftovers in {}", parent, e);
    }
  }

  private static void removeIfExpired(Location folder) {
    try {
      if (Lease.of(folder).filter(Lease.Standing::expired).isPresent()) {
        removeLeftover(folder);
      }
    } catch (IOException e) {
      // It may be another user's, or another run may be removing it too.
      LoggerFactory.getLogger(Stage.class).info("Cannot remove {}", folder, e);
    }
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
