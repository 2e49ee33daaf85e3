package org.epitome.io.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.epitome.io.InputException;

/**
 * Output that appears whole or not at all. It is built in a hidden folder near its target and
 * renamed into place by {@link #commit}; closing, or the end of the JVM, removes whatever is left.
 */
public final class StagedOutput implements Closeable {
  /** Adds to a result just before it is put in place. */
  public interface Finisher {
    /**
     * Does its part.
     *
     * @param finished the file or folder that is about to become {@code target}
     */
    void finish(Location finished, Location target) throws IOException;
  }

  private final List<Finisher> finishers = new ArrayList<>();
  private final Location named;
  private final Location target;
  private final OutputKind kind;
  private final boolean overwrite;
  private final Location stage;
  private final Thread exitHook = new Thread(this::discardAtExit, "epitome-discard-output");
  private boolean discarded;

  private StagedOutput(Location named, OutputKind kind, boolean overwrite) throws IOException {
    this.named = named;
    this.target = named.resolved();
    this.kind = kind;
    this.overwrite = overwrite;
    Location nearest = target.parent();
    while (!nearest.exists()) {
      nearest = nearest.parent();
    }
    if (!nearest.isFolder()) {
      throw new InputException("cannot write " + named + ": " + nearest + " is not a folder");
    }
    this.stage = nearest.child(".epitome-" + Long.toHexString(new SplittableRandom().nextLong()));
  }

  /**
   * Checks that the target may be written, before any work is spent on it.
   *
   * @param inputs what the run reads, which it must not replace
   */
  public static StagedOutput begin(
      Location target, OutputKind kind, boolean overwrite, List<Location> inputs)
      throws IOException {
    StagedOutput output = new StagedOutput(target, kind, overwrite);
    output.checkTarget();
    for (Location input : inputs) {
      if ((input.resolved().address() + "/").startsWith(output.target.address() + "/")) {
        throw new InputException("writing " + target + " would replace the input " + input);
      }
    }
    Runtime.getRuntime().addShutdownHook(output.exitHook);
    try {
      output.create();
    } catch (IOException e) {
      output.close();
      throw new InputException("cannot write " + target + ": " + reason(e), e);
    }
    return output;
  }

  private static String reason(IOException failure) {
    return failure instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(failure.getMessage());
  }

  private synchronized void create() throws IOException {
    checkNotDiscarded();
    content().makeFolders();
    scratch().makeFolders();
  }

  /** The folder that becomes the target. */
  public Location content() {
    return stage.child("content");
  }

  /** A folder for working files, on the same file system. */
  public Location scratch() {
    return stage.child("scratch");
  }

  /** Adds work for {@link #commit} to do first, in the order of these calls. */
  public void beforeCommit(Finisher finisher) {
    finishers.add(finisher);
  }

  /** Puts {@link #content} in place. */
  public void commit() throws IOException {
    commit(content());
  }

  /** Puts a file or folder that was built in {@link #content} or {@link #scratch} in place. */
  public void commit(Location finished) throws IOException {
    checkTarget();
    for (Finisher finisher : finishers) {
      finisher.finish(finished, named);
    }
    putInPlace(finished);
  }

  private synchronized void putInPlace(Location finished) throws IOException {
    checkNotDiscarded();
    checkTarget();
    target.parent().makeFolders();
    Location earlier = stage.child("earlier");
    if (target.exists()) {
      target.moveTo(earlier);
    }
    try {
      finished.moveTo(target);
    } catch (IOException e) {
      if (earlier.exists() && !target.exists()) {
        earlier.moveTo(target);
      }
      throw InputException.describe(named, e);
    }
  }

  private void checkNotDiscarded() throws IOException {
    if (discarded) {
      throw new InterruptedIOException("interrupted");
    }
  }

  private void checkTarget() throws IOException {
    if (!target.exists()) {
      return;
    }
    if (target.address().equals(Path.of("").toRealPath().toString())) {
      throw new InputException(named + " is the working folder; name a new folder for the output");
    }
    if (target.isFolder() && target.list().isEmpty()) {
      return;
    }
    String objection = kind.objection(target);
    if (objection != null) {
      throw new InputException(
          "%s exists and is not just an earlier result (%s), so it is never replaced; choose another name"
              .formatted(named, objection));
    }
    if (!overwrite) {
      throw new InputException(named + " exists; pass --overwrite to replace it");
    }
  }

  private synchronized void discard() throws IOException {
    discarded = true;
    if (stage.exists()) {
      // Workers may still be running. Once the folder has another name they can add nothing to it.
      Location doomed = stage.parent().child(stage.name() + "-gone");
      stage.moveTo(doomed);
      doomed.delete();
    }
  }

  private void discardAtExit() {
    try {
      discard();
    } catch (IOException e) {
      System.err.println("epitome: cannot remove " + stage + ": " + e.getMessage());
    }
  }

  @Override
  public void close() throws IOException {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(exitHook);
    } catch (IllegalStateException exiting) {
      // The hook is running, and finds nothing left to do.
    }
  }
}
