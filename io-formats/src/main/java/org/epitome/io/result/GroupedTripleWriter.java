package org.epitome.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import org.epitome.io.storage.Location;
import org.epitome.io.term.BlockIris;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermSlice;

/**
 * Writes triples into a part of the grouped graph. The parts with cells come before all those with
 * memberships, which makes the whole the same for any number of shards.
 */
public final class GroupedTripleWriter implements Closeable {
  private static final int DIGITS = 32;

  private final LineWriter out;
  private final byte[] start = ("<" + GroupedFolder.GROUP_PREFIX).getBytes(UTF_8);
  private final byte[] blockIri = BlockIris.newBuffer();

  private GroupedTripleWriter(Location folder, int part) throws IOException {
    out = Parts.create(folder.child(GroupedFolder.GRAPH), part);
  }

  public static GroupedTripleWriter ofCells(Location folder, int shard) throws IOException {
    return new GroupedTripleWriter(folder, shard);
  }

  public static GroupedTripleWriter ofMembers(Location folder, int shard, int shards)
      throws IOException {
    return new GroupedTripleWriter(folder, shards + shard);
  }

  public GroupedTripleWriter term(TermSlice term) throws IOException {
    out.term(term).put(' ');
    return this;
  }

  /** Writes a super-node's IRI, which ends as that of a block with the same hash would. */
  public GroupedTripleWriter group(Hashes names, int index) throws IOException {
    BlockIris.write(names.high(index), names.low(index), blockIri, 0);
    out.bytes(start, 0, start.length);
    out.bytes(blockIri, BlockIris.LENGTH - DIGITS - 1, DIGITS + 1).put(' ');
    return this;
  }

  public void endTriple() throws IOException {
    out.put('.').put('\n');
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
