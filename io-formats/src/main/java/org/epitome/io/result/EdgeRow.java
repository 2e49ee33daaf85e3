package org.epitome.io.result;

import java.io.IOException;
import java.util.List;
import org.epitome.io.InputException;
import org.epitome.io.manifest.StoredFolder;
import org.epitome.io.term.TermSlice;

/**
 * A row of a summary's table of edges. The rows of a subject stand together, and among them those
 * of a property. Where edges were not counted, figures are {@link TableReader#ABSENT} and kinds
 * empty.
 *
 * @param subjects how many of the subject's nodes have the property
 * @param mostValues the most values that one of them has
 * @param kinds the {@link TermKinds} of those values, with spaces between them
 */
public record EdgeRow(
    String subject,
    String property,
    String object,
    long triples,
    long subjects,
    long mostValues,
    String kinds) {
  private static final List<String> COLUMNS =
      List.of("subject", "property", "object", "triples", "subjects", "mostValues", "kinds");

  public List<String> kindList() {
    return kinds.isEmpty() ? List.of() : List.of(kinds.split(" "));
  }

  /** Writes a shard's edges, each to the summary's triples and to the table. */
  public record Lines(LineWriter summary, LineWriter table) {
    public void header() throws IOException {
      table.text(String.join("\t", COLUMNS)).put('\n');
    }

    /** Begins an edge, which {@link #counted} or {@link #uncounted} ends. */
    public void edge(TermSlice subject, TermSlice property, TermSlice object) throws IOException {
      summary.term(subject).put(' ').term(property).put(' ').term(object).endTriple();
      table.term(subject).put('\t').term(property).put('\t').term(object).put('\t');
    }

    public void counted(long triples, long subjects, long mostValues, TermSlice kinds)
        throws IOException {
      table.count(triples).put('\t').count(subjects).put('\t').count(mostValues);
      table.put('\t').term(kinds).put('\n');
    }

    public void uncounted() throws IOException {
      table.put('\t').put('\t').put('\t').put('\n');
    }
  }

  /** Reads the table. */
  public static final class Cursor extends TableReader implements Rows<EdgeRow> {
    private final TermSlice slice = new TermSlice();

    Cursor(StoredFolder<SummaryStats> folder) throws IOException {
      super(folder, SummaryFolder.EDGES, folder.content().summaryTriples(), COLUMNS);
    }

    /** The {@link BlockIris#key} of the subject. */
    public long subjectKey() throws InputException {
      return blockKey(0);
    }

    @Override
    public EdgeRow row() throws InputException {
      return new EdgeRow(term(0), term(1), term(2), number(3), number(4), number(5), text(6));
    }

    private String term(int column) throws InputException {
      return term(column, slice).toString();
    }
  }
}
