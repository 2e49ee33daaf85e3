package org.epitome.compute.quotients.roles;

/** Takes hashes, each as its two halves. */
public interface HashSink {
  void add(long high, long low);
}
