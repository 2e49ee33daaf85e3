package org.epitome.compute.quotients.saturation;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.epitome.compute.quotients.schema.Links;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;

/** Lists, node by node, the stored and the derived edges of a shard. */
final class Deriver {
  private final Shard shard;
  private final Entailments entailments;
  private final SchemaMirrors slots;
  private final int[] termOfSlot;

  /** The mirrors of lower shards, which come before the own nodes in the order of hashes. */
  private final int lowerMirrors;

  private final LongArrayList packed = new LongArrayList();

  /** By schema term, one more than the last node that got it as a type. */
  private final int[] lastTyped;

  Deriver(Shard shard, Entailments entailments, SchemaMirrors slots) {
    this.shard = shard;
    this.entailments = entailments;
    this.slots = slots;
    this.lowerMirrors = slots.mirrors().slot(shard.index(), 0) - shard.nodeCount();
    this.lastTyped = new int[slots.slotOfTerm().length];
    this.termOfSlot = new int[slots.mirrors().slotCount()];
    Arrays.fill(termOfSlot, -1);
    for (int term = 0; term < lastTyped.length; term++) {
      termOfSlot[slots.slotOfTerm()[term]] = term;
    }
  }

  /** Takes, for each own node, the properties with a range that point at it. */
  Adjacency derive(Adjacency incoming) {
    Adjacency edges = shard.edges();

    int[] starts = new int[shard.nodeCount() + 1];
    for (int node = 0; node < shard.nodeCount(); node++) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        derive(node, edges.property(edge), slots.slotOfOld()[edges.target(edge)]);
      }
      if (shard.nodes().canBeSubject(node)) {
        for (int label = incoming.start(node); label < incoming.end(node); label++) {
          addTypes(node, entailments.objectTypes[incoming.property(label)]);
        }
      }
      starts[node + 1] = packed.size();
    }
    Adjacency sorted = Adjacency.of(starts, packed.elements());
    int[] targets = sorted.targets();
    Arrays.setAll(targets, edge -> swap(targets[edge], lowerMirrors, shard.nodeCount()));
    return sorted;
  }

  private void derive(int node, int property, int slot) {
    int[] selfAndSupers = entailments.selfAndSupers[property];
    for (int each : selfAndSupers) {
      add(each, slot);
    }
    addTypes(node, entailments.subjectTypes[property]);
    Links hierarchy = entailments.climbs[property];
    int term = hierarchy == null ? -1 : termOfSlot[slot];
    if (hierarchy != null && term >= 0) {
      for (int i = hierarchy.starts()[term]; i < hierarchy.starts()[term + 1]; i++) {
        int above = hierarchy.targets()[i];
        if (selfAndSupers[0] == entailments.type) {
          addType(node, above);
        } else {
          add(selfAndSupers[0], slots.slotOfTerm()[above]);
        }
      }
    }
  }

  private void addTypes(int node, int[] types) {
    for (int type : types) {
      addType(node, type);
    }
  }

  private void addType(int node, int type) {
    if (lastTyped[type] != node + 1) {
      lastTyped[type] = node + 1;
      add(entailments.type, slots.slotOfTerm()[type]);
    }
  }

  private void add(int property, int slot) {
    packed.add(Adjacency.pack(property, swap(slot, shard.nodeCount(), lowerMirrors)));
  }

  /** Where a number goes when the first two ranges, of these lengths, change places. */
  private static int swap(int number, int first, int second) {
    return number < first ? number + second : number < first + second ? number - first : number;
  }
}
