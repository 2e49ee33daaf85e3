package org.epitome.api;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.OptionalInt;
import org.epitome.io.InputException;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;
import org.epitome.io.term.Terms;
import org.epitome.report.export.Export;
import org.epitome.report.export.ExportOptions;
import org.epitome.report.shapes.Thresholds;
import org.jspecify.annotations.Nullable;

/** Writes a summary, or mined patterns, as a page, a picture, statistics, shapes or JSON. */
public final class Exporter {
  private interface Source {
    void write(Export.Format format, ExportOptions options, OutputStream out) throws IOException;
  }

  private final String name;
  private final Source source;
  private Storage storage = Storage.standard();
  private OptionalInt top = OptionalInt.empty();
  private boolean blocks;
  private String title;
  private double confidence = Thresholds.NONE.confidence();
  private double support = Thresholds.NONE.support();
  private boolean open;
  private @Nullable String dataset;

  private Exporter(String name, Source source) {
    this.name = name;
    this.source = source;
    title = name.replaceAll("/+$", "").replaceAll("(?s).*/", "");
  }

  public static Exporter of(Summary summary) {
    return of(summary.folder());
  }

  public static Exporter of(MinedPatterns patterns) {
    return of(patterns.folder());
  }

  private static Exporter of(SummaryFolder folder) {
    return new Exporter(
        folder.toString(), (format, options, out) -> Export.write(folder, format, options, out));
  }

  private static Exporter of(PatternFolder folder) {
    return new Exporter(
        folder.folder().toString(),
        (format, options, out) -> Export.write(folder, format, options.title(), out));
  }

  /** Takes a stored result of either sort, at a path or at a URI of a Hadoop file system. */
  public static Exporter open(String folder) throws EpitomeException {
    return open(folder, HadoopSettings.standard());
  }

  /** The settings also find the {@link Output} of an export. */
  public static Exporter open(String folder, HadoopSettings hadoop) throws EpitomeException {
    Exporter exporter = Calls.open(folder, hadoop, Exporter::at);
    exporter.storage = hadoop.toSetup().storage();
    return exporter;
  }

  static Exporter at(Location folder) throws IOException {
    if (!folder.isFolder() || SummaryFolder.STATS.isAt(folder)) {
      return of(SummaryFolder.open(folder));
    }
    if (PatternFolder.PATTERNS.isAt(folder)) {
      return of(PatternFolder.open(folder));
    }
    throw new InputException(
        "%s: not written by 'epitome summarize' or 'epitome mine', or not finished: it has neither a summary's %s nor %s"
            .formatted(folder, SummaryFolder.STATS.file(), PatternFolder.PATTERNS.file()));
  }

  /**
   * Sets how many of the largest classes or blocks a picture shows, and how many classes and
   * properties of each a Markdown text has.
   */
  public Exporter top(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("the number to show must be 1 or more, not " + count);
    }
    top = OptionalInt.of(count);
    return this;
  }

  /** Lets a picture show the largest blocks. By default it is the page's first, of classes. */
  public Exporter blocks(boolean inPlaceOfClasses) {
    blocks = inPlaceOfClasses;
    return this;
  }

  /** Sets the heading of the page and of a Markdown text. The default is the folder's name. */
  public Exporter title(String heading) {
    title = heading;
    return this;
  }

  /**
   * Lets shapes state what holds for this share of a class's instances or of a property's values,
   * so that validating the same data reports the rest. With the default, 1, the data conforms.
   */
  public Exporter minConfidence(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "the confidence must be above 0 and at most 1, not " + share);
    }
    confidence = share;
    return this;
  }

  /**
   * Leaves classes, properties and sorts of values that are rarer than this out of shapes and VoID.
   * It is a count, or below 1 a share: of the typed nodes, of a class, and of a property's values.
   */
  public Exporter minSupport(double countOrShare) {
    if (!(countOrShare >= 0)) {
      throw new IllegalArgumentException("the support must be 0 or more, not " + countOrShare);
    }
    support = countOrShare;
    return this;
  }

  /** Lets shapes allow properties that they do not list. */
  public Exporter openShapes(boolean allowOthers) {
    open = allowOthers;
    return this;
  }

  /** Names the dataset that VoID describes, which is otherwise a blank node. */
  public Exporter dataset(String iri) {
    String bare = iri.replaceFirst("^<(.*)>$", "$1");
    if (!bare.matches("[a-zA-Z][a-zA-Z0-9+.-]*:.*")
        || bare.chars().anyMatch(Terms::isEscapedInIri)) {
      throw new IllegalArgumentException("the dataset is not an absolute IRI: " + iri);
    }
    dataset = bare;
    return this;
  }

  /** Writes UTF-8, and leaves the stream open. */
  public void write(ExportFormat format, OutputStream out) throws EpitomeException {
    try {
      export(format, out);
    } catch (IOException e) {
      throw Calls.failure("cannot export " + name, e);
    }
  }

  /** Writes one file, which may replace an earlier export and nothing else. */
  public void write(ExportFormat format, Output file) throws EpitomeException {
    file.write(storage, Export.KIND, out -> export(format, out));
  }

  void export(ExportFormat format, OutputStream out) throws IOException {
    source.write(
        Export.Format.valueOf(format.name()),
        new ExportOptions(
            title,
            top,
            blocks,
            new Thresholds(confidence, support),
            open,
            Optional.ofNullable(dataset)),
        out);
  }
}
