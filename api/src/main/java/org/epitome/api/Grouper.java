package org.epitome.api;

import org.epitome.coordinator.semantic.GroupJob;
import org.epitome.io.result.GroupedFolder;

/** Replaces the subjects that share a property and an object with one super-node. */
public final class Grouper {
  private boolean inference = true;
  private boolean dropSingletons;

  private Grouper() {}

  public static Grouper create() {
    return new Grouper();
  }

  /** Whether to close the graph under subClassOf and subPropertyOf first, which is the default. */
  public Grouper inference(boolean close) {
    inference = close;
    return this;
  }

  /** Leaves out the triples that share their property and object with no other. Loses answers. */
  public Grouper dropSingletons(boolean drop) {
    dropSingletons = drop;
    return this;
  }

  public Grouping run(Input input, Output output) throws EpitomeException {
    return run(input, output, Execution.embedded());
  }

  public Grouping run(Input input, Output output, Execution execution) throws EpitomeException {
    return new Grouping(
        Runs.store(
            input,
            output,
            GroupedFolder.KIND,
            execution,
            new GroupJob(inference, dropSingletons)::run,
            GroupedFolder::open));
  }
}
