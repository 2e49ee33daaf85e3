package org.epitome.report.diagram;

import java.io.IOException;
import java.util.List;
import org.epitome.io.InputException;
import org.epitome.io.result.ResultFiles;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.TableReader;
import org.epitome.io.term.Vocabulary;

/**
 * A row of a summary's table of edges. Its figures are {@link Box#UNKNOWN} and its kinds empty
 * where the edges were not counted.
 */
public record EdgeRow(
    String subject,
    String property,
    String object,
    long triples,
    long subjects,
    long mostValues,
    String kinds) {
  public static TableReader open(ResultFiles folder) throws IOException {
    return new TableReader(folder.open(SummaryFolder.EDGES), folder + "/" + SummaryFolder.EDGES);
  }

  public static EdgeRow of(TableReader row) throws InputException {
    String object = row.text(2);
    if (object.isEmpty()) {
      throw row.damaged();
    }
    return new EdgeRow(
        row.text(0), row.text(1), object, row.number(3), row.number(4), row.number(5), row.text(6));
  }

  public static boolean isBlock(String term) {
    return term.startsWith("<" + Vocabulary.BLOCK_PREFIX);
  }

  public List<String> kindList() {
    return kinds.isEmpty() ? List.of() : List.of(kinds.split(" "));
  }
}
