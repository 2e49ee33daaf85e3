package org.epitome.compute.mining.matching;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ResultParts;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.labelled.Fragment;
import org.epitome.compute.mining.labelled.NodeIds;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.result.LineWriter;
import org.epitome.io.term.TermSlice;
import org.jspecify.annotations.Nullable;

/** Turns the matches of prepared patterns, whose nodes are not merged, back into RDF terms. */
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

  /** A term, cut if it is a long literal. */
  static String shortened(String term) {
    return term.startsWith("\"") && term.codePointCount(0, term.length()) > EXAMPLE_CHARACTERS
        ? term.substring(0, term.offsetByCodePoints(0, EXAMPLE_CHARACTERS)) + "…"
        : term;
  }

  /**
   * Sends each match to the shard that holds its term. A negative number goes before the matches of
   * each pattern node.
   *
   * @param everyMatch whether more than examples are wanted
   */
  public record Send(List<Shape> patterns, int depth, boolean everyMatch) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Outbox[] outboxes = vertex.outboxes(Channel.MATCHES);
      NodeIds homes = NodeIds.among(outboxes.length);
      int[] ids = vertex.get(Fragment.class).ids();
      for (Shape pattern : patterns) {
        SlotMatches matches = SlotMatches.of(vertex, depth, pattern);
        for (int node = 0; node < pattern.nodeCount(); node++) {
          Arrays.stream(outboxes).forEach(outbox -> outbox.putInt(-1));
          matches
              .own(node)
              .limit(everyMatch ? Long.MAX_VALUE : EXAMPLES)
              .forEach(slot -> outboxes[homes.shard(ids[slot])].putInt(homes.index(ids[slot])));
        }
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
      IntArrayList[] sets = new IntArrayList[Arrays.stream(nodeCounts).sum()];
      Arrays.setAll(sets, number -> new IntArrayList());
      for (Inbox inbox : vertex.inboxes(Channel.MATCHES)) {
        for (int number = -1; inbox.hasMore(); ) {
          int node = inbox.getInt();
          if (node < 0) {
            number++;
          } else {
            sets[number].add(node);
          }
        }
      }
      vertex.report(new Examples(Arrays.stream(sets).map(set -> examples(vertex, set)).toList()));
      if (folder != null) {
        try (LineWriter out = ResultParts.create(vertex, folder, PatternFolder.MATCHES)) {
          write(vertex, sets, out);
        }
      }
    }

    private static TreeMap<Long, String> examples(ShardVertex vertex, IntList set) {
      TreeMap<Long, String> terms = new TreeMap<>();
      for (int node : set.intStream().sorted().limit(EXAMPLES).toArray()) {
        terms.put(
            Adjacency.pack(vertex.index(), node), shortened(vertex.shard().nodes().text(node)));
      }
      return terms;
    }

    private void write(ShardVertex vertex, IntList[] sets, LineWriter out) throws IOException {
      if (vertex.index() == 0) {
        PatternFolder.writeHeader(out);
      }
      TermSlice text = new TermSlice();
      int number = 0;
      for (int pattern = 0; pattern < nodeCounts.length; pattern++) {
        for (int node = 0; node < nodeCounts[pattern]; node++) {
          for (IntIterator members = sets[number++].iterator(); members.hasNext(); ) {
            PatternFolder.writeMatch(
                out, pattern, node, vertex.shard().nodes().text(members.nextInt(), text));
          }
        }
      }
    }
  }
}
