package org.epitome.compute.quotients.saturation;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import org.epitome.compute.bsp.ResultParts;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.result.LineWriter;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.TextPages;

/** Writes the current graph as N-Triples, in two supersteps. */
public final class TripleSteps {
  private enum Channel {
    TERMS
  }

  private TripleSteps() {}

  /** Sends every mirror its node's term. */
  public record SendTerms() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      TermTable nodes = vertex.shard().nodes();
      TermSlice text = new TermSlice();
      vertex
          .exchange(Channel.TERMS)
          .publishAll((node, outbox) -> outbox.putText(nodes.text(node, text)));
    }
  }

  /** Writes this shard's triples as its part of a file in the folder at an address. */
  public record Write(String folder, String name) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      Shard shard = vertex.shard();
      TermSlice subject = new TermSlice();
      TermSlice text = new TermSlice();
      TextPages mirrored = new TextPages();
      TextPages.Appender appender = new TextPages.Appender(mirrored);
      LongArrayList addresses = new LongArrayList(shard.slotCount() - shard.nodeCount());
      vertex
          .exchange(Channel.TERMS)
          .receiveAll((slot, inbox) -> addresses.add(appender.append(inbox.getText(text))));
      Adjacency edges = shard.edges();
      try (LineWriter out = ResultParts.create(vertex, folder, name)) {
        for (int node = 0; node < shard.nodeCount(); node++) {
          shard.nodes().text(node, subject);
          for (int edge = edges.start(node); edge < edges.end(node); edge++) {
            out.term(subject).put(' ').term(shard.properties().text(edges.property(edge), text));
            int mirror = edges.target(edge) - shard.nodeCount();
            out.put(' ')
                .term(
                    mirror < 0
                        ? shard.nodes().text(edges.target(edge), text)
                        : mirrored.read(addresses.getLong(mirror), text))
                .endTriple();
          }
        }
      }
    }
  }
}
