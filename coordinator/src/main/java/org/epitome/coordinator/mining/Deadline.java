package org.epitome.coordinator.mining;

/** When a search must stop, by the wall clock: unlike the JVM's, it outlives a checkpoint. */
record Deadline(long began, long millis) {
  static Deadline in(long millis) {
    return new Deadline(System.currentTimeMillis(), millis);
  }

  long millisLeft() {
    return millis - Math.max(0, System.currentTimeMillis() - began);
  }
}
