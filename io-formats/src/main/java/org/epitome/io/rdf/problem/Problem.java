package org.epitome.io.rdf.problem;

/**
 * Something wrong at a place in the input.
 *
 * @param line counted from 1; 0 if unknown
 * @param column counted from 1; 0 if unknown
 * @param text the line or term in question, shortened; may be empty
 */
public record Problem(String file, long line, long column, String cause, String text)
    implements Comparable<Problem> {
  /** The first line of a table of {@link #toRow rows}. */
  public static final String HEADER = "file\tline\tcolumn\tcause\ttext";

  private static final int LONGEST_CAUSE = 400;
  private static final int LONGEST_TEXT = 2000;

  public Problem {
    cause = shortened(cause, LONGEST_CAUSE);
    text = shortened(text, LONGEST_TEXT);
  }

  public static String shortened(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    int end = length - 1;
    return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "…";
  }

  /** The problem in its file, if it was found in a piece that follows so many lines. */
  public Problem after(long linesBefore) {
    return line == 0 ? this : new Problem(file, line + linesBefore, column, cause, text);
  }

  /** As {@code file:line:column}, without what is unknown. */
  public String place() {
    return file + (line == 0 ? "" : ":" + line + (column == 0 ? "" : ":" + column));
  }

  /** A line of TSV, without its line break. Backslashes, tabs and line breaks are escaped. */
  public String toRow() {
    return String.join(
        "\t",
        escaped(file),
        line == 0 ? "" : Long.toString(line),
        column == 0 ? "" : Long.toString(column),
        escaped(cause),
        escaped(text));
  }

  private static String escaped(String cell) {
    return cell.replace("\\", "\\\\")
        .replace("\t", "\\t")
        .replace("\n", "\\n")
        .replace("\r", "\\r");
  }

  @Override
  public int compareTo(Problem other) {
    int order = file.compareTo(other.file);
    order = order != 0 ? order : Long.compare(line, other.line);
    order = order != 0 ? order : Long.compare(column, other.column);
    return order != 0 ? order : text.compareTo(other.text);
  }

  @Override
  public String toString() {
    return place() + ": " + cause;
  }
}
