package org.epitome.io.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.epitome.io.InputException;

/**
 * Output that appears whole or not at all. It is built in a {@link Stage} near its target and put
 * in place by {@link #commit}; closing, or the end of the JVM, removes whatever is left.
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
  private final Stage stage;
  private final Thread exitHook = new Thread(this::discardAtExit, "epitome-discard-output");
  private boolean discarded;

  private StagedOutput(Location named, OutputKind kind, boolean overwrite, Stage.Source stages)
      throws IOException {
    this.named = named;
    this.target = named.resolved();
    this.kind = kind;
    this.overwrite = overwrite;
    try {
      this.stage = stages.stageFor(target);
    } catch (InputException e) {
      throw e;
    } catch (IOException e) {
      throw new InputException("cannot write " + named + ": " + reason(e), e);
    }
  }

  public static StagedOutput begin(
      Location target, OutputKind kind, boolean overwrite, List<Location> inputs)
      throws IOException {
    return begin(target, kind, overwrite, inputs, Stage::near);
  }

  /**
   * Checks that the target may be written, before any work is spent on it.
   *
   * @param inputs what the run reads, which it must not replace
   */
  public static StagedOutput begin(
      Location target,
      OutputKind kind,
      boolean overwrite,
      List<Location> inputs,
      Stage.Source stages)
      throws IOException {
    check(target, kind, overwrite);
    String replaced = target.resolved().address() + "/";
    for (Location input : inputs) {
      if ((input.resolved().address() + "/").startsWith(replaced)) {
        throw new InputException("writing " + target + " would replace the input " + input);
      }
    }
    StagedOutput output = new StagedOutput(target, kind, overwrite, stages);
    try {
      Runtime.getRuntime().addShutdownHook(output.exitHook);
    } catch (IllegalStateException exiting) {
      output.discard();
      throw new InterruptedIOException("interrupted");
    }
    return output;
  }

  private static String reason(IOException failure) {
    return failure instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(failure.getMessage());
  }

  /** The folder that becomes the target. */
  public Location content() {
    return stage.content();
  }

  /** A folder for working files, on the same file system. */
  public Location scratch() {
    return stage.scratch();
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
    putInPlace(finish(finished));
  }

  /**
   * Puts {@link #content} in place by a {@link Succession}, so that an earlier result is never
   * missing, not even between two renames. Only for a kind whose readers know of that.
   */
  public void commitInside() throws IOException {
    String marker = kind.marker().orElseThrow();
    if (!Succession.find(target, marker, marker).exists() || ObjectStore.isUnfinished(target)) {
      commit();
      return;
    }
    Location finished = finish(content());
    synchronized (this) {
      checkNotDiscarded();
      Succession.replace(target, finished, marker);
    }
  }

  private Location finish(Location finished) throws IOException {
    check(named, kind, overwrite);
    if (kind.marker().isEmpty() && finished.isFolder()) {
      finished = joined(finished);
    }
    for (Finisher finisher : finishers) {
      finisher.finish(finished, named);
    }
    return finished;
  }

  /** On an object store, a file is still in parts at this point. */
  private Location joined(Location parts) throws IOException {
    Location whole = scratch().child("joined");
    whole.joinFrom(parts.list());
    return whole;
  }

  private synchronized void putInPlace(Location finished) throws IOException {
    checkNotDiscarded();
    check(named, kind, overwrite);
    target.parent().makeFolders();
    if (!target.renamesAtOnce() && kind.marker().isPresent()) {
      ObjectStore.publishFolder(finished, target, kind.marker().get());
      return;
    }
    Location earlier = stage.shelterFor(target);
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

  /** The checks of {@link #begin} that hold for every kind of result. */
  public static void checkFree(Location target, boolean overwrite) throws IOException {
    check(target, existing -> null, overwrite);
  }

  private static void check(Location named, OutputKind kind, boolean overwrite) throws IOException {
    Location target = named.resolved();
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
    if (!overwrite && !ObjectStore.isUnfinished(target)) {
      throw new InputException(named + " exists; pass --overwrite to replace it");
    }
  }

  private synchronized void discard() throws IOException {
    if (!discarded) {
      discarded = true;
      stage.end();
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
