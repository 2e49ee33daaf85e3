package org.epitome.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.epitome.io.InputException;
import org.epitome.io.manifest.StoredFolder;
import org.epitome.io.term.BlockIris;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Vocabulary;

/** A line of a summary's extents: a block and one of its nodes. */
public record ExtentRow(String block, String node) {
  private static final byte[] LINK = (" " + Vocabulary.HAS_EXTENT + " ").getBytes(UTF_8);

  /** Writes that a node is in the block with a hash. */
  public static void write(LineWriter out, long high, long low, TermSlice node) throws IOException {
    out.block(high, low).bytes(LINK, 0, LINK.length).term(node).endTriple();
  }

  /** Reads the extents. */
  public static final class Cursor implements Rows<ExtentRow> {
    private final LineReader lines;
    private final TermSlice link = new TermSlice();

    Cursor(StoredFolder<SummaryStats> folder) throws IOException {
      lines = new LineReader(folder, SummaryFolder.EXTENTS, folder.content().dataNodes());
    }

    @Override
    public boolean next() throws IOException {
      return lines.next();
    }

    /** The {@link BlockIris#key} of the block, by which most lines can be passed over. */
    public long blockKey() throws InputException {
      long key = BlockIris.key(lines.bytes(), lines.from(), lines.to());
      if (key == 0) {
        throw damaged();
      }
      return key;
    }

    /** Points two slices at the terms, until the next line is read. */
    public void split(TermSlice block, TermSlice node) throws InputException {
      lines.split(block, link, node);
    }

    @Override
    public ExtentRow row() throws InputException {
      TermSlice block = new TermSlice();
      TermSlice node = new TermSlice();
      split(block, node);
      return new ExtentRow(block.toString(), node.toString());
    }

    public InputException damaged() {
      return lines.damaged();
    }

    @Override
    public void close() throws IOException {
      lines.close();
    }
  }
}
