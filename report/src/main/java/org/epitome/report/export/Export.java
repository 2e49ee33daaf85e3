package org.epitome.report.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.epitome.io.InputException;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.pattern.PatternSet;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.report.diagram.Names;
import org.epitome.report.diagram.PatternDiagrams;
import org.epitome.report.page.ReportPage;

/** Writes one result folder in any of the formats. */
public final class Export {
  /** What a result can be written as. */
  public enum Format {
    HTML,
    DOT,
    SVG,
    VOID,
    SHACL,
    JSON,
    SHEX,
    MARKDOWN
  }

  static final String FORMAT = "epitome-export";
  static final int VERSION = 1;

  /** Stands in a comment at the top of each export. */
  static final String MARK = FORMAT + " " + VERSION;

  private static final int MARK_WITHIN = 100;

  /** What a new export may replace. */
  public static final OutputKind KIND =
      existing -> isExport(existing) ? null : "Epitome did not export it";

  private Export() {}

  private static boolean isExport(Location file) throws IOException {
    if (file.isFolder()) {
      return false;
    }
    try (InputStream in = file.open()) {
      return new String(in.readNBytes(MARK_WITHIN), UTF_8).contains(FORMAT);
    }
  }

  /** Writes it all, but for the page, the pictures and Markdown. */
  public static void write(
      SummaryFolder folder, Format format, ExportOptions options, OutputStream bytes)
      throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
    switch (format) {
      case HTML -> ReportPage.write(folder, options.title(), bytes);
      case DOT -> DotPicture.write(figure(folder, options), out);
      case SVG -> SvgPicture.write(figure(folder, options), out);
      case VOID -> new SchemaExports(folder, options, out).writeVoid();
      case SHACL -> new SchemaExports(folder, options, out).writeShacl();
      case SHEX -> new SchemaExports(folder, options, out).writeShex();
      case MARKDOWN -> new SchemaExports(folder, options, out).writeMarkdown();
      case JSON -> JsonSummary.write(folder, out);
    }
    out.flush();
  }

  public static void write(PatternFolder folder, Format format, String title, OutputStream bytes)
      throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
    switch (format) {
      case HTML -> ReportPage.write(folder, title, bytes);
      case DOT -> DotPicture.write(figure(folder.set()), out);
      case SVG -> SvgPicture.write(figure(folder.set()), out);
      case VOID, SHACL, SHEX, MARKDOWN, JSON ->
          throw new InputException(
              folder.folder()
                  + " holds mined patterns, which export to dot and svg only, or as a page to html");
    }
    out.flush();
  }

  private static Figure figure(SummaryFolder folder, ExportOptions options) throws IOException {
    return options.blocks()
        ? Figure.ofBlocks(folder, options.top())
        : Figure.of(folder, options.top());
  }

  private static Figure figure(PatternSet set) {
    Names names = new Names(set.graph().prefixes(), set.termLabels());
    return Figure.ofPatterns(PatternDiagrams.of(set, names), names);
  }
}
