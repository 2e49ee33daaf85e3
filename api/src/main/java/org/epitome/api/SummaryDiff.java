package org.epitome.api;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.epitome.report.change.ChangeText;
import org.epitome.report.change.ChangeWords;
import org.epitome.report.change.Comparison;
import org.epitome.report.export.Export;
import org.epitome.report.page.ChangePage;

/** What changed in shape from one summary to another. For one thread at a time. */
public final class SummaryDiff {
  /** What a change is about. */
  public enum Aspect {
    /** A class has instances in only one of the graphs. */
    CLASS,
    /** A property is used in only one: at all, or by the instances of a class. */
    PROPERTY,
    /** A property leads from one class to another in only one. */
    LINK,
    /** A class is declared a subclass of another in only one. */
    SUBCLASS,
    /** A datatype is among the values of a class's property in only one. */
    DATATYPE,
    /** So is a language. */
    LANGUAGE,
    /** The fewest or the most values that the instances of a class have of a property. */
    CARDINALITY,
    /** A rule that nearly holds has exceptions, and had none. */
    ODDITY,
    /** A number of instances, triples or exceptions moved by more than the threshold. */
    COUNT,
    /** So did the share of the instances with a property, or that of some of its values. */
    SHARE
  }

  /** Which way it changed. */
  public enum Direction {
    CAME,
    WENT,
    ROSE,
    FELL
  }

  /**
   * One change. Terms are in N-Triples form.
   *
   * @param type the class; {@code untyped} for the subjects without one, and {@code blank} for all
   *     classes that are blank nodes; empty for the whole graph
   * @param value the class that a link leads to, a superclass, a datatype or a language tag; for a
   *     cardinality, {@code min} or {@code max}
   * @param before a share from 0 to 1, a cardinality's number of values, or else a count
   * @param size how many triples or nodes it concerns. Instances count with their triples
   * @param text all that in a line
   */
  public record Entry(
      Aspect aspect,
      Direction direction,
      Optional<String> type,
      Optional<String> property,
      Optional<String> value,
      double before,
      double after,
      long size,
      String text) {}

  private final Comparison comparison;
  private final HadoopSettings hadoop;

  SummaryDiff(Comparison comparison, HadoopSettings hadoop) {
    this.comparison = comparison;
    this.hadoop = hadoop;
  }

  /** Whether there is any change. */
  public boolean shapeChanged() {
    return !comparison.changes().isEmpty();
  }

  /** The largest first. */
  public List<Entry> changes() {
    ChangeWords words = new ChangeWords(comparison.names());
    return comparison.changes().stream()
        .map(
            change ->
                new Entry(
                    Aspect.valueOf(change.aspect().name()),
                    Direction.valueOf(change.direction().name()),
                    given(change.type()),
                    given(change.property()),
                    given(change.value()),
                    change.before(),
                    change.after(),
                    change.size(),
                    words.sentence(change)))
        .toList();
  }

  private static Optional<String> given(String term) {
    return term.isEmpty() ? Optional.empty() : Optional.of(term);
  }

  /**
   * Writes a line for each change, with those of one class or property together.
   *
   * @param all whether to write more than the first few of those
   */
  public void writeText(Writer out, boolean all) throws IOException {
    ChangeText.writeText(comparison, all, out);
  }

  /** Writes all changes, and leaves the writer open. */
  public void writeJson(Writer out) throws IOException {
    ChangeText.writeJson(comparison, out);
  }

  /**
   * Writes one file of HTML that marks the changes in the picture of classes. It may replace an
   * earlier page or export, and nothing else.
   */
  public void writePage(Output file) throws EpitomeException {
    file.write(hadoop.toSetup().storage(), Export.KIND, out -> ChangePage.write(comparison, out));
  }
}
