package org.epitome.compute.mining.matching;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ResultParts;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.bits.WordFrame;
import org.epitome.compute.mining.labelled.Fragment;
import org.epitome.compute.mining.labelled.LabelledIds;
import org.epitome.compute.mining.labelled.NodeIds;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.result.LineWriter;
import org.epitome.io.term.Groups;
import org.epitome.io.term.TermSlice;
import org.jspecify.annotations.Nullable;

/** Turns the matches of prepared patterns back into RDF terms, in two supersteps. */
public final class MemberLists {
  private static final int EXAMPLES = 3;
  private static final int EXAMPLE_CHARACTERS = 200;

  private enum Channel {
    MATCHES
  }

  /**
   * For the nodes of all patterns in a row, the first matches in the order of their hashes.
   *
   * @param terms for each, by their place in that order
   */
  public record Examples(List<TreeMap<Long, String>> terms) implements Report<Examples> {
    @Override
    public Examples merge(Examples other) {
      for (int node = 0; node < terms.size(); node++) {
        TreeMap<Long, String> both = terms.get(node);
        both.putAll(other.terms.get(node));
        while (both.size() > EXAMPLES) {
          both.pollLastEntry();
        }
      }
      return this;
    }
  }

  private MemberLists() {}

  /**
   * Sends the ids of the matches to the shards that may hold their members: all, if nodes were
   * merged. A negative number goes before the ids of each pattern node.
   *
   * @param everyMatch whether more than examples are wanted
   */
  public record Send(List<Shape> patterns, int depth, boolean contracted, boolean everyMatch)
      implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Matcher matcher = Matcher.spread(vertex, depth);
      Outbox[] outboxes = vertex.outboxes(Channel.MATCHES);
      NodeIds homes = NodeIds.among(outboxes.length);
      int[] ids = vertex.get(Fragment.class).ids();
      for (Shape pattern : patterns) {
        List<List<Integer>> conditions = matcher.prepare(pattern);
        for (int node = 0; node < pattern.nodeCount(); node++) {
          Arrays.stream(outboxes).forEach(outbox -> outbox.putInt(-1));
          for (int slot : slots(matcher, pattern.label(node), conditions.get(node))) {
            int home = homes.shard(ids[slot]);
            for (int to = contracted ? 0 : home;
                to < (contracted ? outboxes.length : home + 1);
                to++) {
              outboxes[to].putInt(ids[slot]);
            }
          }
        }
      }
    }

    // Unless nodes were merged, the examples are the lowest ids, and those lead their segments.
    private int[] slots(Matcher matcher, int label, List<Integer> conditions) {
      Layout layout = matcher.layout();
      long[] matches = matcher.nodes(layout.carriers(label).own(), conditions);
      IntArrayList slots = new IntArrayList();
      for (int segment : layout.carriers(label).segments()) {
        int left = contracted || everyMatch ? Integer.MAX_VALUE : EXAMPLES;
        int place = layout.place(segment, label);
        for (int at = layout.start(segment); at < layout.end(segment) && left > 0; at++) {
          if (WordFrame.bit(matches, place++) == 1) {
            slots.add(layout.slot(at));
            left--;
          }
        }
      }
      return slots.toIntArray();
    }
  }

  /**
   * Reports {@link Examples}.
   *
   * @param nodeCounts by pattern
   * @param folder the address of the result that gets every match, or null
   */
  public record Gather(int[] nodeCounts, @Nullable String folder) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      IntArrayList[] sets = new IntArrayList[Arrays.stream(nodeCounts).sum()];
      Arrays.setAll(sets, number -> new IntArrayList());
      for (Inbox inbox : vertex.inboxes(Channel.MATCHES)) {
        for (int number = -1; inbox.hasMore(); ) {
          int id = inbox.getInt();
          if (id < 0) {
            number++;
          } else {
            sets[number].add(id);
          }
        }
      }
      MemberIndex members = MemberIndex.of(vertex.get(LabelledIds.class));
      vertex.report(
          new Examples(Arrays.stream(sets).map(set -> examples(vertex, members, set)).toList()));
      if (folder != null) {
        try (LineWriter out = ResultParts.create(vertex, folder, PatternFolder.MATCHES)) {
          write(vertex, members, sets, out);
        }
      }
    }

    private static TreeMap<Long, String> examples(
        ShardVertex vertex, MemberIndex members, IntList set) {
      TreeSet<Integer> first = new TreeSet<>();
      for (IntIterator ids = set.iterator(); ids.hasNext(); ) {
        IntList nodes = members.of(ids.nextInt());
        for (int i = 0; i < Math.min(EXAMPLES, nodes.size()); i++) {
          if (first.size() < EXAMPLES || nodes.getInt(i) < first.last()) {
            first.add(nodes.getInt(i));
          }
          if (first.size() > EXAMPLES) {
            first.pollLast();
          }
        }
      }
      TreeMap<Long, String> terms = new TreeMap<>();
      for (int node : first) {
        terms.put(
            Adjacency.pack(vertex.index(), node), shortened(vertex.shard().nodes().text(node)));
      }
      return terms;
    }

    private static String shortened(String term) {
      return term.startsWith("\"") && term.codePointCount(0, term.length()) > EXAMPLE_CHARACTERS
          ? term.substring(0, term.offsetByCodePoints(0, EXAMPLE_CHARACTERS)) + "…"
          : term;
    }

    private void write(ShardVertex vertex, MemberIndex members, IntList[] sets, LineWriter out)
        throws IOException {
      if (vertex.index() == 0) {
        PatternFolder.writeHeader(out);
      }
      TermSlice text = new TermSlice();
      int number = 0;
      for (int pattern = 0; pattern < nodeCounts.length; pattern++) {
        for (int node = 0; node < nodeCounts[pattern]; node++) {
          for (IntIterator ids = sets[number++].iterator(); ids.hasNext(); ) {
            IntList nodes = members.of(ids.nextInt());
            for (int i = 0; i < nodes.size(); i++) {
              PatternFolder.writeMatch(
                  out, pattern, node, vertex.shard().nodes().text(nodes.getInt(i), text));
            }
          }
        }
      }
    }
  }

  /** A shard's RDF nodes by the id that stands for them. */
  private record MemberIndex(Int2IntOpenHashMap groupOfId, Groups groups) {
    static MemberIndex of(LabelledIds members) {
      Int2IntOpenHashMap groupOfId = new Int2IntOpenHashMap();
      groupOfId.defaultReturnValue(-1);
      int[] keys = members.idOfNode().clone();
      for (int node = 0; node < keys.length; node++) {
        if (keys[node] >= 0) {
          groupOfId.putIfAbsent(keys[node], groupOfId.size());
          keys[node] = groupOfId.get(keys[node]);
        }
      }
      return new MemberIndex(groupOfId, Groups.of(keys, groupOfId.size()));
    }

    /** Ascending. */
    IntList of(int id) {
      int group = groupOfId.get(id);
      return group < 0
          ? IntList.of()
          : IntArrayList.wrap(groups.members()).subList(groups.start(group), groups.end(group));
    }
  }
}
