package org.epitome.compute.semantic.embedding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.term.Hasher;

/**
 * What the walks saw, gathered in one shard. A context joins a token from before the middle edge
 * with one from after it. Single tokens would make all properties of persons half alike, and all
 * that lead to towns; joined ones are shared only by predicates that agree at both ends.
 */
final class Sightings implements ShardValue {
  private final LongArrayList walks = new LongArrayList();
  private final IntArrayList predicates = new IntArrayList();
  private final LongArrayList tokens = new LongArrayList();
  private final BitSet isBefore = new BitSet();

  static void send(Walk walk, long token, Outbox outbox) {
    outbox.putLong(walk.dice()).putInt(walk.predicate()).putInt(walk.place()).putLong(token);
  }

  void receive(Inbox inbox) {
    walks.add(inbox.getLong());
    predicates.add(inbox.getInt());
    isBefore.set(tokens.size(), inbox.getInt() < 0);
    tokens.add(inbox.getLong());
  }

  Corpus toCorpus(int predicateCount) {
    Corpus corpus = new Corpus(predicateCount);
    int[] order = IntStream.range(0, walks.size()).toArray();
    LongArrays.radixSortIndirect(order, walks.toLongArray(), false);
    LongArrayList before = new LongArrayList();
    LongArrayList after = new LongArrayList();
    for (int i = 0; i < order.length; i++) {
      (isBefore.get(order[i]) ? before : after).add(tokens.getLong(order[i]));
      if (i + 1 == order.length || walks.getLong(order[i + 1]) != walks.getLong(order[i])) {
        addWalk(predicates.getInt(order[i]), before, after, corpus);
        before.clear();
        after.clear();
      }
    }
    return corpus;
  }

  private static void addWalk(
      int predicate, LongArrayList before, LongArrayList after, Corpus corpus) {
    if (before.isEmpty()) {
      before.add(0); // That the subject has no other edge is a sighting too.
    }
    Hasher joined = new Hasher();
    for (int i = 0; i < before.size(); i++) {
      for (int j = 0; j < after.size(); j++) {
        corpus.add(
            predicate, joined.start().add(before.getLong(i), after.getLong(j)).finish().low());
      }
    }
  }
}
