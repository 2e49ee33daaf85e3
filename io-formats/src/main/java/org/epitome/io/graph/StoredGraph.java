package org.epitome.io.graph;

import java.io.IOException;
import java.util.Locale;
import org.epitome.io.InputException;
import org.epitome.io.Parallel;
import org.epitome.io.manifest.GraphFigures;
import org.epitome.io.manifest.Manifest;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.storage.Succession;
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
    Shard shard = read(index);
    checkUnchanged();
    return shard;
  }

  /** Fails if another run has replaced the graph, so that no reader mixes the shards of two. */
  public void checkUnchanged() throws IOException {
    if (!open(folder).info.equals(info)) {
      throw new InputException(folder + " was replaced after it was opened; try again");
    }
  }

  private Location file(String name) throws IOException {
    return Succession.find(folder, MANIFEST.file(), name);
  }

  private Shard read(int index) throws IOException {
    Location file = file(shardName(index));
    try (BinaryReader in = new BinaryReader(file)) {
      if (in.readInt() != index || in.readInt() != info.shards()) {
        throw in.damaged();
      }
      TermTable nodes = in.readTerms();
      Adjacency edges = new Adjacency(in.readInts(), in.readInts(), in.readInts());
      Mirrors mirrors = new Mirrors(in.readInts(), new int[info.shards()][]);
      for (int other = 0; other < info.shards(); other++) {
        mirrors.exports()[other] = in.readInts();
      }
      in.verify();
      return new Shard(index, nodes, properties(), edges, mirrors);
    } catch (IOException e) {
      throw InputException.describe(file, e);
    }
  }

  /** Writes a whole graph into an empty folder. */
  public static void write(MemoryGraph graph, Location folder, int threads) throws IOException {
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
    try (BinaryWriter out = new BinaryWriter(folder.child(shardName(shard.index())))) {
      out.writeInt(shard.index());
      out.writeInt(shard.shardCount());
      out.writeTerms(shard.nodes());
      out.writeInts(shard.edges().starts());
      out.writeInts(shard.edges().properties());
      out.writeInts(shard.edges().targets());
      out.writeInts(shard.mirrors().starts());
      for (int[] nodes : shard.mirrors().exports()) {
        out.writeInts(nodes);
      }
    }
  }

  public static void writeManifest(GraphInfo info, Location folder) throws IOException {
    MANIFEST.write(folder, new GraphStats(info.shards(), info.figures()));
  }

  private static String shardName(int index) {
    return String.format(Locale.ROOT, "shard-%05d.bin", index);
  }
}
