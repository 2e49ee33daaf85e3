package org.epitome.compute.mining.labelled;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Adjacency;

/**
 * Linear deterministic greedy partitioning (Stanton and Kliot): a node goes to the part with most
 * of its neighbours, discounted by how full that part is.
 *
 * <p>All shards stream their nodes side by side, the largest first, in a few waves. Between waves
 * they learn where the neighbours went and how full the parts are. Within a wave, each assumes that
 * the others fill the parts as it does.
 */
public final class Partitioning {
  public static final int WAVES = 4;
  private static final double SLACK = 1.05;

  private enum Channel {
    PARTS
  }

  /** The part of each slot or -1, and the own nodes in streaming order. */
  private record Placed(int[] partOfSlot, int[] order) implements ShardValue {
    static Placed nothing(Fragment fragment) {
      int[] parts = new int[fragment.slotCount()];
      Arrays.fill(parts, -1);
      int[] order =
          IntStream.range(0, fragment.nodeCount())
              .mapToLong(node -> Adjacency.pack(-fragment.volume(node), node))
              .sorted()
              .mapToInt(packed -> (int) packed)
              .toArray();
      return new Placed(parts, order);
    }
  }

  private Partitioning() {}

  /**
   * Places a share of the own nodes, and reports as {@link Loads} what it added to each part.
   *
   * @param filled the volume in each part after the waves before
   * @param volume that of the whole graph
   */
  public record Wave(int number, Loads filled, long volume) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Fragment fragment = vertex.get(Fragment.class);
      Placed placed = number == 0 ? Placed.nothing(fragment) : vertex.get(Placed.class);
      vertex.put(placed);
      MirrorExchange exchange = fragment.exchange(vertex, Channel.PARTS);
      exchange.receive((slot, inbox) -> placed.partOfSlot[slot] = inbox.getInt());
      int parts = vertex.shardCount();
      Placer placer = new Placer(filled.ofShard().clone(), SLACK * volume / parts, vertex.index());
      Loads added = Loads.none(parts);
      BitSet wave = new BitSet();
      long ownVolume = Arrays.stream(placed.order).mapToLong(fragment::volume).sum();
      long streamed = 0;
      for (int node : placed.order) {
        if (streamed * WAVES / ownVolume == number) {
          fragment.forNeighbours(node, slot -> placer.count(placed.partOfSlot[slot]));
          int part = placer.place(fragment.volume(node));
          placed.partOfSlot[node] = part;
          added.ofShard()[part] += fragment.volume(node);
          wave.set(node);
        }
        streamed += fragment.volume(node);
      }
      exchange.publish(wave, (node, outbox) -> outbox.putInt(placed.partOfSlot[node]));
      vertex.report(added);
    }
  }

  /** Mails each node to its part. {@link BuildFragment} must follow. */
  public record Move() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Fragment fragment = vertex.get(Fragment.class);
      int[] parts = vertex.take(Placed.class).partOfSlot;
      fragment
          .exchange(vertex, Channel.PARTS)
          .receive((slot, inbox) -> parts[slot] = inbox.getInt());
      FragmentMail.regroup(vertex, fragment.ids(), parts);
    }
  }

  private static final class Placer {
    private final long[] filled;
    private final double capacity;
    private final int home;
    private final int[] neighbours;
    private final IntArrayList touched = new IntArrayList();

    Placer(long[] filled, double capacity, int home) {
      this.filled = filled;
      this.capacity = capacity;
      this.home = home;
      neighbours = new int[filled.length];
    }

    /** Counts a neighbour of the next node. */
    void count(int part) {
      if (part >= 0 && neighbours[part]++ == 0) {
        touched.add(part);
      }
    }

    int place(int volume) {
      int best = -1;
      double bestScore = 0;
      for (int i = 0; i < touched.size(); i++) {
        int part = touched.getInt(i);
        double score = neighbours[part] * (1 - (filled[part] + volume) / capacity);
        neighbours[part] = 0;
        if (score > bestScore) {
          best = part;
          bestScore = score;
        }
      }
      touched.clear();
      int part = best < 0 ? emptiest() : best;
      filled[part] += (long) volume * filled.length;
      return part;
    }

    // Each shard breaks ties its own way, or all would put their largest node into one part.
    private int emptiest() {
      int best = home;
      for (int i = 1; i < filled.length; i++) {
        int part = (home + i) % filled.length;
        if (filled[part] < filled[best]) {
          best = part;
        }
      }
      return best;
    }
  }
}
