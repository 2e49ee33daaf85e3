package org.epitome.compute.matching;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.labelled.Fragment;
import org.epitome.compute.labelled.Members;
import org.epitome.compute.labelled.NodeIds;
import org.epitome.compute.quotient.ResultParts;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.result.LineWriter;
import org.epitome.io.term.Groups;
import org.epitome.io.term.TermSlice;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.IntIterator;
import org.roaringbitmap.RoaringBitmap;

/** Turns the matches of the patterns just counted back into RDF terms, in two supersteps. */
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

  /** Sends the matches to the shards that may hold their members: all, if nodes were merged. */
  public record Send(boolean contracted) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Scan scan = new Scan(vertex.get(Fragment.class));
      Outbox[] outboxes = vertex.outboxes(Channel.MATCHES);
      int number = 0;
      for (MatchStore.Verified pattern :
          new TreeMap<>(vertex.take(MatchStore.class).verified()).values()) {
        for (RoaringBitmap matches : pattern.matches()) {
          RoaringBitmap ids = scan.ids(scan.own(matches));
          if (contracted) {
            Vectors.send(number++, ids, outboxes);
          } else {
            sendHome(number++, ids, outboxes);
          }
        }
      }
    }

    private static void sendHome(int number, RoaringBitmap ids, Outbox[] outboxes) {
      int bits = NodeIds.among(outboxes.length).indexBits();
      for (int to = 0; to < outboxes.length; to++) {
        RoaringBitmap piece = ids.selectRange((long) to << bits, (to + 1L) << bits);
        Vectors.send(number, piece, outboxes[to]);
      }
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
      RoaringBitmap[] sets =
          Vectors.receive(vertex.inboxes(Channel.MATCHES), Arrays.stream(nodeCounts).sum());
      MemberIndex members = MemberIndex.of(vertex.get(Members.class));
      vertex.report(
          new Examples(Arrays.stream(sets).map(set -> examples(vertex, members, set)).toList()));
      if (folder != null) {
        try (LineWriter out = ResultParts.create(vertex, folder, PatternFolder.MATCHES)) {
          write(vertex, members, sets, out);
        }
      }
    }

    private static TreeMap<Long, String> examples(
        ShardVertex vertex, MemberIndex members, RoaringBitmap set) {
      TreeSet<Integer> first = new TreeSet<>();
      for (IntIterator ids = set.getIntIterator(); ids.hasNext(); ) {
        IntList nodes = members.of(ids.next());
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

    private void write(
        ShardVertex vertex, MemberIndex members, RoaringBitmap[] sets, LineWriter out)
        throws IOException {
      if (vertex.index() == 0) {
        out.text(PatternFolder.MATCHES_HEADER).put('\n');
      }
      TermSlice text = new TermSlice();
      int number = 0;
      for (int pattern = 0; pattern < nodeCounts.length; pattern++) {
        for (int node = 0; node < nodeCounts[pattern]; node++) {
          for (IntIterator ids = sets[number++].getIntIterator(); ids.hasNext(); ) {
            IntList nodes = members.of(ids.next());
            for (int i = 0; i < nodes.size(); i++) {
              out.count(pattern).put('\t').count(node).put('\t');
              out.term(vertex.shard().nodes().text(nodes.getInt(i), text)).put('\n');
            }
          }
        }
      }
    }
  }

  /** A shard's RDF nodes by the id that stands for them. */
  private record MemberIndex(Int2IntOpenHashMap groupOfId, Groups groups) {
    static MemberIndex of(Members members) {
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
