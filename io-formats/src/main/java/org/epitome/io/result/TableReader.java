package org.epitome.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.epitome.io.InputException;
import org.epitome.io.manifest.StoredFolder;
import org.epitome.io.term.BlockIris;
import org.epitome.io.term.TermSlice;

/**
 * Reads a TSV file of a result. Columns are found by their names in its header, and are then given
 * by their index in the list that the reader was made with.
 */
public class TableReader implements Closeable {
  /** What {@link #number} gives for an empty cell. */
  public static final long ABSENT = -1;

  private static final int MOST_DIGITS = 18;

  private final LineReader lines;
  private final int[] places;

  /** Where the row's cells start, as far as they were looked for. */
  private final int[] starts;

  private int found;

  public TableReader(StoredFolder<?> folder, String name, long rows, List<String> columns)
      throws IOException {
    lines = new LineReader(folder, name, rows + 1);
    try {
      lines.next();
      List<String> header = List.of(text(lines.from(), lines.to()).split("\t", -1));
      places = columns.stream().mapToInt(header::indexOf).toArray();
      starts = new int[header.size() + 1];
      for (String column : columns) {
        if (!header.contains(column)) {
          throw new InputException(
              folder.location().child(name) + ": damaged: it has no column " + column);
        }
      }
    } catch (IOException e) {
      lines.close();
      throw e;
    }
  }

  /** Moves to the next row, or returns false at the end. */
  public final boolean next() throws IOException {
    boolean more = lines.next();
    starts[0] = lines.from();
    found = 0;
    return more;
  }

  private int start(int place) throws InputException {
    for (int to = lines.to(); found < place; found++) {
      if (starts[found] > to) {
        throw damaged();
      }
      starts[found + 1] = lines.find('\t', starts[found], to) + 1;
    }
    return starts[place];
  }

  private int from(int column) throws InputException {
    return start(places[column]);
  }

  private int to(int column) throws InputException {
    return start(places[column] + 1) - 1;
  }

  private String text(int from, int to) {
    return new String(lines.bytes(), from, to - from, UTF_8);
  }

  public final String text(int column) throws InputException {
    return text(from(column), to(column));
  }

  /** Points a slice at a cell that holds a term, until the next row is read. */
  public final TermSlice term(int column, TermSlice into) throws InputException {
    return lines.term(from(column), to(column), into);
  }

  /** The {@link BlockIris#key} of a cell. */
  protected final long blockKey(int column) throws InputException {
    return BlockIris.key(lines.bytes(), from(column), lines.to());
  }

  public final long number(int column) throws InputException {
    return number(from(column), to(column));
  }

  private long number(int from, int to) throws InputException {
    long number = 0;
    for (int at = from; at < to; at++) {
      int digit = lines.bytes()[at] - '0';
      if (digit < 0 || digit > 9 || at - from == MOST_DIGITS) {
        throw damaged();
      }
      number = 10 * number + digit;
    }
    return from == to ? ABSENT : number;
  }

  /** Puts into a list, in place of its content, a cell's numbers between spaces and colons. */
  public final void numbers(int column, LongArrayList into) throws InputException {
    into.clear();
    int to = to(column);
    for (int from = from(column), at = from; from < to; from = ++at) {
      while (at < to && lines.bytes()[at] != ' ' && lines.bytes()[at] != ':') {
        at++;
      }
      into.add(number(from, at));
    }
  }

  /** The error for a row that is not as it should be. */
  public final InputException damaged() {
    return lines.damaged();
  }

  @Override
  public final void close() throws IOException {
    lines.close();
  }
}
