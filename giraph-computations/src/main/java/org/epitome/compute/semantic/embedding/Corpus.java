package org.epitome.compute.semantic.embedding;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.epitome.io.graph.Adjacency;

/** A bag of (predicate, context) pairs. A context is any 64-bit token. */
public final class Corpus {
  private final LongArrayList[] contexts;

  public Corpus(int predicates) {
    contexts = new LongArrayList[predicates];
    Arrays.setAll(contexts, i -> new LongArrayList());
  }

  public void add(int predicate, long context) {
    contexts[predicate].add(context);
  }

  int predicates() {
    return contexts.length;
  }

  /**
   * The pairs, {@link Adjacency#pack packed}, with their contexts numbered from 0.
   *
   * @param contexts the number of distinct contexts
   */
  record Numbered(long[] pairs, int contexts) {}

  /**
   * Leaves out the contexts that occur less than {@code fewest} times. The result does not depend
   * on the order in which pairs were added.
   */
  Numbered number(int fewest) {
    Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
    for (LongArrayList tokens : contexts) {
      tokens.forEach(token -> counts.addTo(token, 1));
    }
    Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
    LongArrayList pairs = new LongArrayList();
    for (int predicate = 0; predicate < contexts.length; predicate++) {
      long[] tokens = contexts[predicate].toLongArray();
      Arrays.sort(tokens);
      for (long token : tokens) {
        if (counts.get(token) >= fewest) {
          numbers.putIfAbsent(token, numbers.size());
          pairs.add(Adjacency.pack(predicate, numbers.get(token)));
        }
      }
    }
    return new Numbered(pairs.toLongArray(), numbers.size());
  }
}
