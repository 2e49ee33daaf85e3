package org.epitome.query.graph;

import org.apache.jena.query.QueryCancelledException;

/** Lets a time limit, which interrupts the thread, end our loops as it ends ARQ's. */
public final class Interrupts {
  private Interrupts() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new QueryCancelledException();
    }
  }
}
