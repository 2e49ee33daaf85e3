package org.epitome.io.graph;

/** Hears how reading goes. */
public interface ReadListener {
  ReadListener NONE = new ReadListener() {};

  /** This many more triples were read. Comes from any thread. */
  default void triplesRead(long more) {}

  /** This share of the files' bytes was read. Comes from any thread, and never for a pipe. */
  default void shareRead(double share) {}

  /** The graph does not fit into the heap, and goes to working files. */
  default void spilling() {}

  /** All input is read, and encoding begins. */
  default void parsed() {}
}
