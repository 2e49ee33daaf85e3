package org.epitome.io.graph;

import java.io.IOException;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.epitome.io.Parallel;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.spill.Parked;
import org.epitome.io.spill.SpillInput;
import org.epitome.io.spill.SpillOutput;
import org.epitome.io.spill.SpillSpace;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.TextPages;

/**
 * Passes an encoded graph's triples on as if they were parsed.
 *
 * @param scope may change a node's term
 */
record Replay(TripleSink sink, UnaryOperator<TermSlice> scope) {
  /** Chooses how a stored graph is replayed. */
  interface Way {
    void replay(StoredGraph graph, Replay replay) throws IOException;
  }

  private interface Texts {
    TermSlice of(int slot, TermSlice into);
  }

  void whole(FlatGraph graph) throws IOException {
    triples(graph.edges(), graph.properties(), graph.nodes()::text);
    prefixes(graph.prefixes());
  }

  /** Holds one shard at a time, after each has left the others the texts of their mirrors. */
  void byShard(DiskGraph graph, SpillSpace space) throws IOException {
    int count = graph.info().shards();
    Parked[][] texts = new Parked[count][count];
    SpillOutput out = new SpillOutput(space.lane(Replay.class));
    TermSlice text = new TermSlice();
    for (ParkedShard owner : graph.shards()) {
      TermTable nodes = owner.nodes();
      for (int user = 0; user < count; user++) {
        for (int node : owner.exportsTo(user)) {
          out.writeInt(nodes.text(node, text).length());
          out.write(text.bytes(), text.start(), text.length());
        }
        texts[user][owner.index()] = out.finish();
      }
    }
    for (ParkedShard shard : graph.shards()) {
      Parallel.checkInterrupt();
      triples(shard.edges(), shard.properties(), slotTexts(shard, texts[shard.index()]));
    }
    prefixes(graph.info().prefixes());
  }

  private static Texts slotTexts(ParkedShard shard, Parked[] mirrored) throws IOException {
    TermTable own = shard.nodes();
    TextPages pages = new TextPages();
    TextPages.Appender appender = new TextPages.Appender(pages);
    long[] addresses = new long[shard.mirrorStarts()[mirrored.length] - own.size()];
    TermSlice text = new TermSlice();
    int next = 0;
    for (Parked texts : mirrored) {
      for (SpillInput in = texts.open(); in.hasMore(); ) {
        byte[] bytes = in.readNBytes(in.readInt());
        addresses[next++] = appender.append(text.set(bytes, 0, bytes.length));
      }
      texts.free();
    }
    return (slot, into) ->
        slot < own.size() ? own.text(slot, into) : pages.read(addresses[slot - own.size()], into);
  }

  private void triples(Adjacency edges, TermTable properties, Texts nodes) throws IOException {
    TermSlice subject = new TermSlice();
    TermSlice property = new TermSlice();
    TermSlice object = new TermSlice();
    for (int node = 0; node < edges.nodeCount(); node++) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        sink.triple(
            scope.apply(nodes.of(node, subject)),
            properties.text(edges.property(edge), property),
            scope.apply(nodes.of(edges.target(edge), object)));
      }
    }
  }

  private void prefixes(Map<String, String> prefixes) throws IOException {
    for (Map.Entry<String, String> prefix : prefixes.entrySet()) {
      sink.prefix(prefix.getKey(), prefix.getValue());
    }
  }
}
