package org.epitome.io.graph;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.epitome.io.storage.Location;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.ParkedTerms;

/** A stored shard that is read a part at a time, and whose terms are never held. */
public record ShardFile(StoredGraph graph, int index) {
  /**
   * What {@link #check} keeps.
   *
   * @param edgesAt where the terms end in the file
   */
  public record Checked(Mirrors mirrors, long edgesAt) {}

  /** Passes on the terms of a shard, in order. */
  public interface Terms {
    void forEach(ParkedTerms.Sink sink) throws IOException;
  }

  /** Fails unless the folder still holds the graph with this fingerprint, in so many shards. */
  public static ShardFile open(Location folder, Hash128 fingerprint, int index, int shards)
      throws IOException {
    StoredGraph graph = StoredGraph.open(folder);
    if (!graph.info().fingerprint().equals(fingerprint) || graph.info().shards() != shards) {
      throw graph.replaced();
    }
    return new ShardFile(graph, index);
  }

  /** Passes on the terms, and refuses a damaged file. The other readings rely on this one. */
  public Checked check(ParkedTerms.Sink terms) throws IOException {
    return graph.read(
        index,
        in -> {
          in.readTerms(terms);
          long edgesAt = in.offset();
          in.skipInts();
          in.skipInts();
          in.skipInts();
          return new Checked(graph.lastPart(in), edgesAt);
        });
  }

  public void forEachTerm(ParkedTerms.Sink terms) throws IOException {
    graph.read(
        index,
        in -> {
          in.readTerms(terms);
          return in.offset();
        });
  }

  public Shard withoutTerms(long edgesAt) throws IOException {
    return graph.read(
        index,
        edgesAt,
        in ->
            new Shard(
                index, graph.properties(), in.readEdges(), in.readMirrors(graph.info().shards())));
  }

  /** Writes a shard whose terms come from elsewhere. */
  public static void write(Shard withoutTerms, Terms terms, Location folder) throws IOException {
    try (BinaryWriter out = StoredGraph.beginShard(withoutTerms, folder)) {
      out.writeInt(withoutTerms.nodeCount());
      terms.forEach(
          (high, low, text) -> {
            try {
              out.writeTerm(high, low, text);
            } catch (IOException e) {
              throw new UncheckedIOException(
                  e); // Or else it is taken for a fault of the file that is being read.
            }
          });
      StoredGraph.writeLinks(withoutTerms, out);
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }
}
