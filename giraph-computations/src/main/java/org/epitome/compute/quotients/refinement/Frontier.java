package org.epitome.compute.quotients.refinement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.term.Groups;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes beside a slot that changed its colour. The first rounds change much and most runs
 * have few, so it begins by scanning the edges of the unsettled nodes. Only a run that goes on gets
 * an index from slots to nodes, which costs about as much as the scans before it.
 */
final class Frontier {
  private static final int SCANS = 12;

  private final List<DirectedEdges> sides;
  private final boolean[] deciding;
  private final BitSet changed = new BitSet();
  private int scans;

  /** For each slot, the own nodes with a deciding edge to it. */
  private @Nullable Groups dependents;

  Frontier(List<DirectedEdges> sides, boolean[] deciding) {
    this.sides = sides;
    this.deciding = deciding;
  }

  void changed(int slot) {
    changed.set(slot);
  }

  /** The open nodes beside a change since the last call, ascending; the first time, all of them. */
  int[] wake(BitSet open) {
    return wake(open, new BitSet());
  }

  /** As {@link #wake(BitSet)}, with the open nodes that changed themselves. */
  int[] wakeWithChanged(BitSet open) {
    return wake(open, (BitSet) changed.clone());
  }

  private int[] wake(BitSet open, BitSet awake) {
    if (scans == 0) {
      awake.or(open);
    } else if (scans <= SCANS) {
      scan(open, awake);
    } else {
      lookUp(open, awake);
    }
    scans = Math.min(scans, SCANS) + 1;
    changed.clear();
    awake.and(open);
    return awake.stream().toArray();
  }

  private void scan(BitSet open, BitSet awake) {
    for (DirectedEdges side : sides) {
      Adjacency edges = side.edges();
      for (int node = open.nextSetBit(0); node >= 0; node = open.nextSetBit(node + 1)) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          if (changed.get(edges.target(edge)) && deciding[edges.property(edge)]) {
            awake.set(node);
            break;
          }
        }
      }
    }
  }

  private void lookUp(BitSet open, BitSet awake) {
    if (dependents == null) {
      dependents = index(open);
    }
    for (int slot = changed.nextSetBit(0); slot >= 0; slot = changed.nextSetBit(slot + 1)) {
      for (int i = dependents.start(slot); i < dependents.end(slot); i++) {
        awake.set(dependents.member(i));
      }
    }
  }

  private Groups index(BitSet open) {
    IntArrayList slots = new IntArrayList();
    IntArrayList nodes = new IntArrayList();
    for (DirectedEdges side : sides) {
      Adjacency edges = side.edges();
      for (int node = open.nextSetBit(0); node >= 0; node = open.nextSetBit(node + 1)) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          if (deciding[edges.property(edge)]) {
            slots.add(edges.target(edge));
            nodes.add(node);
          }
        }
      }
    }
    Groups bySlot =
        Groups.of(slots.toIntArray(), sides.get(sides.size() - 1).mirrors().slotCount());
    Arrays.setAll(bySlot.members(), i -> nodes.getInt(bySlot.member(i)));
    return bySlot;
  }
}
