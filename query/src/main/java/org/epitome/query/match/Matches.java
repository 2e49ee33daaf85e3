package org.epitome.query.match;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.graph.Interrupts;
import org.epitome.query.graph.TripleCursor;
import org.jspecify.annotations.Nullable;

/** The matches of a pattern, found one at a time by index nested loops. */
public final class Matches {
  private static final int INTERRUPT_MASK = 0xfff;

  private final int[] row;
  private final @Nullable BitSet[] candidates;
  private final int seed;
  private final Level[] levels;
  private int depth = -1;
  private int nextSeed;
  private long triplesRead;
  private long budget = Long.MAX_VALUE;

  /**
   * Fills the open slots of {@code row} anew for each match.
   *
   * @param candidates for each slot, the only values to try, or null
   */
  public Matches(EncodedPattern pattern, int[] row, @Nullable BitSet[] candidates) {
    this(pattern, row, candidates, JoinOrder.of(pattern, row, candidates));
  }

  /** Takes an order that was planned for a row with the same open slots. */
  Matches(EncodedPattern pattern, int[] row, @Nullable BitSet[] candidates, JoinOrder order) {
    this.row = row;
    this.candidates = candidates;
    seed = order.seed();
    levels = new Level[pattern.size()];
    boolean[] bound = new boolean[row.length];
    for (int slot = 0; slot < row.length; slot++) {
      bound[slot] = slot == seed || row[slot] != TripleCursor.ANY;
    }
    for (int i = 0; i < levels.length; i++) {
      levels[i] = new Level(pattern.graph(), pattern.triple(order.triples()[i]), bound);
    }
  }

  /** Gives up after reading so many triples. */
  public Matches within(long triples) {
    budget = triples;
    return this;
  }

  public boolean gaveUp() {
    return triplesRead > budget;
  }

  public boolean next() {
    while (triplesRead <= budget) {
      if (depth < 0) {
        if (!advanceSeed()) {
          return false;
        }
      } else if (!levels[depth].advance()) {
        depth--;
        continue;
      }
      if (depth == levels.length - 1) {
        return true;
      }
      levels[++depth].open();
    }
    return false;
  }

  /** After a match, skips those that differ from it in none of the given slots. */
  public void skipSame(BitSet slots) {
    while (depth >= 0 && !levels[depth].bindsAny(slots)) {
      depth--;
    }
    if (depth < 0 && (seed < 0 || !slots.get(seed))) {
      nextSeed = Integer.MAX_VALUE;
    }
  }

  private boolean advanceSeed() {
    if (seed < 0) {
      boolean isFirst = nextSeed == 0;
      nextSeed = 1;
      return isFirst;
    }
    int value = requireNonNull(candidates[seed]).nextSetBit(nextSeed);
    if (value >= 0) {
      row[seed] = value;
      nextSeed = value + 1;
    }
    return value >= 0;
  }

  /** One triple of the pattern, and which of its positions are the first to name their slot. */
  private final class Level {
    private final TripleCursor cursor;
    private final int[] slots;
    private final boolean[] given = new boolean[3];
    private final boolean[] binds = new boolean[3];

    Level(IndexedGraph graph, int[] slots, boolean[] bound) {
      cursor = new TripleCursor(graph);
      this.slots = slots;
      for (int position = 0; position < 3; position++) {
        given[position] = bound[slots[position]];
      }
      for (int position = 0; position < 3; position++) {
        binds[position] = !bound[slots[position]];
        bound[slots[position]] = true;
      }
    }

    void open() {
      cursor.open(known(0), known(1), known(2));
    }

    private int known(int position) {
      return given[position] ? row[slots[position]] : TripleCursor.ANY;
    }

    boolean advance() {
      while (cursor.next()) {
        if ((++triplesRead & INTERRUPT_MASK) == 0) {
          Interrupts.check();
        }
        if (take(0, cursor.subject())
            && take(1, cursor.propertyValue())
            && take(2, cursor.object())) {
          return true;
        }
      }
      return false;
    }

    private boolean take(int position, int value) {
      int slot = slots[position];
      if (!binds[position]) {
        return row[slot] == value;
      }
      row[slot] = value;
      BitSet allowed = candidates[slot];
      return allowed == null || allowed.get(value);
    }

    boolean bindsAny(BitSet wanted) {
      for (int position = 0; position < 3; position++) {
        if (binds[position] && wanted.get(slots[position])) {
          return true;
        }
      }
      return false;
    }
  }
}
