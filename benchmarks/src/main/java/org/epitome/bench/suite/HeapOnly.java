package org.epitome.bench.suite;

import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.epitome.api.EpitomeException;
import org.epitome.api.Input;
import org.epitome.api.Kind;
import org.epitome.api.Output;
import org.epitome.api.Summarizer;
import org.epitome.api.WorkerExecution;

/** Summarizes as a cluster's worker does, which has no disk to turn to when its heap is full. */
public final class HeapOnly {
  private HeapOnly() {}

  /** Takes a graph, the output, and the depth of {@code fb} or else 0 for {@code typed-strong}. */
  public static void main(String[] arguments) throws EpitomeException {
    Logger.getRootLogger().setLevel(Level.OFF);
    int depth = Integer.parseInt(arguments[2]);
    (depth == 0 ? Summarizer.of(Kind.TYPED_STRONG) : Summarizer.of(Kind.FB).depth(depth))
        .run(
            Input.of(arguments[0]),
            Output.to(arguments[1]).overwrite(true),
            WorkerExecution.heapOnly());
  }
}
