package org.epitome.io.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.epitome.io.spill.Parked;
import org.epitome.io.spill.SpillOutput;
import org.epitome.io.spill.SpillSpace;
import org.epitome.io.term.ParkedTerms;
import org.epitome.io.term.TermTable;

/**
 * A {@link Shard} in working files.
 *
 * @param slices its nodes in order: one slice, unless it was put together from smaller shards
 * @param mirrorStarts as {@link Mirrors#starts}
 * @param exports as {@link Mirrors#exports}, an array of numbers each
 */
public record ParkedShard(
    int index,
    TermTable properties,
    List<Slice> slices,
    int[] mirrorStarts,
    Parked[] exports,
    SpillSpace space) {

  private enum Kind {
    STARTS_AND_PROPERTIES,
    TARGETS,
    EXPORTS
  }

  /** A run of nodes with the three arrays of their {@link Adjacency}, whose starts begin at 0. */
  record Slice(ParkedTerms nodes, int edgeCount, Parked starts, Parked properties, Parked targets) {
    Adjacency edges() throws IOException {
      return new Adjacency(
          starts.open().readInts(), properties.open().readInts(), targets.open().readInts());
    }

    Slice withTargets(Parked others) {
      return new Slice(nodes, edgeCount, starts, properties, others);
    }
  }

  /** Parks a shard, unless it is parked already. */
  public static ParkedShard of(Shard shard, SpillSpace space) throws IOException {
    ParkedShard origin = shard.origin();
    if (origin != null) {
      return origin;
    }
    return of(
        shard.index(),
        ParkedTerms.of(shard.nodes(), space),
        shard.properties(),
        shard.edges(),
        shard.mirrors(),
        space);
  }

  static ParkedShard of(
      int index,
      ParkedTerms nodes,
      TermTable properties,
      Adjacency edges,
      Mirrors mirrors,
      SpillSpace space)
      throws IOException {
    Slice slice =
        new Slice(
            nodes,
            edges.edgeCount(),
            park(edges.starts(), layoutOutput(space)),
            park(edges.properties(), layoutOutput(space)),
            park(edges.targets(), targetOutput(space)));
    Parked[] exports = new Parked[mirrors.exports().length];
    SpillOutput out = exportOutput(space);
    for (int user = 0; user < exports.length; user++) {
      exports[user] = park(mirrors.exports()[user], out);
    }
    return new ParkedShard(index, properties, List.of(slice), mirrors.starts(), exports, space);
  }

  static SpillOutput layoutOutput(SpillSpace space) {
    return new SpillOutput(space.lane(Kind.STARTS_AND_PROPERTIES));
  }

  static SpillOutput targetOutput(SpillSpace space) {
    return new SpillOutput(space.lane(Kind.TARGETS));
  }

  static SpillOutput exportOutput(SpillSpace space) {
    return new SpillOutput(space.lane(Kind.EXPORTS));
  }

  static Parked park(int[] values, SpillOutput out) throws IOException {
    out.writeInts(values);
    return out.finish();
  }

  /** A shard that holds nothing yet. */
  public Shard open() {
    return new Shard(this);
  }

  /** Whether a shard was opened from this. */
  @SuppressWarnings("ReferenceEquality") // Another graph may have an equal shard.
  public boolean isOriginOf(Shard shard) {
    return shard.origin() == this;
  }

  int nodeCount() {
    return mirrorStarts[0];
  }

  TermTable nodes() throws IOException {
    List<TermTable> parts = new ArrayList<>();
    for (Slice slice : slices) {
      parts.add(slice.nodes.open());
    }
    return parts.size() == 1 ? parts.get(0) : TermTable.concat(parts);
  }

  Adjacency edges() throws IOException {
    List<Adjacency> parts = new ArrayList<>();
    for (Slice slice : slices) {
      parts.add(slice.edges());
    }
    return parts.size() == 1 ? parts.get(0) : Adjacency.concat(parts);
  }

  Mirrors mirrors() throws IOException {
    int[][] lists = new int[exports.length][];
    for (int user = 0; user < lists.length; user++) {
      lists[user] = exportsTo(user);
    }
    return new Mirrors(mirrorStarts, lists);
  }

  int[] exportsTo(int user) throws IOException {
    return exports[user].open().readInts();
  }
}
