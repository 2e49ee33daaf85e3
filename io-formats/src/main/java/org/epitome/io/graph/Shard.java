package org.epitome.io.graph;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.epitome.io.term.TermTable;
import org.jspecify.annotations.Nullable;

/**
 * The nodes in one range of term hashes, with the triples that have them as subject. Immutable. One
 * that comes from a {@link ParkedShard} reads each part when it is first asked for, and is for one
 * thread.
 */
public final class Shard {
  private final int index;
  private final int shardCount;
  private final int nodeCount;
  private final int slotCount;
  private final TermTable properties;
  private final transient @Nullable ParkedShard origin;
  private @Nullable TermTable nodes;
  private @Nullable Adjacency edges;
  private @Nullable Mirrors mirrors;

  /** The parts of a shard that can be read on their own. */
  public enum Part {
    NODES,
    PROPERTIES,
    EDGES,
    MIRRORS
  }

  public Shard(int index, TermTable nodes, TermTable properties, Adjacency edges, Mirrors mirrors) {
    this(index, properties, edges, mirrors);
    this.nodes = nodes;
  }

  /** A shard without its terms, whose {@link #nodes} cannot be asked for. */
  public Shard(int index, TermTable properties, Adjacency edges, Mirrors mirrors) {
    this.index = index;
    this.shardCount = mirrors.exports().length;
    this.nodeCount = mirrors.slot(0, 0);
    this.slotCount = mirrors.slotCount();
    this.properties = properties;
    this.origin = null;
    this.edges = edges;
    this.mirrors = mirrors;
  }

  Shard(ParkedShard origin) {
    this.index = origin.index();
    this.shardCount = origin.exports().length;
    this.nodeCount = origin.mirrorStarts()[0];
    this.slotCount = origin.mirrorStarts()[shardCount];
    this.properties = origin.properties();
    this.origin = origin;
  }

  public int index() {
    return index;
  }

  /** The shard's own nodes. */
  public TermTable nodes() {
    return nodes != null ? nodes : (TermTable) read(Part.NODES);
  }

  /** All properties of the graph, numbered alike in every shard. */
  public TermTable properties() {
    return properties;
  }

  /**
   * By subject. A target is an own node or a slot of the {@link #mirrors}, and the edges of a node
   * are sorted by the hashes of property and object.
   */
  public Adjacency edges() {
    return edges != null ? edges : (Adjacency) read(Part.EDGES);
  }

  /** The {@link #edges} that have one of some properties. */
  public BitSet edgesWith(IntPredicate property) {
    return edges().edgesWith(properties.size(), property);
  }

  public Mirrors mirrors() {
    return mirrors != null ? mirrors : (Mirrors) read(Part.MIRRORS);
  }

  public int shardCount() {
    return shardCount;
  }

  public int nodeCount() {
    return nodeCount;
  }

  public int slotCount() {
    return slotCount;
  }

  /** Where it is on disk, if it came from there. */
  public @Nullable ParkedShard origin() {
    return origin;
  }

  /** A part if it is in memory. */
  public @Nullable Object held(Part part) {
    return switch (part) {
      case NODES -> nodes;
      case PROPERTIES -> properties;
      case EDGES -> edges;
      case MIRRORS -> mirrors;
    };
  }

  /** A part, from the disk if need be. */
  public Object read(Part part) {
    try {
      if (held(part) == null) {
        ParkedShard parked = requireNonNull(origin);
        switch (part) {
          case NODES -> nodes = parked.nodes();
          case EDGES -> edges = parked.edges();
          default -> mirrors = parked.mirrors();
        }
      }
      return requireNonNull(held(part));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
