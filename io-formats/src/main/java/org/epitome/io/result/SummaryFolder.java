package org.epitome.io.result;

import com.google.gson.JsonObject;
import java.io.IOException;
import org.epitome.io.storage.JsonFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;

/** The layout of a summary's folder, which {@code docs/formats.md} describes. */
public final class SummaryFolder {
  public static final String SUMMARY = "summary.nt";
  public static final String EXTENTS = "extents.nt";
  public static final String BLOCKS = "blocks.tsv";
  public static final String EDGES = "edges.tsv";
  public static final String STATS = "stats.json";
  public static final String EDGES_HEADER =
      "subject\tproperty\tobject\ttriples\tsubjects\tmostValues\tkinds";

  private static final String FORMAT = "epitome-summary";
  private static final int VERSION = 1;

  /** What a new summary may replace. */
  public static final OutputKind KIND =
      OutputKind.folder(
          STATS, FORMAT, "(summary|extents)\\.nt|(blocks|edges|rejected)\\.tsv|report\\.html");

  private SummaryFolder() {}

  /** The first fields of {@value #STATS}. */
  public static JsonObject newStats() {
    return JsonFile.header(FORMAT, VERSION);
  }

  public static JsonObject readStats(Location folder) throws IOException {
    return JsonFile.read(folder.child(STATS), FORMAT, VERSION);
  }
}
