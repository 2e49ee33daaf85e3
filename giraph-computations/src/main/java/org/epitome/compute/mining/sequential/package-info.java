/**
 * Internal. approxDis, streamDis and heuDis: the searches that run on one thread. The first shard
 * gets a copy of the whole labelled graph and searches in short supersteps, between which it can be
 * stopped.
 */
package org.epitome.compute.mining.sequential;
