package org.epitome.api;

import java.io.IOException;
import java.io.OutputStream;
import org.epitome.io.InputException;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;
import org.epitome.report.export.Export;

/** Writes a summary, or mined patterns, as a page, a picture, statistics, shapes or JSON. */
public final class Exporter {
  public static final int DEFAULT_TOP = 20;

  private interface Source {
    void write(Export.Format format, int top, String title, OutputStream out) throws IOException;
  }

  private final String name;
  private final Source source;
  private Storage storage = Storage.standard();
  private int top = DEFAULT_TOP;
  private String title;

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
        folder.toString(),
        (format, top, title, out) -> Export.write(folder, format, top, title, out));
  }

  private static Exporter of(PatternFolder folder) {
    return new Exporter(
        folder.folder().toString(),
        (format, top, title, out) -> Export.write(folder, format, title, out));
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

  /** Sets how many of the largest blocks a picture shows. */
  public Exporter top(int blocks) {
    if (blocks < 1) {
      throw new IllegalArgumentException("the number of blocks must be 1 or more, not " + blocks);
    }
    top = blocks;
    return this;
  }

  /** Sets the heading of the page. The default is the folder's name. */
  public Exporter title(String heading) {
    title = heading;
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
    source.write(Export.Format.valueOf(format.name()), top, title, out);
  }
}
