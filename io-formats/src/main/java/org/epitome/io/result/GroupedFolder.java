package org.epitome.io.result;

import com.google.gson.JsonObject;
import java.io.IOException;
import org.epitome.io.InputException;
import org.epitome.io.storage.JsonFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;

/** The layout of a grouped graph's folder, which {@code docs/semantic.md} describes. */
public final class GroupedFolder {
  public static final String GRAPH = "grouped.nt";
  public static final String STATS = "stats.json";

  /** A super-node's IRI is this and 32 hexadecimal digits. */
  public static final String GROUP_PREFIX = "urn:epitome:group:";

  /** The IRI that links a subject to each super-node that stands for it. */
  public static final String MEMBER_OF = "urn:epitome:memberOf";

  private static final String FORMAT = "epitome-grouped";
  private static final int VERSION = 1;

  /** What a new grouped graph may replace. */
  public static final OutputKind KIND =
      OutputKind.folder(STATS, FORMAT, "grouped\\.nt|rejected\\.tsv");

  private GroupedFolder() {}

  /** The first fields of {@value #STATS}. */
  public static JsonObject newStats() {
    return JsonFile.header(FORMAT, VERSION);
  }

  public static JsonObject readStats(Location folder) throws IOException {
    if (!folder.isFolder() || !folder.child(STATS).exists()) {
      throw new InputException(folder + ": not a folder that 'epitome group' wrote");
    }
    return JsonFile.read(folder.child(STATS), FORMAT, VERSION);
  }
}
