package org.epitome.compute.semantic.grouping;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.result.GroupedTripleWriter;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TextPages;

/**
 * Joins the shares of each cell whose object is an own node, writes the cell's one triple, and
 * tells the shares their group.
 *
 * @param folder the address of the result
 */
public record NameGroups(String folder, boolean dropSingletons) implements Step {
  @Override
  public void compute(ShardVertex vertex) throws IOException {
    Shard shard = vertex.shard();
    Received shares = new Received(shard, vertex.inboxes(GroupChannel.SHARES));
    Adjacency cells = shares.byObject(shard.nodeCount());
    TermSlice text = new TermSlice();
    long singletons = 0;
    long grouped = 0;
    try (GroupedTripleWriter out =
        GroupedTripleWriter.ofCells(vertex.host().storage().locate(folder), vertex.index())) {
      for (int object = 0; object < cells.nodeCount(); object++) {
        for (int from = cells.start(object), to; from < cells.end(object); from = to) {
          to = CellShares.endOfRun(cells, from, cells.end(object));
          int first = cells.target(from);
          if (to - from > 1 || !shares.hasOneSubject(first)) {
            shares.name(cells, from, to);
            out.group(shares.hashes, first);
            grouped++;
          } else {
            singletons++;
            if (dropSingletons) {
              continue;
            }
            out.term(shares.onlySubject(first, text));
          }
          out.term(shard.properties().text(cells.property(from), text));
          out.term(shard.nodes().text(object, text)).endTriple();
        }
      }
    }
    shares.answer(vertex.outboxes(GroupChannel.VERDICTS));
    vertex.count(GroupCounter.SINGLETONS, singletons);
    vertex.count(GroupCounter.GROUP_TRIPLES, grouped);
  }

  /** The shares that reached one shard, numbered by sender and then in the sender's order. */
  private static final class Received {
    private static final long MANY = -1;

    // Of each share the sum of its subjects, until it is replaced by the name of its group.
    private final Hashes hashes = new Hashes(0);
    private final IntArrayList objects = new IntArrayList();
    private final LongArrayList propertiesAndShares = new LongArrayList();
    private final LongArrayList subjectAddresses = new LongArrayList();
    private final TextPages subjects = new TextPages();
    private final Hasher hasher = new Hasher();
    private final int[] ends;
    private final CellVerdict[] verdicts;

    Received(Shard shard, Inbox[] inboxes) {
      ends = new int[inboxes.length];
      TextPages.Appender appender = new TextPages.Appender(subjects);
      TermSlice text = new TermSlice();
      for (int from = 0; from < inboxes.length; from++) {
        Inbox inbox = inboxes[from];
        while (inbox.hasMore()) {
          int position = inbox.getInt();
          objects.add(from == shard.index() ? position : shard.mirrors().exports()[from][position]);
          propertiesAndShares.add(Adjacency.pack(inbox.getInt(), hashes.size()));
          int size = inbox.getInt();
          hashes.add(inbox.getLong(), inbox.getLong());
          subjectAddresses.add(size == 1 ? appender.append(inbox.getText(text)) : MANY);
        }
        ends[from] = hashes.size();
      }
      verdicts = new CellVerdict[hashes.size()];
      Arrays.fill(verdicts, CellVerdict.ALONE);
    }

    /** Edges from each object to its shares. */
    Adjacency byObject(int nodeCount) {
      return Adjacency.of(nodeCount, objects.toIntArray(), propertiesAndShares.elements());
    }

    boolean hasOneSubject(int share) {
      return subjectAddresses.getLong(share) != MANY;
    }

    TermSlice onlySubject(int share, TermSlice into) {
      return subjects.read(subjectAddresses.getLong(share), into);
    }

    /** Makes one group of the shares that the edges {@code [from, to)} lead to. */
    void name(Adjacency cells, int from, int to) {
      long high = 0;
      long low = 0;
      for (int edge = from; edge < to; edge++) {
        high += hashes.high(cells.target(edge));
        low += hashes.low(cells.target(edge));
      }
      hasher.start().add(high, low).finish();
      for (int edge = from; edge < to; edge++) {
        hashes.set(cells.target(edge), hasher);
        verdicts[cells.target(edge)] = edge == from ? CellVerdict.FIRST : CellVerdict.LATER;
      }
    }

    void answer(Outbox[] outboxes) {
      int share = 0;
      for (int to = 0; to < outboxes.length; to++) {
        for (; share < ends[to]; share++) {
          outboxes[to].putInt(verdicts[share].code());
          if (verdicts[share] != CellVerdict.ALONE) {
            outboxes[to].putHash(hashes, share);
          }
        }
      }
    }
  }
}
