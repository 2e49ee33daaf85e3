/**
 * Internal. Computes the profile by class, in time linear in the edges.
 *
 * <ol>
 *   <li>Each node gets its rank in the order of hashes as its number, and the master names the
 *       largest blocks.
 *   <li>Each node is put into one group, by its types, block or datatype. The shard whose range
 *       holds the hash of a group's description owns and numbers it, and mirrors learn the number.
 *   <li>Each shard counts its edges by group, property and group, and the owners add that up.
 *   <li>The nodes that became examples get their labels, and all tables are written.
 * </ol>
 *
 * <p>An example is always the node with the lowest number, so no byte depends on the shards. The
 * master sees counters, the largest blocks, and two numbers for each property.
 */
package org.epitome.compute.profile;
