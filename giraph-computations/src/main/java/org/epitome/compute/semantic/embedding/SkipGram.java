package org.epitome.compute.semantic.embedding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.epitome.io.Parallel;
import org.epitome.io.vectors.Vectors;

/**
 * Skip-gram with negative sampling, as in word2vec. Stochastic gradient descent pulls a predicate's
 * vector towards those of its contexts and pushes it from those of contexts drawn at random, so
 * predicates with like contexts end with like vectors.
 *
 * <p>It runs on one thread, since racing updates would make the result differ from run to run. The
 * time is proportional to pairs times dimensions.
 */
public final class SkipGram {
  private static final int EPOCHS = 3;
  private static final int NEGATIVES = 3;
  private static final float FIRST_RATE = 0.025f;

  /** A small corpus is gone through more often, until this many pairs were seen. */
  private static final int FEWEST_UPDATES = 50_000;

  /**
   * Is taken off every dot product, so that "seldom together" needs no learning. Without it all
   * vectors share one direction that says so, and unrelated predicates get a cosine near 0.4.
   */
  private static final float OFFSET = 4;

  private static final int SIGMOID_REACH = 8;
  private static final int SIGMOID_STEPS = 128;

  private final SplittableRandom random;
  private final long[] pairs;
  private final float[][] predicates;
  private final float[][] contexts;
  private final float[] gradient;
  private final int[] noise;
  private final float[] sigmoid = new float[2 * SIGMOID_REACH * SIGMOID_STEPS + 1];

  private SkipGram(int predicateCount, Corpus.Numbered corpus, Training training) {
    random = new SplittableRandom(training.seed());
    pairs = corpus.pairs();
    predicates = new float[predicateCount][training.dimensions()];
    contexts = new float[corpus.contexts()][training.dimensions()];
    gradient = new float[training.dimensions()];
    noise = noise(corpus);
    for (int i = 0; i < sigmoid.length; i++) {
      sigmoid[i] = (float) (1 / (1 + StrictMath.exp(SIGMOID_REACH - (double) i / SIGMOID_STEPS)));
    }
    // Starting the predicates at zero leaves no noise of their own in them, and nothing at all in
    // one that has no context.
    for (float[] context : contexts) {
      for (int i = 0; i < context.length; i++) {
        context[i] = (float) (random.nextDouble(-1, 1) / Math.sqrt(context.length));
      }
    }
  }

  /**
   * Returns the vector of each predicate.
   *
   * @param fewest how often a context must occur to count
   */
  public static float[][] train(Corpus corpus, int fewest, Training training)
      throws InterruptedIOException {
    SkipGram model = new SkipGram(corpus.predicates(), corpus.number(fewest), training);
    model.descend();
    return model.predicates;
  }

  /** A table to draw contexts from, in proportion to their counts to the power of 3/4. */
  private static int[] noise(Corpus.Numbered corpus) {
    int[] counts = new int[corpus.contexts()];
    for (long pair : corpus.pairs()) {
      counts[(int) pair]++;
    }
    IntArrayList table = new IntArrayList();
    for (int context = 0; context < counts.length; context++) {
      for (long n = Math.round(4 * StrictMath.pow(counts[context], 0.75)); n > 0; n--) {
        table.add(context);
      }
    }
    return table.toIntArray();
  }

  private void descend() throws InterruptedIOException {
    int epochs = Math.max(EPOCHS, FEWEST_UPDATES / Math.max(1, pairs.length));
    double left = (double) epochs * pairs.length;
    double decay = FIRST_RATE / left;
    for (int epoch = 0; epoch < epochs; epoch++) {
      Parallel.checkInterrupt();
      for (int i = 0; i < pairs.length; i++) {
        int chosen = random.nextInt(i, pairs.length);
        long pair = pairs[chosen];
        pairs[chosen] = pairs[i];
        pairs[i] = pair;
        learn(predicates[(int) (pair >>> 32)], (int) pair, (float) (decay * left--));
      }
    }
  }

  private void learn(float[] predicate, int context, float rate) {
    Arrays.fill(gradient, 0);
    nudge(predicate, contexts[context], 1, rate);
    for (int i = 0; i < NEGATIVES; i++) {
      int other = noise[random.nextInt(noise.length)];
      if (other != context) {
        nudge(predicate, contexts[other], 0, rate);
      }
    }
    Vectors.add(predicate, 1, gradient);
  }

  private void nudge(float[] predicate, float[] context, int truth, float rate) {
    int step =
        Math.round((Vectors.dot(predicate, context) - OFFSET + SIGMOID_REACH) * SIGMOID_STEPS);
    float error = rate * (truth - sigmoid[Math.max(0, Math.min(sigmoid.length - 1, step))]);
    Vectors.add(gradient, error, context);
    Vectors.add(context, error, predicate);
  }
}
