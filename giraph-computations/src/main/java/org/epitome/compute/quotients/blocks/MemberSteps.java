package org.epitome.compute.quotients.blocks;

import java.io.IOException;
import java.util.Arrays;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.MergedInboxes;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ResultParts;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.io.result.BlockRow;
import org.epitome.io.result.ExtentRow;
import org.epitome.io.result.LineWriter;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.term.Prefetcher;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** Writes who is in which block, in two supersteps: the blocks' table and the extents. */
public final class MemberSteps {
  private static final int EXAMPLES = BlockRow.EXAMPLES;
  private static final int EXAMPLE_BYTES = 200;

  private enum Channel {
    MEMBERS
  }

  private MemberSteps() {}

  /** Sends each block's owner the number of its nodes here, with the first few as examples. */
  public record Send() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      TermTable nodes = vertex.shard().nodes();
      NodeRoles roles = vertex.get(NodeRoles.class);
      LocalBlocks blocks = vertex.get(LocalBlocks.class);
      Outbox[] outboxes = vertex.outboxes(Channel.MEMBERS);
      TermSlice text = new TermSlice();
      Prefetcher prefetcher = new Prefetcher();
      for (int block = 0; block < blocks.count(); block++) {
        blocks.prefetchTerms(block, nodes, prefetcher);
        int size = blocks.size(block);
        if (size == 0 || roles.isSchema(blocks.member(block, 0))) {
          continue;
        }
        int literals = 0;
        for (int i = 0; i < size; i++) {
          literals += nodes.isLiteral(blocks.member(block, i)) ? 1 : 0;
        }
        Outbox outbox = outboxes[vertex.ownerOf(blocks.names().high(block))];
        outbox.putHash(blocks.names(), block).putSmall(size).putSmall(literals);
        for (int i = 0; i < Math.min(size, EXAMPLES); i++) {
          outbox.putText(shortened(nodes.text(blocks.member(block, i), text)));
        }
      }
      vertex.count(SummaryCounter.SCHEMA_NODES, roles.schema().get(0, nodes.size()).cardinality());
    }

    private static TermSlice shortened(TermSlice term) {
      if (term.length() <= EXAMPLE_BYTES || term.isIri()) {
        return term;
      }
      int end = term.start() + EXAMPLE_BYTES;
      while ((term.bytes()[end] & 0xc0) == 0x80) {
        end--;
      }
      return term.set(term.set(term.bytes(), term.start(), end) + "…");
    }
  }

  /** Writes this shard's part of the blocks' table into the result at {@code folder}. */
  public record Write(String folder) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      MergedInboxes blocks = new MergedInboxes(vertex.inboxes(Channel.MEMBERS));
      TermSlice[] examples = new TermSlice[EXAMPLES + 1];
      Arrays.setAll(examples, i -> new TermSlice());
      long count = 0;
      try (LineWriter table = ResultParts.create(vertex, folder, SummaryFolder.BLOCKS)) {
        if (vertex.index() == 0) {
          BlockRow.writeHeader(table);
        }
        for (; blocks.nextKey(); count++) {
          writeBlock(blocks, examples, table);
        }
      }
      vertex.count(SummaryCounter.BLOCKS, count);
    }

    private static void writeBlock(MergedInboxes blocks, TermSlice[] examples, LineWriter table)
        throws IOException {
      long nodes = 0;
      long literals = 0;
      for (Inbox part; (part = blocks.nextRecord()) != null; ) {
        long size = part.getSmall();
        literals += part.getSmall();
        for (int i = 0; i < Math.min(size, EXAMPLES); i++) {
          part.getText(examples[(int) Math.min(nodes + i, EXAMPLES)]); // The last is a spare.
        }
        nodes += size;
      }
      BlockRow.write(table, blocks.high(), blocks.low(), nodes, literals, examples);
    }
  }

  /** Writes the block of each own data node into the result at {@code folder}. */
  public record WriteExtents(String folder) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      TermTable nodes = vertex.shard().nodes();
      NodeRoles roles = vertex.get(NodeRoles.class);
      LocalBlocks blocks = vertex.get(LocalBlocks.class);
      TermSlice text = new TermSlice();
      try (LineWriter out = ResultParts.create(vertex, folder, SummaryFolder.EXTENTS)) {
        for (int node = 0; node < nodes.size(); node++) {
          if (!roles.isSchema(node)) {
            int block = blocks.blockOfSlot()[node];
            ExtentRow.write(
                out, blocks.names().high(block), blocks.names().low(block), nodes.text(node, text));
          }
        }
      }
    }
  }
}
