package org.epitome.io.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.epitome.io.InputException;
import org.epitome.io.manifest.StoredFolder;
import org.epitome.io.term.TermSlice;

/**
 * A row of a summary's table of blocks.
 *
 * @param examples up to three of its nodes; a long one that is no IRI is cut and ends in "…"
 */
public record BlockRow(String term, long nodes, long literals, List<String> examples) {
  /** The most examples of a block. */
  public static final int EXAMPLES = 3;

  private static final List<String> COLUMNS =
      List.of("block", "nodes", "literals", "example1", "example2", "example3");

  public static void writeHeader(LineWriter table) throws IOException {
    table.text(String.join("\t", COLUMNS)).put('\n');
  }

  /** Writes the row of the block with a hash. Only as many examples count as it has nodes. */
  public static void write(
      LineWriter table, long high, long low, long nodes, long literals, TermSlice[] examples)
      throws IOException {
    table.block(high, low).put('\t').count(nodes).put('\t').count(literals);
    for (int i = 0; i < EXAMPLES; i++) {
      table.put('\t');
      if (i < nodes) {
        table.term(examples[i]);
      }
    }
    table.put('\n');
  }

  /** Reads the table. */
  public static final class Cursor extends TableReader implements Rows<BlockRow> {
    Cursor(StoredFolder<SummaryStats> folder) throws IOException {
      super(folder, SummaryFolder.BLOCKS, folder.content().blocks(), COLUMNS);
    }

    public String term() throws InputException {
      return text(0);
    }

    public long nodes() throws InputException {
      return number(1);
    }

    public long literals() throws InputException {
      return number(2);
    }

    @Override
    public BlockRow row() throws InputException {
      if (nodes() < 1 || literals() < 0 || blockKey(0) == 0) {
        throw damaged();
      }
      List<String> examples = new ArrayList<>();
      for (int i = 0; i < Math.min(nodes(), EXAMPLES); i++) {
        examples.add(text(3 + i));
      }
      return new BlockRow(term(), nodes(), literals(), examples);
    }
  }
}
