package org.epitome.io.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;

/**
 * The working folder through which the client and the shards of an update talk. It holds the
 * changed triples as an encoded graph with as many shards as the old one, and for each shard two
 * bits of each of its triples: whether it is to be there, and whether it was.
 */
public record ChangeFolder(Location folder) {
  private static final String PRESENT = "present-";
  private static final String FOUND = "found-";
  private static final String LABELS = "labels";

  /**
   * Writes a change into a folder that is named after it. That of a dead run is left as it is,
   * since its job may still be reading it.
   */
  public static ChangeFolder write(NetChange change, int shards, Location parent, int threads)
      throws IOException {
    byte[] present = change.present().toByteArray();
    Hasher bits = new Hasher().bytes(present, 0, present.length);
    Hash128 identity = change.triples().fingerprint().plus(new Hash128(bits.high(), bits.low()));
    Location folder = parent.child("change-" + identity.hex());
    if (!StoredGraph.isWhole(folder)) {
      folder.makeFolders();
      int[] firsts = firstEdges(change, shards);
      for (int shard = 0; shard < shards; shard++) {
        writeBits(change.present().get(firsts[shard], firsts[shard + 1]), folder, PRESENT + shard);
      }
      try (DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(folder.child(LABELS).create()))) {
        out.writeInt(change.labels().size());
        for (BlankNodeNames.Use use : change.labels()) {
          for (String text : List.of(use.given(), use.meant(), use.place())) {
            byte[] bytes = text.getBytes(UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
          }
        }
      }
      StoredGraph.write(change.triples().split(shards, threads), folder, threads);
    }
    return new ChangeFolder(folder);
  }

  /** Where each shard's triples begin among the change's, and after the last their number. */
  private static int[] firstEdges(NetChange change, int shards) {
    Adjacency edges = change.triples().edges();
    Hashes nodes = change.triples().nodes().hashes();
    int[] firsts = new int[shards + 1];
    for (int node = 0; node < edges.nodeCount(); node++) {
      firsts[Hash128.shardOf(nodes.high(node), shards) + 1] += edges.end(node) - edges.start(node);
    }
    Arrays.parallelPrefix(firsts, Integer::sum);
    return firsts;
  }

  public Shard triples(int shard) throws IOException {
    return StoredGraph.open(folder).shard(shard);
  }

  /** Which of a shard's changed triples it is to have. */
  public BitSet present(int shard) throws IOException {
    return readBits(PRESENT + shard);
  }

  /** The blank node labels of the whole change. */
  public List<BlankNodeNames.Use> labels() throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(folder.child(LABELS).open()))) {
      List<BlankNodeNames.Use> uses = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        uses.add(new BlankNodeNames.Use(readText(in), readText(in), readText(in)));
      }
      return uses;
    }
  }

  /** Tells which of a shard's changed triples it had. */
  public void writeFound(int shard, BitSet found) throws IOException {
    writeBits(found, folder, FOUND + shard);
  }

  /** Which of all the change's triples the graph had. */
  public BitSet found(NetChange change, int shards) throws IOException {
    int[] firsts = firstEdges(change, shards);
    BitSet found = new BitSet();
    for (int shard = 0; shard < shards; shard++) {
      int first = firsts[shard];
      readBits(FOUND + shard).stream().forEach(edge -> found.set(first + edge));
    }
    return found;
  }

  private static String readText(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), UTF_8);
  }

  private BitSet readBits(String name) throws IOException {
    return BitSet.valueOf(SmallFiles.read(folder.child(name)));
  }

  private static void writeBits(BitSet bits, Location folder, String name) throws IOException {
    SmallFiles.publish(folder.child(name), bits.toByteArray());
  }
}
