package org.epitome.io.graph;

import java.io.IOException;
import java.util.Arrays;
import org.epitome.io.InputException;
import org.epitome.io.Parallel;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.Prefetcher;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.TextPages;

/**
 * The nodes met while parsing, shared by all threads. It is cut into stripes along ranges of
 * hashes, so that threads seldom wait for each other and each stripe can be sorted on its own.
 *
 * <p>A node's provisional id is its number within its stripe, above the number of the stripe.
 */
final class NodeDictionary {
  static final int STRIPE_BITS = 6;
  static final int STRIPES = 1 << STRIPE_BITS;
  private static final int RUN = 64;

  private static final class Stripe {
    HashIndex index = new HashIndex();
    long[] addresses = new long[0];
    long textBytes;
  }

  private final Stripe[] stripes = new Stripe[STRIPES];
  private final TextPages pages = new TextPages();
  private final int[] firstNodes = new int[STRIPES + 1];
  private final int[][] nodeOfId = new int[STRIPES][];

  NodeDictionary() {
    Arrays.setAll(stripes, i -> new Stripe());
  }

  static int stripeOf(int id) {
    return id & (STRIPES - 1);
  }

  TextPages.Appender newAppender() {
    return new TextPages.Appender(pages);
  }

  /** Readies the cache for interning the first so many hashes. It takes no lock. */
  void prefetch(Hashes hashes, int count, Prefetcher prefetcher) {
    long loaded = 0;
    for (int i = 0; i < count; i++) {
      loaded += stripes[stripeOfHash(hashes.high(i))].index.loadSlot(hashes.low(i));
    }
    for (int i = 0; i < count; i++) {
      loaded += stripes[stripeOfHash(hashes.high(i))].index.loadHash(hashes.low(i));
    }
    prefetcher.keep(loaded);
  }

  private static int stripeOfHash(long high) {
    return (int) (high >>> (64 - STRIPE_BITS));
  }

  /** The provisional id of a node. */
  int intern(long high, long low, TermSlice text, TextPages.Appender appender)
      throws InputException {
    int stripeNumber = stripeOfHash(high);
    Stripe stripe = stripes[stripeNumber];
    synchronized (stripe) {
      int known = stripe.index.size();
      int number = stripe.index.intern(high, low);
      if (number == known) {
        if (number == Hashes.MAX_SIZE / STRIPES) {
          throw new InputException("the graph has too many nodes for one process");
        }
        if (number == stripe.addresses.length) {
          stripe.addresses = Arrays.copyOf(stripe.addresses, number + number / 2 + 16);
        }
        stripe.addresses[number] = appender.append(text);
        stripe.textBytes += text.length();
      }
      return number << STRIPE_BITS | stripeNumber;
    }
  }

  /** The size so far of a graph with these nodes. It takes no lock, and may lag a little. */
  Footprint footprint(long triples) {
    long nodes = 0;
    long textBytes = 0;
    for (Stripe stripe : stripes) {
      nodes += stripe.index.size();
      textBytes += stripe.textBytes;
    }
    return new Footprint(triples, nodes, textBytes);
  }

  /** Writes a stripe's nodes, while no thread interns. */
  void spill(int stripe, Buckets.Writer writer) throws IOException {
    Hashes hashes = stripes[stripe].index.hashes();
    TermSlice text = new TermSlice();
    for (int i = 0; i < hashes.size(); i++) {
      writer.node(hashes.high(i), hashes.low(i), pages.read(stripes[stripe].addresses[i], text));
    }
  }

  /** Writes triples of (subject's id, property, object's id), while no thread interns. */
  void spill(int[] triples, Buckets.Writer writer) throws IOException {
    Hashes ends = new Hashes(2 * RUN);
    for (int from = 0; from < triples.length; from += 3 * RUN) {
      int count = Math.min(RUN, (triples.length - from) / 3);
      for (int end = 0; end < 2 * count; end++) { // A loop of its own, as with a Prefetcher.
        int id = triples[from + end / 2 * 3 + end % 2 * 2];
        ends.set(end, stripes[stripeOf(id)].index.hashes(), id >>> STRIPE_BITS);
      }
      for (int i = 0; i < count; i++) {
        int property = triples[from + 3 * i + 1];
        writer.triple(
            ends.high(2 * i), ends.low(2 * i), property, ends.high(2 * i + 1), ends.low(2 * i + 1));
      }
    }
  }

  /** Lets go of all nodes, for good. */
  void clear() {
    Arrays.setAll(stripes, i -> new Stripe());
    pages.clear();
  }

  /** Ends interning and gives the nodes their final numbers. */
  TermTable sort(int threads) throws IOException {
    for (int i = 0; i < STRIPES; i++) {
      firstNodes[i + 1] = firstNodes[i] + stripes[i].index.size();
    }
    int size = firstNodes[STRIPES];
    TermTable table = new TermTable(new Hashes(size), new long[size], pages);
    Parallel.forEach(STRIPES, threads, i -> sortStripe(i, table));
    return table;
  }

  private void sortStripe(int number, TermTable table) {
    Stripe stripe = stripes[number];
    Hashes hashes = stripe.index.hashes();
    int[] order = hashes.sortedOrder();
    int[] nodes = new int[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      int node = firstNodes[number] + rank;
      nodes[order[rank]] = node;
      table.hashes().set(node, hashes, order[rank]);
      table.addresses()[node] = stripe.addresses[order[rank]];
    }
    nodeOfId[number] = nodes;
    stripes[number] = new Stripe();
  }

  /** After sorting, the final number for a provisional id. */
  int node(int id) {
    return nodeOfId[stripeOf(id)][id >>> STRIPE_BITS];
  }

  /** After sorting, the first node of a stripe; after the last stripe, the number of nodes. */
  int firstNode(int stripe) {
    return firstNodes[stripe];
  }
}
