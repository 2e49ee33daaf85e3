package org.epitome.compute.quotients.blocks;

import java.io.IOException;
import java.util.BitSet;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.MergedInboxes;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ResultParts;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.result.EdgeRow;
import org.epitome.io.result.LineWriter;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;

/** Writes the summary's triples and their counts, in two supersteps. */
public final class EdgeSteps {
  private enum Channel {
    EDGES,
    SCHEMA_TERMS
  }

  /** Ends a summary node's edges, whose properties are sent as their number plus one. */
  private static final int END = 0;

  private EdgeSteps() {}

  /** Sends each summary node's owner the distinct edges that leave it here, with their counts. */
  public record Send() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      LocalBlocks blocks = vertex.get(LocalBlocks.class);
      Adjacency edges = vertex.shard().edges();
      Outbox[] outboxes = vertex.outboxes(Channel.EDGES);
      SchemaTerms terms = new SchemaTerms(vertex, blocks.names());
      byte[] kinds = vertex.take(SlotKinds.class).ofSlot();
      PropertyUse use = new PropertyUse(vertex.shard().properties().size());
      BlockEdges leaving = new BlockEdges(blocks, edges, kinds, use);
      for (int block = 0; block < blocks.count(); block++) {
        int distinct = leaving.gather(block);
        if (distinct == 0) {
          continue;
        }
        int owner = vertex.ownerOf(blocks.names().high(block));
        Outbox outbox = outboxes[owner].putHash(blocks.names(), block);
        terms.introduce(block, owner);
        for (int i = 0; i < distinct; i++) {
          long edge = leaving.edge(i);
          int property = (int) (edge >>> 32);
          outbox.putSmall(property + 1L);
          if (use.subjects(property) > 0) { // Only with the first edge of a property.
            use.send(property, outbox);
          }
          outbox.putHash(blocks.names(), (int) edge).putSmall(leaving.count(i));
          terms.introduce((int) edge, owner);
        }
        outbox.putSmall(END);
      }
    }
  }

  /** Tells each owner, once, the terms of the schema nodes in what it is sent. */
  private static final class SchemaTerms {
    private final Hashes names;
    private final TermCollector terms;
    private final Outbox[] outboxes;
    private final BitSet schemaBlocks = new BitSet();
    private final int[] lastTold;
    private final TermSlice text = new TermSlice();

    SchemaTerms(ShardVertex vertex, Hashes names) {
      this.names = names;
      this.terms = vertex.get(NodeRoles.class).schemaTerms();
      this.outboxes = vertex.outboxes(Channel.SCHEMA_TERMS);
      this.lastTold = new int[names.size()];
      for (int term = 0; term < terms.size(); term++) {
        schemaBlocks.set(names.search(terms.hashes().high(term), terms.hashes().low(term)));
      }
    }

    /** Owners come in ascending order. */
    void introduce(int block, int owner) {
      if (schemaBlocks.get(block) && lastTold[block] != owner + 1) {
        lastTold[block] = owner + 1;
        int term = terms.find(names.high(block), names.low(block));
        outboxes[owner].putHash(names, block).putText(terms.text(term, text));
      }
    }
  }

  /**
   * Writes this shard's parts of the summary and of the edges' table.
   *
   * @param counted false where the graph is itself a summary, so that counts would mislead
   */
  public record Write(String folder, boolean counted) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      TermCollector schemaTerms = new TermCollector();
      TermSlice text = new TermSlice();
      for (Inbox inbox : vertex.inboxes(Channel.SCHEMA_TERMS)) {
        while (inbox.hasMore()) {
          schemaTerms.add(inbox.getLong(), inbox.getLong(), inbox.getText(text));
        }
      }
      MergedInboxes subjects = new MergedInboxes(vertex.inboxes(Channel.EDGES));
      try (LineWriter summary = ResultParts.create(vertex, folder, SummaryFolder.SUMMARY);
          LineWriter table = ResultParts.create(vertex, folder, SummaryFolder.EDGES)) {
        EdgeRow.Lines lines = new EdgeRow.Lines(summary, table);
        if (vertex.index() == 0) {
          lines.header();
        }
        EdgeWriter writer =
            new EdgeWriter(vertex.shard().properties(), schemaTerms, lines, counted);
        while (subjects.nextKey()) {
          for (Inbox part; (part = subjects.nextRecord()) != null; ) {
            for (int sent, last = END; (sent = (int) part.getSmall()) != END; last = sent) {
              if (sent != last) {
                writer.use().receive(sent - 1, part);
              }
              writer.add(sent - 1, part.getLong(), part.getLong(), (int) part.getSmall());
            }
          }

          writer.writeSubject(subjects.high(), subjects.low());
        }
        vertex.count(SummaryCounter.TRIPLES, writer.written());
      }
    }
  }
}
