package org.epitome.io.result;

import java.io.IOException;
import java.util.List;
import org.epitome.io.InputException;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.ReadListener;
import org.epitome.io.manifest.Manifest;
import org.epitome.io.manifest.StoredFolder;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;

/** A stored grouped graph, which {@code docs/semantic.md} describes. */
public final class GroupedFolder {
  public static final String GRAPH = "grouped.nt";

  /** A super-node's IRI is this and 32 hexadecimal digits. */
  public static final String GROUP_PREFIX = "urn:epitome:group:";

  /** The IRI that links a subject to each super-node that stands for it. */
  public static final String MEMBER_OF = "urn:epitome:memberOf";

  public static final Manifest<GroupStats> STATS =
      new Manifest<>("stats.json", "epitome-grouped", 1, "group", GroupStats.class);

  /** What a new grouped graph may replace. */
  public static final OutputKind KIND = STATS.kind("grouped\\.nt");

  private final StoredFolder<GroupStats> folder;

  private GroupedFolder(StoredFolder<GroupStats> folder) {
    this.folder = folder;
  }

  /** Reads the statistics alone. */
  public static GroupedFolder open(Location folder) throws IOException {
    return new GroupedFolder(STATS.open(folder));
  }

  public GroupStats stats() {
    return folder.content();
  }

  /** Reads the triples, which must be as many as the statistics say. */
  public FlatGraph graph() throws IOException {
    Location file = folder.file(GRAPH);
    boolean sharedBlankNodes = file.isFolder(); // Its parts are one graph.
    FlatGraph graph =
        GraphSource.of(List.of(file), new ReadOptions(ReadOptions.DEFAULT_BASE, sharedBlankNodes))
            .read(Runtime.getRuntime().availableProcessors(), ReadListener.NONE);
    if (graph.edges().edgeCount() != stats().storedTriples()) {
      throw new InputException(
          "%s: damaged: it has %d triples, and %s says %d"
              .formatted(file, graph.edges().edgeCount(), STATS.file(), stats().storedTriples()));
    }
    return graph;
  }

  @Override
  public String toString() {
    return folder.location().toString();
  }
}
