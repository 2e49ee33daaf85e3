package org.epitome.report.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import org.epitome.io.InputException;
import org.epitome.io.result.ResultFiles;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.report.diagram.Names;
import org.epitome.report.diagram.PatternDiagrams;
import org.epitome.report.diagram.ResultJson;
import org.epitome.report.diagram.SummaryDiagram;

/** Writes one result folder in any of the formats. */
public final class Export {
  /** What a result can be written as. */
  public enum Format {
    DOT,
    SVG,
    VOID,
    SHACL,
    JSON
  }

  static final String FORMAT = "epitome-export";
  static final int VERSION = 1;

  /** Stands in a comment at the top of each export. */
  static final String MARK = FORMAT + " " + VERSION;

  private static final int MARK_WITHIN = 100;

  /** What a new export may replace. */
  public static final OutputKind KIND =
      existing -> isExport(existing) ? null : "Epitome did not export it";

  private final ResultFiles folder;
  private final ResultJson result;

  private Export(ResultFiles folder, ResultJson result) {
    this.folder = folder;
    this.result = result;
  }

  public static Export of(ResultFiles folder) throws IOException {
    return new Export(
        folder,
        ResultJson.of(folder)
            .orElseThrow(
                () ->
                    new InputException(
                        folder + ": not written by 'epitome summarize' or 'epitome mine'")));
  }

  private static boolean isExport(Location file) throws IOException {
    if (file.isFolder()) {
      return false;
    }
    try (InputStream in = file.open()) {
      return new String(in.readNBytes(MARK_WITHIN), UTF_8).contains(FORMAT);
    }
  }

  /** Writes it all, but for the pictures, which show the {@code top} largest blocks. */
  public void write(Format format, int top, Writer out) throws IOException {
    if (result.mined() && format != Format.DOT && format != Format.SVG) {
      throw new InputException(folder + " holds mined patterns, which export to dot and svg only");
    }
    switch (format) {
      case DOT -> DotPicture.write(figure(top), out);
      case SVG -> SvgPicture.write(figure(top), out);
      case VOID -> VoidStatistics.write(folder, result, out);
      case SHACL -> ShaclShapes.write(folder, result, out);
      case JSON -> JsonSummary.write(folder, result, out);
    }
  }

  private Figure figure(int top) throws IOException {
    Names names = new Names(result.prefixes());
    if (result.mined()) {
      return Figure.ofPatterns(PatternDiagrams.of(result, names));
    }
    SummaryDiagram summary = new SummaryDiagram(folder, result, names);
    return Figure.ofSummary(
        summary.build(), top, result.number("blocks") - summary.folded().size());
  }
}
