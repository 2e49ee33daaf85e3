package org.epitome.compute.mining.matching;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.epitome.compute.mining.bits.BitMail;
import org.epitome.compute.mining.bits.WordFrame;
import org.epitome.io.graph.Mirrors;
import org.epitome.io.term.Groups;

/**
 * A fragment's border in the order of its {@link Layout}, so that a vector crosses it a word at a
 * time. A <i>run</i> is the nodes of one segment that one other shard mirrors or owns.
 */
final class BorderRuns {
  private final int[] firstRuns;
  private final int[] shards;
  private final int[] starts;

  // By node of a run, how far it lies into its segment. The runs of mirrors have no gaps.
  private final int[] offsets;

  BorderRuns(Layout layout, Mirrors mirrors) {
    IntArrayList slots = new IntArrayList();
    IntArrayList partners = new IntArrayList();
    for (int shard = 0; shard < mirrors.exports().length; shard++) {
      slots.addElements(slots.size(), mirrors.exports()[shard]);
      IntStream.range(mirrors.slot(shard, 0), mirrors.slot(shard + 1, 0)).forEach(slots::add);
      while (partners.size() < slots.size()) {
        partners.add(shard);
      }
    }
    int segments = 2 * layout.ownSegments();
    Groups bySegment = Groups.of(slots.intStream().map(layout::segment).toArray(), segments);
    int[] offsetOfSlot = layout.offsets();
    IntArrayList runShards = new IntArrayList();
    IntArrayList runStarts = new IntArrayList();
    firstRuns = new int[segments + 1];
    offsets = new int[slots.size()];
    for (int segment = 0; segment < segments; segment++) {
      for (int i = bySegment.start(segment); i < bySegment.end(segment); i++) {
        int partner = partners.getInt(bySegment.member(i));
        if (i == bySegment.start(segment) || partner != runShards.topInt()) {
          runShards.add(partner);
          runStarts.add(i);
        }
        offsets[i] = offsetOfSlot[slots.getInt(bySegment.member(i))];
      }
      firstRuns[segment + 1] = runShards.size();
    }
    runStarts.add(offsets.length);
    shards = runShards.toIntArray();
    starts = runStarts.toIntArray();
  }

  /** Sends the bits of an own segment, which begin at {@code place}, to its mirrors. */
  void send(int segment, long[] vector, int place, BitMail.Out mail) {
    for (int run = firstRuns[segment]; run < firstRuns[segment + 1]; run++) {
      for (int first = starts[run]; first < starts[run + 1]; first += Long.SIZE) {
        int count = Math.min(Long.SIZE, starts[run + 1] - first);
        long bits = 0;
        for (int i = 0; i < count; i++) {
          bits |= WordFrame.bit(vector, place + offsets[first + i]) << i;
        }
        mail.put(shards[run], bits, count);
      }
    }
  }

  /** Adds the bits of a segment of mirrors to a vector, from {@code place} on. */
  void receive(int segment, long[] vector, int place, BitMail.In mail) {
    for (int run = firstRuns[segment]; run < firstRuns[segment + 1]; run++) {
      int end = place + offsets[starts[run + 1] - 1] + 1;
      for (int at = place + offsets[starts[run]]; at < end; ) {
        int count = Math.min(end - at, Long.SIZE - at % Long.SIZE);
        vector[at >>> 6] |= mail.get(shards[run], count) << at;
        at += count;
      }
    }
  }
}
