package org.epitome.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.epitome.coordinator.job.Engine;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.storage.StagedOutput;

/** Where a result goes. It appears whole or not at all. */
public final class Output {
  /** Adds files of its own to a result. */
  public interface Finisher {
    void finish(ResultFolder folder) throws IOException;
  }

  private final String name;
  private Finisher finisher = folder -> {};
  private boolean overwrite;

  private Output(String name) {
    this.name = name;
  }

  /** Takes a path, or a URI of a Hadoop file system. */
  public static Output to(String name) {
    return new Output(name);
  }

  public static Output to(Path path) {
    return new Output(path.toString());
  }

  /** Allows replacing an earlier result of the same command. Nothing else is ever replaced. */
  public Output overwrite(boolean allowed) {
    overwrite = allowed;
    return this;
  }

  /**
   * Sets what runs on a result that is a folder when it is complete but not yet in place. The
   * command line writes {@code report.html} this way.
   */
  public Output finishWith(Finisher last) {
    finisher = last;
    return this;
  }

  void finish(Location result) throws IOException {
    if (result.isFolder()) {
      finisher.finish(new ResultFolder(result));
    }
  }

  StagedOutput begin(Engine engine, OutputKind kind, List<Location> inputs) throws IOException {
    return StagedOutput.begin(engine.storage().locate(name), kind, overwrite, inputs, engine);
  }

  @Override
  public String toString() {
    return name;
  }
}
