package org.epitome.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import org.epitome.api.EpitomeException;
import org.epitome.api.Execution;
import org.epitome.api.Input;
import org.epitome.api.Output;
import org.epitome.api.Summarizer;
import org.epitome.io.storage.LocalLocation;

/** A temporary folder for one try of a property, where JUnit's is not to be had. */
public final class Scratch implements AutoCloseable {
  private final Path folder;
  private int made;

  public Scratch() throws IOException {
    folder = Files.createTempDirectory("epitome-test");
  }

  /** A name that is not taken yet. */
  public Path fresh(String suffix) {
    return folder.resolve(made++ + suffix);
  }

  public Input input(Collection<Fact> facts) throws IOException {
    return Input.of(Fact.write(facts, fresh(".nt")));
  }

  public WrittenSummary summarize(Summarizer summarizer, Input input, Execution execution)
      throws EpitomeException {
    Path out = fresh("");
    summarizer.run(input, Output.to(out), execution);
    return new WrittenSummary(out);
  }

  @Override
  public void close() throws IOException {
    new LocalLocation(folder).delete();
  }
}
