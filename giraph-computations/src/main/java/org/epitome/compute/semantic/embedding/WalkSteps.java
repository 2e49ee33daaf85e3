package org.epitome.compute.semantic.embedding;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Hasher;

/**
 * RDF2Vec for predicates. Equally many walks pass through the edges of every predicate, so that a
 * rare one is learnt as well as a common one and the corpus does not grow with the graph.
 */
public final class WalkSteps {
  /** The number of {@link Advance} steps after which every walk has ended. */
  public static final int LEGS = WalkMover.LEGS;

  /** With very many predicates each gets fewer walks, so that one shard can hold the corpus. */
  private static final int MOST_WALKS = 2_000_000;

  /** A context that is seen less often says nothing about what predicates share. */
  private static final int FEWEST_SIGHTINGS = 3;

  private WalkSteps() {}

  /** The number of triples with each predicate. */
  public record Frequencies(long[] triples) implements Report<Frequencies> {
    @Override
    public Frequencies merge(Frequencies other) {
      Arrays.setAll(triples, predicate -> triples[predicate] + other.triples[predicate]);
      return this;
    }
  }

  /** The vector of each predicate, by its term. */
  public record Trained(Map<String, float[]> vectors) implements Report<Trained> {
    @Override
    public Trained merge(Trained other) {
      vectors.putAll(other.vectors);
      return this;
    }
  }

  /** Counts the predicates' triples, and tells each mirrored node how many edges lead to it. */
  public record Count() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      long[] triples = new long[shard.properties().size()];
      for (int property : shard.edges().properties()) {
        triples[property]++;
      }
      vertex.report(new Frequencies(triples));
      Groups bySlot = Groups.of(shard.edges().targets(), shard.slotCount());
      vertex
          .exchange(WalkMover.Channel.DEGREES)
          .tellAllOwners((slot, outbox) -> outbox.putInt(bySlot.end(slot) - bySlot.start(slot)));
      vertex.put(new WalkMover.Incoming(bySlot, new int[vertex.shardCount()][]));
    }
  }

  /** Each edge begins its share of its predicate's walks, rounded up or down by lot. */
  public record Start(Frequencies frequencies, Training training) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      int[][] degrees = vertex.get(WalkMover.Incoming.class).remote();
      Arrays.setAll(degrees, from -> new int[shard.mirrors().exports()[from].length]);
      int[] heard = new int[degrees.length];
      vertex
          .exchange(WalkMover.Channel.DEGREES)
          .collectAll(
              (node, inbox) -> degrees[inbox.sender()][heard[inbox.sender()]++] = inbox.getInt());
      long[] triples = frequencies.triples();
      double walks = Math.min(training.walks(), (double) MOST_WALKS / triples.length);
      WalkMover walker = new WalkMover(vertex);
      Adjacency edges = shard.edges();
      Hasher lot = new Hasher();
      for (int node = 0; node < edges.nodeCount(); node++) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          lot.start().add(shard.nodes().hashes(), node);
          lot.add(training.seed(), edge - edges.start(node)).finish();
          double rounding = (lot.high() >>> 11) * 0x1p-53;
          for (int n = (int) (walks / triples[edges.property(edge)] + rounding); n > 0; n--) {
            walker.start(node, edge, lot.low() + n);
          }
        }
      }
      vertex.put(new Sightings());
    }
  }

  /** Moves every walk one edge on. */
  public record Advance() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      collect(vertex);
      WalkMover walker = new WalkMover(vertex);
      vertex.exchange(WalkMover.Channel.FORWARD).collect(walker::receiveForward);
      for (Inbox inbox : vertex.inboxes(WalkMover.Channel.BACKWARD)) {
        while (inbox.hasMore()) {
          walker.receiveBackward(inbox.sender(), inbox);
        }
      }
    }
  }

  /** One shard learns the vectors from what the walks saw, and reports them. */
  public record Train(Training training) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      vertex.take(WalkMover.Incoming.class);
      if (vertex.index() == WalkMover.TRAINER) {
        collect(vertex);
        Corpus corpus = vertex.take(Sightings.class).toCorpus(vertex.shard().properties().size());
        float[][] vectors = SkipGram.train(corpus, FEWEST_SIGHTINGS, training);
        Map<String, float[]> byTerm = new HashMap<>();
        for (int predicate = 0; predicate < vectors.length; predicate++) {
          byTerm.put(vertex.shard().properties().text(predicate), vectors[predicate]);
        }
        vertex.report(new Trained(byTerm));
      }
    }
  }

  private static void collect(ShardVertex vertex) {
    Sightings sightings = vertex.get(Sightings.class);
    for (Inbox inbox : vertex.inboxes(WalkMover.Channel.SIGHTINGS)) {
      while (inbox.hasMore()) {
        sightings.receive(inbox);
      }
    }
  }
}
