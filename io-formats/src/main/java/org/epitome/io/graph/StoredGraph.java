package org.epitome.io.graph;

import java.io.IOException;
import java.util.Locale;
import org.epitome.io.InputException;
import org.epitome.io.Parallel;
import org.epitome.io.manifest.GraphFigures;
import org.epitome.io.manifest.Manifest;
import org.epitome.io.spill.SpillSpace;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.storage.Succession;
import org.epitome.io.term.ParkedTerms;
import org.epitome.io.term.TermTable;
import org.jspecify.annotations.Nullable;

/** An encoded graph in a folder. The layout is described in {@code docs/formats.md}. */
public final class StoredGraph implements EncodedGraph {
  /** Its {@code graph.json}. */
  public record GraphStats(int shards, GraphFigures graph) {}

  private static final Manifest<GraphStats> MANIFEST =
      new Manifest<>("graph.json", "epitome-graph", 1, "load", GraphStats.class);
  private static final String PROPERTIES = "properties.bin";

  /** What a new graph may replace. */
  public static final OutputKind KIND = MANIFEST.kind("properties\\.bin|shard-\\d+\\.bin");

  private final Location folder;
  private final GraphInfo info;
  private @Nullable TermTable properties;

  private StoredGraph(Location folder, GraphInfo info) {
    this.folder = folder;
    this.info = info;
  }

  /** Whether a folder is meant as an encoded graph, sound or not. */
  public static boolean isAt(Location folder) throws IOException {
    return folder.isFolder() && (folder.child(PROPERTIES).exists() || isWhole(folder));
  }

  /** Whether a folder has the manifest, which is written last. */
  public static boolean isWhole(Location folder) throws IOException {
    return MANIFEST.isAt(Succession.seat(folder, MANIFEST.file()));
  }

  /** Reads the manifest; shards are read when they are asked for. */
  public static StoredGraph open(Location folder) throws IOException {
    GraphStats stats = MANIFEST.open(Succession.seat(folder, MANIFEST.file())).content();
    if (stats.shards < 1) {
      throw new InputException(folder.child(MANIFEST.file()) + ": the field shards is damaged");
    }
    GraphFigures graph = stats.graph;
    return new StoredGraph(
        folder,
        new GraphInfo(
            stats.shards, graph.triples(), graph.nodes(), graph.fingerprint(), graph.prefixes()));
  }

  /** Why it cannot serve what needs the names of graphs, and what to do. */
  public String lacksNames() {
    return folder
        + " is a stored graph, which keeps none: give the RDF files that it was loaded from as INPUT";
  }

  public Location folder() {
    return folder;
  }

  @Override
  public GraphInfo info() {
    return info;
  }

  public synchronized TermTable properties() throws IOException {
    if (properties == null) {
      properties = readTerms(file(PROPERTIES));
    }
    return properties;
  }

  /** Reads a file that holds one term table. */
  public static TermTable readTerms(Location file) throws IOException {
    try (BinaryReader in = new BinaryReader(file)) {
      TermTable terms = in.readTerms();
      in.verify();
      return terms;
    } catch (IOException e) {
      throw InputException.describe(file, e);
    }
  }

  @Override
  public Shard shard(int index) throws IOException {
    return read(
        index, in -> new Shard(index, in.readTerms(), properties(), in.readEdges(), lastPart(in)));
  }

  /** Fails if another run has replaced the graph, so that no reader mixes the shards of two. */
  public void checkUnchanged() throws IOException {
    if (!open(folder).info.equals(info)) {
      throw replaced();
    }
  }

  InputException replaced() {
    return new InputException(folder + " was replaced after it was opened; try again");
  }

  private Location file(String name) throws IOException {
    return Succession.find(folder, MANIFEST.file(), name);
  }

  /** Copies a shard to working files, without ever holding its terms. */
  ParkedShard park(int index, SpillSpace space) throws IOException {
    return read(
        index,
        in -> {
          ParkedTerms.Writer nodes = new ParkedTerms.Writer(space);
          in.readTerms(nodes);
          return ParkedShard.of(
              index, nodes.finish(), properties(), in.readEdges(), lastPart(in), space);
        });
  }

  /** Reads the mirrors, and checks the whole file. */
  Mirrors lastPart(BinaryReader in) throws IOException {
    Mirrors mirrors = in.readMirrors(info.shards());
    in.verify();
    return mirrors;
  }

  /** Reads some of a shard's file. */
  interface Reading<T> {
    T read(BinaryReader in) throws IOException;
  }

  /** Begins with the terms. */
  <T> T read(int index, Reading<T> reading) throws IOException {
    return read(
        index,
        0,
        in -> {
          if (in.readInt() != index || in.readInt() != info.shards()) {
            throw in.damaged();
          }
          return reading.read(in);
        });
  }

  <T> T read(int index, long offset, Reading<T> reading) throws IOException {
    Location file = file(shardName(index));
    try (BinaryReader in = new BinaryReader(file, offset)) {
      T read = reading.read(in);
      checkUnchanged();
      return read;
    } catch (IOException e) {
      throw InputException.describe(file, e);
    }
  }

  /**
   * Its sizes. The texts are what the files hold besides numbers, and the first few stand for all.
   */
  Footprint footprint() throws IOException {
    int sampled = Math.min(info.shards(), 16);
    long bytes = 0;
    for (int index = 0; index < sampled; index++) {
      Location file = file(shardName(index));
      try {
        bytes += file.size();
      } catch (IOException e) {
        throw InputException.describe(file, e);
      }
    }
    long texts = bytes / sampled * info.shards() - 24 * info.nodes() - 8 * info.triples();
    return new Footprint(info.triples(), info.nodes(), Math.max(0, texts));
  }

  /** Writes a whole graph into an empty folder. */
  public static void write(EncodedGraph graph, Location folder, int threads) throws IOException {
    writeProperties(graph.shard(0).properties(), folder);
    Parallel.forEach(graph.info().shards(), threads, i -> writeShard(graph.shard(i), folder));
    writeManifest(graph.info(), folder);
  }

  public static void writeProperties(TermTable properties, Location folder) throws IOException {
    writeTerms(properties, folder.child(PROPERTIES));
  }

  public static void writeTerms(TermTable terms, Location file) throws IOException {
    try (BinaryWriter out = new BinaryWriter(file)) {
      out.writeTerms(terms);
    }
  }

  public static void writeShard(Shard shard, Location folder) throws IOException {
    try (BinaryWriter out = beginShard(shard, folder)) {
      ParkedShard parked = shard.origin();
      if (parked == null) {
        out.writeTerms(shard.nodes());
        writeLinks(shard, out);
      } else {
        writeParts(parked, out);
      }
    }
  }

  static BinaryWriter beginShard(Shard shard, Location folder) throws IOException {
    BinaryWriter out = new BinaryWriter(folder.child(shardName(shard.index())));
    out.writeInt(shard.index());
    out.writeInt(shard.shardCount());
    return out;
  }

  /** Writes all that follows the terms. */
  static void writeLinks(Shard shard, BinaryWriter out) throws IOException {
    out.writeInts(shard.edges().starts());
    out.writeInts(shard.edges().properties());
    out.writeInts(shard.edges().targets());
    out.writeInts(shard.mirrors().starts());
    for (int[] nodes : shard.mirrors().exports()) {
      out.writeInts(nodes);
    }
  }

  /** Writes the same bytes, a slice at a time. */
  private static void writeParts(ParkedShard shard, BinaryWriter out) throws IOException {
    out.writeInt(shard.nodeCount());
    for (ParkedShard.Slice slice : shard.slices()) {
      slice.nodes().forEach(out::writeTerm);
    }
    out.writeInt(shard.nodeCount() + 1);
    out.writeInt(0);
    int edges = 0;
    for (ParkedShard.Slice slice : shard.slices()) {
      int[] starts = slice.starts().open().readInts();
      for (int node = 1; node < starts.length; node++) {
        starts[node] += edges;
      }
      out.writeRun(starts, 1);
      edges += slice.edgeCount();
    }
    out.writeInt(edges);
    for (ParkedShard.Slice slice : shard.slices()) {
      out.writeRun(slice.properties().open().readInts(), 0);
    }
    out.writeInt(edges);
    for (ParkedShard.Slice slice : shard.slices()) {
      out.writeRun(slice.targets().open().readInts(), 0);
    }
    out.writeInts(shard.mirrorStarts());
    for (int user = 0; user < shard.exports().length; user++) {
      out.writeInts(shard.exportsTo(user));
    }
  }

  public static void writeManifest(GraphInfo info, Location folder) throws IOException {
    MANIFEST.write(folder, new GraphStats(info.shards(), info.figures()));
  }

  private static String shardName(int index) {
    return String.format(Locale.ROOT, "shard-%05d.bin", index);
  }
}
