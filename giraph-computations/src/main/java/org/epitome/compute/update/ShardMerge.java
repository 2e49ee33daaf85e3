package org.epitome.compute.update;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Mirrors;
import org.epitome.io.graph.Shard;
import org.epitome.io.graph.ShardFile;
import org.epitome.io.storage.Location;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermTable;

/** Builds the shard that a load of the changed triples would give. */
final class ShardMerge {
  private final Shard old;
  private final Shard change;
  private final EdgeMatch match;

  /** The places of the change's own nodes. */
  private final int[] nodes;

  /** By the shard that uses them. */
  private final Splice[] exports;

  /** Takes, for each shard, which of the change's exports to it are still its mirrors. */
  ShardMerge(Shard old, EdgeMatch match, BitSet[] exported) {
    this.old = old;
    this.change = match.change();
    this.match = match;
    this.nodes = Arrays.copyOf(match.slots(), change.nodeCount());
    this.exports = new Splice[old.shardCount()];
    Arrays.setAll(
        exports,
        user ->
            new Splice(
                old.mirrors().exports()[user].length,
                exportPlaces(old.mirrors(), change, nodes, user),
                exported[user]));
  }

  /** The places of the change's exports to a shard among the old exports to it. */
  static int[] exportPlaces(Mirrors old, Shard change, int[] nodes, int user) {
    int[] before = old.exports()[user];
    return Arrays.stream(change.mirrors().exports()[user])
        .map(
            node -> {
              int place =
                  Arrays.binarySearch(before, nodes[node] >= 0 ? nodes[node] : ~nodes[node]);
              return nodes[node] < 0 && place >= 0 ? ~place : place;
            })
        .toArray();
  }

  /**
   * Writes the new shard into a graph's folder, and returns it without its terms.
   *
   * @param usedProperties which of the change's properties the whole graph has afterwards
   */
  Shard write(ShardFile.Terms oldTerms, BitSet usedProperties, Location folder) throws IOException {
    int[] degrees = degrees();
    BitSet kept = keptSlots(degrees);
    Splice ownNodes = new Splice(old.nodeCount(), nodes, kept);
    Splice slots = new Splice(old.slotCount(), match.slots(), kept);
    Splice properties = new Splice(old.properties().size(), match.properties(), usedProperties);
    Splice.Numbers slotNumbers = slots.numbers();
    Shard merged =
        new Shard(
            old.index(),
            newProperties(properties),
            edges(starts(ownNodes, degrees, slotNumbers), properties.numbers(), slotNumbers),
            new Mirrors(mirrorStarts(slots, ownNodes.newSize()), newExports(slotNumbers)));
    ShardFile.write(merged, ownNodes.terms(oldTerms, change.nodes()), folder);
    return merged;
  }

  private TermTable newProperties(Splice properties) {
    TermCollector terms = new TermCollector();
    properties.walk(
        (from, to, at) ->
            IntStream.range(from, to).forEach(property -> terms.add(old.properties(), property)),
        (property, at) -> terms.add(change.properties(), property));
    return terms.toTable(IntStream.range(0, terms.size()).toArray());
  }

  /** How many edges each of the change's own nodes has afterwards. */
  private int[] degrees() {
    int[] degrees = new int[nodes.length];
    for (int node = 0; node < nodes.length; node++) {
      if (nodes[node] >= 0) {
        degrees[node] = old.edges().end(nodes[node]) - old.edges().start(nodes[node]);
      }
      for (int edge = change.edges().start(node); edge < change.edges().end(node); edge++) {
        degrees[node] += match.edges().growth(edge);
      }
    }
    return degrees;
  }

  /**
   * A mirror stays if it is an object here; an own node also as a subject, or an object elsewhere.
   */
  private BitSet keptSlots(int[] degrees) {
    BitSet kept = (BitSet) match.targets().clone();
    boolean[] exported = new boolean[old.nodeCount()];
    for (int user = 0; user < exports.length; user++) {
      int[] before = old.mirrors().exports()[user];
      int[] changed = change.mirrors().exports()[user];
      exports[user].walk(
          (from, to, at) -> {
            for (int position = from; position < to; position++) {
              exported[before[position]] = true;
            }
          },
          (position, at) -> kept.set(changed[position]));
    }
    EdgeMatch.mark(kept, nodes, node -> exported[node]);
    IntStream.range(0, nodes.length).filter(node -> degrees[node] > 0).forEach(kept::set);
    return kept;
  }

  private int[] starts(Splice ownNodes, int[] degrees, Splice.Numbers slots) {
    int[] starts = new int[ownNodes.newSize() + 1];
    Adjacency before = old.edges();
    ownNodes.walk(
        (from, to, at) -> {
          for (int node = from; node < to; node++) {
            starts[at + node - from + 1] = before.end(node) - before.start(node);
          }
        },
        (node, at) -> {});
    for (int node = 0; node < nodes.length; node++) {
      if (slots.ofChanged(node) >= 0) {
        starts[slots.ofChanged(node) + 1] = degrees[node];
      }
    }
    for (int node = 1; node < starts.length; node++) {
      starts[node] += starts[node - 1];
    }
    return starts;
  }

  private Adjacency edges(int[] starts, Splice.Numbers propertyNumbers, Splice.Numbers slots) {
    int[] properties = new int[match.edges().newSize()];
    int[] targets = new int[properties.length];
    Adjacency before = old.edges();
    int[] ofProperty =
        IntStream.range(0, old.properties().size()).map(propertyNumbers::ofOld).toArray();
    match
        .edges()
        .walk(
            (from, to, at) -> {
              for (int edge = from; edge < to; edge++) {
                properties[at + edge - from] = ofProperty[before.property(edge)];
                targets[at + edge - from] = slots.ofOld(before.target(edge));
              }
            },
            (edge, at) -> {
              properties[at] = propertyNumbers.ofChanged(change.edges().property(edge));
              targets[at] = slots.ofChanged(change.edges().target(edge));
            });
    return new Adjacency(starts, properties, targets);
  }

  private int[] mirrorStarts(Splice slots, int nodeCount) {
    int[] starts = new int[old.shardCount() + 1];
    starts[0] = nodeCount;
    for (int owner = 0; owner < old.shardCount(); owner++) {
      int first = change.mirrors().slot(owner, 0);
      int growth =
          IntStream.range(first, first + change.mirrors().count(owner)).map(slots::growth).sum();
      starts[owner + 1] = starts[owner] + old.mirrors().count(owner) + growth;
    }
    return starts;
  }

  private int[][] newExports(Splice.Numbers slots) {
    int[][] lists = new int[exports.length][];
    for (int user = 0; user < lists.length; user++) {
      int[] before = old.mirrors().exports()[user];
      int[] changed = change.mirrors().exports()[user];
      int[] list = new int[exports[user].newSize()];
      exports[user].walk(
          (from, to, at) -> {
            for (int position = from; position < to; position++) {
              list[at + position - from] = slots.ofOld(before[position]);
            }
          },
          (position, at) -> list[at] = slots.ofChanged(changed[position]));
      lists[user] = list;
    }
    return lists;
  }
}
