package org.epitome.compute.semantic.embedding;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Groups;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Vocabulary;

/**
 * Moves the walks that stand in one shard. A walk goes one edge beyond its middle edge's subject
 * and two beyond its object. At each node it takes, with equal chance where there is a choice, a
 * type edge, any outgoing edge or any incoming edge. It ends at a class, and when it would turn
 * straight back.
 *
 * <p>A walk sees the object, its kind if it is a literal, and the properties and classes on its
 * way. Other nodes are too seldom seen twice to be worth a token.
 */
final class WalkMover {
  /** What walkers send. */
  enum Channel {
    /** For each mirror, the number of the sender's edges that lead to it. */
    DEGREES,
    /** To the node that a walk reaches: the walk, and the property that it follows. */
    FORWARD,
    /** A walk, the position of the node that it leaves, and which of the edges to it to take. */
    BACKWARD,
    /** To the shard that trains: see {@link Sightings#send}. */
    SIGHTINGS
  }

  /** The shard that trains. */
  static final int TRAINER = 0;

  private static final int NO_EDGE = Integer.MAX_VALUE;
  private static final int LAST_PLACE = 3;
  private static final int FIRST_PLACE = -2;

  /** The most supersteps that a walk spends on its way. */
  static final int LEGS = Math.max(LAST_PLACE, -FIRST_PLACE);

  /**
   * What a shard needs to walk against its edges.
   *
   * @param local for each slot the edges to it, ascending
   * @param remote for each shard and each export to it, how many of that shard's edges lead there
   */
  record Incoming(Groups local, int[][] remote) implements ShardValue {}

  private final Shard shard;
  private final Incoming incoming;
  private final MirrorExchange forward;
  private final Outbox[] backward;
  private final Outbox sightings;
  private final int type;
  private final TermSlice text = new TermSlice();

  WalkMover(ShardVertex vertex) {
    shard = vertex.shard();
    incoming = vertex.get(Incoming.class);
    forward = vertex.exchange(Channel.FORWARD);
    backward = vertex.outboxes(Channel.BACKWARD);
    sightings = vertex.outboxes(Channel.SIGHTINGS)[TRAINER];
    type = shard.properties().find(Vocabulary.TYPE);
  }

  /** Begins both halves of a walk through an edge. */
  void start(int subject, int edge, long dice) {
    int predicate = shard.edges().property(edge);
    follow(new Walk(predicate, dice, 1, hash(subject), 0), edge);
    visit(new Walk(predicate, dice, -1, 0, 0), subject, edge);
  }

  /** Takes a walk that came along an edge to an own node. */
  void receiveForward(int node, Inbox inbox) {
    Walk walk = Walk.read(inbox);
    int property = inbox.getInt();

    if (walk.place() == 1) {
      see(walk, Walk.Sight.NODE, hash(node));
      visit(walk, node, NO_EDGE);
    } else {
      arrive(walk, Walk.Sight.OUTGOING, property, node);
    }
  }

  /** Takes a walk that shard {@code from} sent against an edge of this shard. */
  void receiveBackward(int from, Inbox inbox) {
    Walk walk = Walk.read(inbox);
    int position = inbox.getInt();
    int slot = from == shard.index() ? position : shard.mirrors().slot(from, position);
    int edge = incoming.local().member(incoming.local().start(slot) + inbox.getInt());
    int subject = firstAtLeast(shard.edges().starts(), 0, shard.nodeCount(), edge + 1) - 1;
    arrive(walk, Walk.Sight.INCOMING, shard.edges().property(edge), subject);
  }

  private void arrive(Walk walk, Walk.Sight direction, int property, int node) {
    if (hash(node) != walk.beforeLast()) {
      if (property == type && direction == Walk.Sight.OUTGOING) {
        see(walk, Walk.Sight.NODE, hash(node));
        return;
      }
      see(walk, direction, shard.properties().hashes().low(property));
      visit(walk, node, NO_EDGE);
    }
  }

  private void visit(Walk walk, int node, int barredEdge) {
    if (walk.place() == 1 && shard.nodes().text(node, text).isLiteral()) {
      see(walk, Walk.Sight.KIND_OF_LITERAL, LiteralKinds.of(text.toString()));
    }
    if (walk.place() > FIRST_PLACE && walk.place() < LAST_PLACE) {
      move(walk.leaving(hash(node)), node, barredEdge);
    }
  }

  private void move(Walk walk, int node, int barredEdge) {
    SplittableRandom random = walk.random();
    Adjacency edges = shard.edges();
    int firstType = firstEdge(node, type);
    int types = firstEdge(node, type + 1) - firstType;
    if (barredEdge >= firstType && barredEdge < firstType + types) {
      types--;
    }
    int outgoing = edges.end(node) - edges.start(node) - (barredEdge == NO_EDGE ? 0 : 1);
    long[] degrees = new long[shard.shardCount()];
    Arrays.setAll(degrees, from -> inDegree(node, from));
    long arriving = Arrays.stream(degrees).sum();
    int choices = Integer.signum(types) + Integer.signum(outgoing) + Long.signum(arriving);
    if (choices == 0) {
      return;
    }
    int choice = random.nextInt(choices);
    if (choice == 0 && arriving > 0) {
      // Shards hold ascending ranges of subjects, so the n-th edge is the same for any number.
      long nth = random.nextLong(arriving);
      int from = 0;
      while (nth >= degrees[from]) {
        nth -= degrees[from++];
      }
      walk.write(backward[from]).putInt(position(node, from)).putInt((int) nth);
      return;
    }
    boolean any = choice == Long.signum(arriving);
    int first = any ? edges.start(node) : firstType;
    // Half the walks take a node's first class in hash order, a quarter its second, and so on. As
    // with MinHash, nodes that share many of their classes then show the same few.
    int edge =
        first
            + (any
                ? random.nextInt(outgoing)
                : Long.numberOfTrailingZeros(random.nextLong()) % types);
    follow(walk, first <= barredEdge && barredEdge <= edge ? edge + 1 : edge);
  }

  private void follow(Walk walk, int edge) {
    walk.write(forward.tellOwner(shard.edges().target(edge))).putInt(shard.edges().property(edge));
  }

  /** The node's first edge whose property is {@code property} or a later one. */
  private int firstEdge(int node, int property) {
    Adjacency edges = shard.edges();
    return firstAtLeast(edges.properties(), edges.start(node), edges.end(node), property);
  }

  private static int firstAtLeast(int[] ascending, int start, int end, int value) {
    int from = start;
    int to = end;
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (ascending[middle] < value) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  private int inDegree(int node, int from) {
    if (from == shard.index()) {
      return incoming.local().end(node) - incoming.local().start(node);
    }
    int position = position(node, from);
    return position < 0 ? 0 : incoming.remote()[from][position];
  }

  /** How shard {@code other} names an own node; negative if it does not know it. */
  private int position(int node, int other) {
    return other == shard.index()
        ? node
        : Arrays.binarySearch(shard.mirrors().exports()[other], node);
  }

  private long hash(int node) {
    return shard.nodes().hashes().low(node);
  }

  private void see(Walk walk, Walk.Sight sight, long what) {
    Sightings.send(walk, walk.token(sight, what), sightings);
  }
}
