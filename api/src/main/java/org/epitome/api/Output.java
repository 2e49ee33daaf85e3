package org.epitome.api;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.epitome.coordinator.job.Engine;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.storage.Stage;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.storage.Storage;
import org.epitome.report.page.ReportPage;
import org.jspecify.annotations.Nullable;

/** Where a result goes. It appears whole or not at all. */
public final class Output {
  /** Adds files of its own to a result. */
  public interface Finisher {
    void finish(ResultFolder folder) throws IOException;
  }

  interface FileContent {
    void writeTo(OutputStream out) throws IOException;
  }

  private final String name;
  private Finisher finisher = folder -> {};
  private boolean overwrite;
  private @Nullable String pageTitle;
  private Consumer<String> pageListener = page -> {};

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
   * Adds {@code report.html}, under this heading, to a summary or to mined patterns, as the command
   * line does. If the page cannot be written the result is kept, and has a warning.
   */
  public Output page(String title) {
    pageTitle = title;
    return this;
  }

  /** Sets who is told where the page will be, once one has been written. */
  public Output onPage(Consumer<String> listener) {
    pageListener = listener;
    return this;
  }

  /** Sets what runs on a result that is a folder when it is complete but not yet in place. */
  public Output finishWith(Finisher last) {
    finisher = last;
    return this;
  }

  void finish(Location result, Location target, Consumer<String> warnings) throws IOException {
    if (result.isFolder()) {
      if (pageTitle != null) {
        PageWriter.addTo(result, target, pageTitle).ifPresent(warnings);
        if (result.child(ReportPage.FILE).exists()) {
          pageListener.accept(name + (name.endsWith("/") ? "" : "/") + ReportPage.FILE);
        }
      }
      finisher.finish(new ResultFolder(result));
    }
  }

  /** Writes a result that is one file and needs no job. */
  void write(Storage storage, OutputKind kind, FileContent content) throws EpitomeException {
    try (StagedOutput staged = beginHere(storage, kind, List.of())) {
      Location file = staged.content().child("file");
      try (OutputStream out = file.create()) {
        content.writeTo(out);
      }
      staged.commit(file);
    } catch (IOException e) {
      throw Calls.failure("cannot write " + name, e);
    }
  }

  /** For a result that this process writes by itself. */
  StagedOutput beginHere(Storage storage, OutputKind kind, List<Location> inputs)
      throws IOException {
    return StagedOutput.begin(locate(storage), kind, overwrite, inputs);
  }

  Location locate(Storage storage) throws IOException {
    return storage.locate(name);
  }

  /** The nearest folder above this that exists, for a run that will happen elsewhere. */
  Location checkedSurroundings(Storage storage) throws IOException {
    Location target = locate(storage);
    StagedOutput.checkFree(target, overwrite);
    return Stage.placeNear(target).parent();
  }

  StagedOutput begin(Engine engine, OutputKind kind, List<Location> inputs) throws IOException {
    return StagedOutput.begin(locate(engine.storage()), kind, overwrite, inputs, engine);
  }

  @Override
  public String toString() {
    return name;
  }
}
