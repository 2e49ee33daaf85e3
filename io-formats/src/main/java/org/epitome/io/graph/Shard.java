package org.epitome.io.graph;

import org.epitome.io.term.TermTable;

/**
 * The nodes in one range of term hashes, with the triples that have them as subject. Immutable.
 *
 * @param nodes the shard's own nodes
 * @param properties all properties of the graph, numbered alike in every shard
 * @param edges by subject; a target is an own node or a slot of {@code mirrors}, and the edges of a
 *     node are sorted by the hashes of property and object
 */
public record Shard(
    int index, TermTable nodes, TermTable properties, Adjacency edges, Mirrors mirrors) {
  public int shardCount() {
    return mirrors.exports().length;
  }

  public int nodeCount() {
    return nodes.size();
  }

  public int slotCount() {
    return mirrors.slotCount();
  }
}
