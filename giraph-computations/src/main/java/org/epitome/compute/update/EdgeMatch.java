package org.epitome.compute.update;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;

/**
 * Where a change's triples stand in a shard, and what the shard's edges use afterwards.
 *
 * @param slots the places of the change's slots among the old ones
 * @param properties the places of the change's properties
 * @param targets the change's slots that an edge leads to afterwards
 * @param usedProperties the change's properties that an edge has afterwards
 */
record EdgeMatch(
    Shard change,
    int[] slots,
    int[] properties,
    Splice edges,
    BitSet targets,
    BitSet usedProperties)
    implements ShardValue {

  static EdgeMatch of(Shard old, Shard change, int[] slots, BitSet present) {
    int[] properties = TermPlaces.among(old.properties(), change.properties());
    Splice edges =
        new Splice(old.edges().edgeCount(), edgePlaces(old, change, slots, properties), present);
    long[] oldTargets = new long[old.slotCount() / Long.SIZE + 1];
    boolean[] oldProperties = new boolean[old.properties().size()];
    BitSet targets = new BitSet();
    BitSet used = new BitSet();
    Adjacency before = old.edges();
    edges.walk(
        (from, to, at) -> {
          for (int edge = from; edge < to; edge++) {
            oldTargets[before.target(edge) >>> 6] |= 1L << before.target(edge);
            oldProperties[before.property(edge)] = true;
          }
        },
        (edge, at) -> {
          targets.set(change.edges().target(edge));
          used.set(change.edges().property(edge));
        });
    mark(targets, slots, BitSet.valueOf(oldTargets)::get);
    mark(used, properties, property -> oldProperties[property]);
    return new EdgeMatch(change, slots, properties, edges, targets, used);
  }

  /** Sets the bits of the changed items that are old ones and pass a test as such. */
  static void mark(BitSet items, int[] places, IntPredicate ofOld) {
    for (int item = 0; item < places.length; item++) {
      if (places[item] >= 0 && ofOld.test(places[item])) {
        items.set(item);
      }
    }
  }

  /** The change's triples that the shard had. */
  BitSet found() {
    BitSet found = new BitSet();
    mark(found, edges.places(), edge -> true);
    return found;
  }

  private static int[] edgePlaces(Shard old, Shard change, int[] slots, int[] properties) {
    Adjacency before = old.edges();
    Adjacency changed = change.edges();
    int[] places = new int[changed.edgeCount()];
    for (int node = 0; node < change.nodeCount(); node++) {
      int subject = slots[node];
      int from = before.start(subject >= 0 ? subject : ~subject);
      int to = subject >= 0 ? before.end(subject) : from;
      for (int edge = changed.start(node); edge < changed.end(node); edge++) {
        long property = key(properties[changed.property(edge)]);
        int slot = changed.target(edge);
        int side = side(change, slot);
        long target = key(slots[slot]);
        places[edge] =
            Splice.search(
                from,
                to,
                i -> {
                  int order = Long.compare(key(before.property(i)), property);
                  order = order != 0 ? order : Integer.compare(side(old, before.target(i)), side);
                  return order != 0 ? order : Long.compare(key(before.target(i)), target);
                });
      }
    }
    return places;
  }

  /** Orders a new item just before the old one whose place it takes. */
  private static long key(int place) {
    return place >= 0 ? 2L * place + 1 : 2L * ~place;
  }

  /** By their hashes a shard's own nodes stand between the mirrors of earlier and later shards. */
  private static int side(Shard shard, int slot) {
    if (slot < shard.nodeCount()) {
      return 0;
    }
    return slot < shard.mirrors().slot(shard.index(), 0) ? -1 : 1;
  }
}
