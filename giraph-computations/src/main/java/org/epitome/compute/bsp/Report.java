package org.epitome.compute.bsp;

/**
 * Something a shard tells the master: the value of an aggregator.
 *
 * @param <R> the implementing class
 */
public interface Report<R extends Report<R>> {
  /** Combines two reports, which it may change. The result must not depend on their order. */
  R merge(R other);
}
