/**
 * Internal. Turns a colouring into the result files. Each block is written by the shard whose range
 * holds its name, in ascending order, so the joined parts are the same for any number of shards.
 */
package org.epitome.compute.quotients.blocks;
