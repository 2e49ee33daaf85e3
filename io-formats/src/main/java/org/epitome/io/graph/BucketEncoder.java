package org.epitome.io.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.epitome.io.Parallel;
import org.epitome.io.spill.Parked;
import org.epitome.io.spill.SpillInput;
import org.epitome.io.spill.SpillOutput;
import org.epitome.io.spill.SpillSpace;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.HashDirectory;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermTable;

/**
 * Turns {@link Buckets} into a graph on disk, a few shards at a time. First each shard is built
 * from its buckets, and names its mirrors to their owners by hash. Then each looks up what it was
 * sent, which gives its exports.
 */
final class BucketEncoder {
  private final SpillSpace space;
  private final Footprint footprint;
  private final ParkedShard[] shards;
  private final Hash128[] fingerprints;

  /** By owning shard, then mirroring shard. */
  private final Parked[][] mirrored;

  BucketEncoder(SpillSpace space, Footprint footprint, int shardCount) {
    this.space = space;
    this.footprint = footprint;
    this.shards = new ParkedShard[shardCount];
    this.fingerprints = new Hash128[shardCount];
    this.mirrored = new Parked[shardCount][shardCount];
  }

  /** Uses up the buckets, whose properties have the given places in the table. */
  DiskGraph encode(
      Buckets buckets,
      TermTable properties,
      int[] propertyRanks,
      Map<String, String> prefixes,
      int threads)
      throws IOException {
    Parallel.forEach(
        shards.length,
        threads,
        index -> {
          ShardBuilder builder =
              new ShardBuilder(index, shards.length, properties, footprint.ofOneIn(shards.length));
          buckets.read(index, shards.length, propertyRanks, builder);
          shards[index] = ParkedShard.of(builder.build(), space);
          fingerprints[index] = builder.fingerprint();
          nameMirrors(index, builder.mirrors());
        });
    Parallel.forEach(shards.length, threads, this::findExports);
    long triples =
        Arrays.stream(shards).mapToLong(shard -> shard.slices().get(0).edgeCount()).sum();
    long nodes = Arrays.stream(shards).mapToLong(ParkedShard::nodeCount).sum();
    Hash128 fingerprint = Arrays.stream(fingerprints).reduce(new Hash128(0, 0), Hash128::plus);
    return new DiskGraph(
        new GraphInfo(shards.length, triples, nodes, fingerprint, prefixes),
        List.of(shards),
        footprint);
  }

  private void nameMirrors(int user, Hashes mirrors) throws IOException {
    SpillOutput out = new SpillOutput(space.lane(BucketEncoder.class));
    int[] starts = shards[user].mirrorStarts();
    for (int owner = 0; owner < shards.length; owner++) {
      for (int slot = starts[owner]; slot < starts[owner + 1]; slot++) {
        out.writeLong(mirrors.high(slot - starts[0]));
        out.writeLong(mirrors.low(slot - starts[0]));
      }
      mirrored[owner][user] = out.finish();
    }
  }

  private void findExports(int owner) throws IOException {
    HashDirectory nodes = new HashDirectory(shards[owner].slices().get(0).nodes().hashes());
    SpillOutput out = ParkedShard.exportOutput(space);
    Hashes wanted = new Hashes(0);
    for (int user = 0; user < shards.length; user++) {
      wanted.clear();
      for (SpillInput in = mirrored[owner][user].open(); in.hasMore(); ) {
        wanted.add(in.readLong(), in.readLong());
      }
      mirrored[owner][user].free();
      mirrored[owner][user] = Parked.EMPTY;
      shards[owner].exports()[user] = ParkedShard.park(nodes.indexes(wanted), out);
    }
  }
}
