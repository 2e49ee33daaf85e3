package org.epitome.report.diagram;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.epitome.io.InputException;
import org.epitome.io.result.ResultFiles;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.TableReader;

/** A row of a summary's table of blocks. */
public record BlockRow(String term, long key, long nodes, long literals, List<String> examples) {
  static final int NODES = 1;
  static final int LITERALS = 2;

  private static final int EXAMPLES = 3;

  public static TableReader open(ResultFiles folder) throws IOException {
    return new TableReader(folder.open(SummaryFolder.BLOCKS), folder + "/" + SummaryFolder.BLOCKS);
  }

  public static BlockRow of(TableReader row) throws InputException {
    long nodes = row.number(NODES);
    if (nodes < 1 || row.blockKey() == 0) {
      throw row.damaged();
    }
    List<String> examples = new ArrayList<>();
    for (int i = 0; i < Math.min(nodes, EXAMPLES); i++) {
      examples.add(row.text(LITERALS + 1 + i));
    }
    return new BlockRow(row.text(0), row.blockKey(), nodes, row.number(LITERALS), examples);
  }
}
