package org.epitome.io.graph;

/** Hears how reading goes. */
public interface ReadListener {
  ReadListener NONE = new ReadListener() {};

  /** This many more triples were read. Comes from any thread. */
  default void triplesRead(long more) {}

  /** All input is read, and encoding begins. */
  default void parsed() {}
}
